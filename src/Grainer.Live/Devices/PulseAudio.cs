using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.SoundFiles;

namespace Grainer.Live.Devices;

/// <summary>Asks PulseAudio, or PipeWire in its place, for a device's channel map, which miniaudio hides.</summary>
internal static unsafe partial class PulseAudio
{
    private const string Library = "libpulse.so.0";
    private const int NoAutospawn = 1, ContextReady = 4, OperationRunning = 0;

    /// <exception cref="GrainerException">The server or the device has gone.</exception>
    public static Map MapOf(Device device)
    {
        Map map = default;
        nint loop = NewLoop(), context = NewContext(ApiOf(loop), "Grainer");
        bool goesOn = Connect(context, server: 0, NoAutospawn, spawning: 0) >= 0;
        while (goesOn && StateOfContext(context) < ContextReady)
        {
            goesOn = Iterate(loop, block: 1, result: 0) >= 0;
        }

        nint question = device.IsInput
            ? AskForSource(context, device.Alias, &Answer, &map)
            : AskForSink(context, device.Alias, &Answer, &map);
        if (question != 0)
        {
            while (goesOn && StateOfOperation(question) == OperationRunning)
            {
                goesOn = Iterate(loop, block: 1, result: 0) >= 0;
            }

            ReleaseOperation(question);
        }

        Disconnect(context);
        ReleaseContext(context);
        FreeLoop(loop);
        return map.Channels > 0 ? map : throw device.Gone();
    }

    // pa_channel_position_t. Mono is 0, and the auxiliary channels are 12 to 43.
    private static Speaker SpeakerOf(int code) => code switch
    {
        1 => Speaker.FrontLeft,
        2 => Speaker.FrontRight,
        3 => Speaker.FrontCentre,
        4 => Speaker.BackCentre,
        5 => Speaker.BackLeft,
        6 => Speaker.BackRight,
        7 => Speaker.LowFrequency,
        8 => Speaker.FrontLeftOfCentre,
        9 => Speaker.FrontRightOfCentre,
        10 => Speaker.SideLeft,
        11 => Speaker.SideRight,
        44 => Speaker.TopCentre,
        45 => Speaker.TopFrontLeft,
        46 => Speaker.TopFrontRight,
        47 => Speaker.TopFrontCentre,
        48 => Speaker.TopBackLeft,
        49 => Speaker.TopBackRight,
        50 => Speaker.TopBackCentre,
        _ => Speaker.None,
    };

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Answer(nint context, Info* info, int isLast, Map* map)
    {
        if (info is not null)
        {
            *map = info->Map;
        }
    }

    [LibraryImport(Library, EntryPoint = "pa_mainloop_new")]
    private static partial nint NewLoop();

    [LibraryImport(Library, EntryPoint = "pa_mainloop_get_api")]
    private static partial nint ApiOf(nint loop);

    [LibraryImport(Library, EntryPoint = "pa_mainloop_iterate")]
    private static partial int Iterate(nint loop, int block, nint result);

    [LibraryImport(Library, EntryPoint = "pa_mainloop_free")]
    private static partial void FreeLoop(nint loop);

    [LibraryImport(Library, EntryPoint = "pa_context_new", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint NewContext(nint api, string name);

    [LibraryImport(Library, EntryPoint = "pa_context_connect")]
    private static partial int Connect(nint context, nint server, int flags, nint spawning);

    [LibraryImport(Library, EntryPoint = "pa_context_get_state")]
    private static partial int StateOfContext(nint context);

    [LibraryImport(Library, EntryPoint = "pa_context_disconnect")]
    private static partial void Disconnect(nint context);

    [LibraryImport(Library, EntryPoint = "pa_context_unref")]
    private static partial void ReleaseContext(nint context);

    [LibraryImport(
        Library, EntryPoint = "pa_context_get_sink_info_by_name", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint AskForSink(
        nint context, string name, delegate* unmanaged[Cdecl]<nint, Info*, int, Map*, void> answer, Map* map);

    [LibraryImport(
        Library, EntryPoint = "pa_context_get_source_info_by_name", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint AskForSource(
        nint context, string name, delegate* unmanaged[Cdecl]<nint, Info*, int, Map*, void> answer, Map* map);

    [LibraryImport(Library, EntryPoint = "pa_operation_get_state")]
    private static partial int StateOfOperation(nint operation);

    [LibraryImport(Library, EntryPoint = "pa_operation_unref")]
    private static partial void ReleaseOperation(nint operation);

    /// <summary><c>pa_channel_map</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Map
    {
        public byte Channels;
        public fixed int Codes[32];

        public readonly Speaker[] Speakers()
        {
            var speakers = new Speaker[Channels];
            for (int channel = 0; channel < speakers.Length; channel++)
            {
                speakers[channel] = SpeakerOf(Codes[channel]);
            }

            return speakers;
        }
    }

    /// <summary><c>pa_sample_spec</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Samples
    {
        public int Format, Rate;
        public byte Channels;
    }

    /// <summary>The start of <c>pa_sink_info</c>, and of <c>pa_source_info</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Info
    {
        public nint Name;
        public int Index;
        public nint Description;
        public Samples Samples;
        public Map Map;
    }
}
