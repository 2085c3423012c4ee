using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Grainer.Live.Devices;

/// <summary>
/// The calls that run a device, in the miniaudio library that SoundFlow carries. SoundFlow's own mixer takes locks and
/// allocates in the callback, pans, and mixes more than two channels into one another. The structs are those of
/// miniaudio.h at <see cref="Version"/>, which a test holds the library to.
/// </summary>
internal static unsafe partial class MiniAudio
{
    public const string Version = "0.11.24";
    public const int Playback = 1, Capture = 2, Float32 = 5, UnmixedChannels = 1, PulseBackend = 7;
    public const int IdBytes = 256, NameBytes = 256;

    private const string Library = "miniaudio";

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    public delegate void Callback(nint device, float* output, float* input, uint frames);

    [LibraryImport(Library, EntryPoint = "ma_version_string")]
    public static partial nint LoadedVersion();

    [LibraryImport(Library, EntryPoint = "ma_context_sizeof")]
    public static partial nuint ContextBytes();

    /// <summary>Takes the first of the backends that starts. With none given, it tries all.</summary>
    [LibraryImport(Library, EntryPoint = "ma_context_init")]
    public static partial int OpenContext(int* backends, int count, nint config, nint context);

    [LibraryImport(Library, EntryPoint = "ma_context_get_devices")]
    public static partial int List(nint context, Info** outputs, int* outputCount, Info** inputs, int* inputCount);

    [LibraryImport(Library, EntryPoint = "ma_context_get_device_info")]
    public static partial int Describe(nint context, int type, byte* id, Info* info);

    [LibraryImport(Library, EntryPoint = "ma_device_init")]
    public static partial int Open(nint context, Config* config, byte* device);

    [LibraryImport(Library, EntryPoint = "ma_device_get_name")]
    public static partial int GetName(byte* device, int type, byte* name, nuint room, nuint* length);

    [LibraryImport(Library, EntryPoint = "ma_device_start")]
    public static partial int Start(byte* device);

    [LibraryImport(Library, EntryPoint = "ma_device_uninit")]
    public static partial void Close(byte* device);

    /// <summary><c>ma_device_info</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Info
    {
        public fixed byte Id[IdBytes], Name[NameBytes];
        public int IsDefault, FormatCount;
        public NativeFormats Formats;
    }

    [InlineArray(64)]
    public struct NativeFormats
    {
        private NativeFormat first;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct NativeFormat
    {
        public int Format, Channels, Rate, Flags;
    }

    /// <summary>A stretch of <c>playback</c> and of <c>capture</c> in <c>ma_device</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct OpenSide
    {
        public fixed byte Name[NameBytes];
        public int ShareMode, Format, Channels;
        public fixed byte ChannelMap[254];
    }

    /// <summary>The start of <c>ma_device_config</c>. Zero is the default of each field, and of the rest.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 512)]
    public struct Config
    {
        public int Type, Rate, PeriodFrames, PeriodMilliseconds, Periods, Profile;
        public byte NoSilencing, NoClipping, KeepsDenormals, NoFixedSize;
        public nint OnData, OnNotice, OnStop, UserData;
        public Resampling Resampling;
        public Side Output, Input;
        public fixed int Wasapi[4], Alsa[4];
        public byte* PulseOutputName, PulseInputName;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Resampling
    {
        public int Format, Channels, RateIn, RateOut, Algorithm;
        public nint Backend, BackendData;
        public int FilterOrder;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Side
    {
        public byte* Id;
        public int Format, Channels;
        public byte* ChannelMap;
        public int MixMode, MakesLfe, ShareMode;
    }
}
