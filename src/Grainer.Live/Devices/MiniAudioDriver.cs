using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.SoundFiles;

namespace Grainer.Live.Devices;

/// <summary>A device that miniaudio runs. Given no channel map, it passes channels on in the device's order.</summary>
internal sealed unsafe class MiniAudioDriver : IDriver
{
    // ma_device has about 4 kB, by the system. Its maker's way to allocate one does not tell how many.
    private const int DeviceBytes = 1 << 15;

    private readonly Device device;
    private readonly int channels;
    private readonly Action<Span<float>> exchange;
    private readonly MiniAudio.Callback callback;
    private readonly byte* handle = (byte*)NativeMemory.AllocZeroed(DeviceBytes);

    /// <exception cref="GrainerException">The device refuses.</exception>
    public MiniAudioDriver(
        nint context, Device device, int rate, int channels, int period, Action<Span<float>> exchange)
    {
        (this.device, this.channels, this.exchange, callback) = (device, channels, exchange, OnData);
        using var hush = new DriverHush();
        fixed (byte* name = "Grainer\0"u8, id = device.Id)
        {
            var side = new MiniAudio.Side
            {
                // Left unnamed, the default device is followed when the system changes it.
                Id = device.IsDefault ? null : id,
                Format = MiniAudio.Float32,
                Channels = channels,
                MixMode = channels > 2 ? MiniAudio.UnmixedChannels : 0,
            };
            var config = new MiniAudio.Config
            {
                Type = device.IsInput ? MiniAudio.Capture : MiniAudio.Playback,
                Rate = rate,
                PeriodFrames = period,
                Periods = DeviceStream.Periods,
                NoFixedSize = 1,
                OnData = Marshal.GetFunctionPointerForDelegate(callback),
                Resampling = new() { FilterOrder = 8 },
                Output = side,
                Input = side,
                PulseOutputName = name,
                PulseInputName = name,
            };
            int result = MiniAudio.Open(context, &config, handle);
            if (result != 0)
            {
                NativeMemory.Free(handle);
                throw device.Refusal($"open with {channels} channels at {rate} Hz (miniaudio's error {result})");
            }
        }

        Speakers = ReadSpeakers();
    }

    public Speaker[] Speakers { get; }

    public void Start()
    {
        int result = MiniAudio.Start(handle);
        if (result != 0)
        {
            throw device.Refusal($"start (miniaudio's error {result})");
        }
    }

    public void Close()
    {
        MiniAudio.Close(handle);
        NativeMemory.Free(handle);
        GC.KeepAlive(callback);
    }

    // The map is a field of ma_device that no function returns. The locks before it differ in size from system to
    // system, so it is found by the fields beside it: the device's name, and the format that was asked for.
    private Speaker[] ReadSpeakers()
    {
        Span<byte> name = stackalloc byte[MiniAudio.NameBytes];
        name.Clear();
        fixed (byte* text = name)
        {
            int type = device.IsInput ? MiniAudio.Capture : MiniAudio.Playback;
            _ = MiniAudio.GetName(handle, type, text, MiniAudio.NameBytes, null);
        }

        for (int at = 0; at + sizeof(MiniAudio.OpenSide) <= DeviceBytes; at += sizeof(int))
        {
            var side = (MiniAudio.OpenSide*)(handle + at);
            if (side->Format == MiniAudio.Float32 && side->Channels == channels
                && new Span<byte>(side->Name, name.Length).StartsWith(name[..(name.IndexOf((byte)0) + 1)]))
            {
                return Array.ConvertAll(new Span<byte>(side->ChannelMap, channels).ToArray(), SpeakerOf);
            }
        }

        return [.. Enumerable.Repeat(Speaker.None, channels)];
    }

    // ma_channel counts none and mono, then WAV's positions in their order, then auxiliary channels.
    private static Speaker SpeakerOf(byte code) => code is >= 2 and < 20 ? (Speaker)(1 << (code - 2)) : Speaker.None;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OnData(nint source, float* output, float* input, uint frames) =>
        exchange(new Span<float>(device.IsInput ? input : output, (int)frames * channels));
}
