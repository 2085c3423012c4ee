using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.SoundFiles;

namespace Grainer.Live.Devices;

/// <summary>
/// A PulseAudio stream with the device's own channel map, which the server passes on untouched. miniaudio can only
/// ask for one of five standard maps, and the server remixes a stream whose map is not the device's.
/// </summary>
internal sealed unsafe partial class PulseDriver(
    Device device, PulseAudio.Map map, int rate, int period, Action<Span<float>> exchange) : IDriver
{
    private const string Library = "libpulse-simple.so.0";
    private const int Playback = 1, Record = 2, Float32LittleEndian = 5, ServersChoice = -1;

    private Thread? thread;
    private volatile bool isClosed;

    public Speaker[] Speakers { get; } = map.Speakers();

    // The stream is made only here, since one that records would fill up from the moment it exists.
    public void Start()
    {
        int bytes = period * map.Channels * sizeof(float), error;
        var samples = new PulseAudio.Samples { Format = Float32LittleEndian, Rate = rate, Channels = map.Channels };
        var buffer = new Buffering
        {
            Most = ServersChoice,
            Target = DeviceStream.Periods * bytes,
            BeforeStart = ServersChoice,
            LeastRequest = bytes / 2,
            Fragment = bytes,
        };
        PulseAudio.Map own = map;
        string? name = device.IsDefault ? null : device.Alias;
        int direction = device.IsInput ? Record : Playback;
        nint stream = Open(server: 0, "Grainer", direction, name, "Grainer", &samples, &own, &buffer, &error);
        if (stream == 0)
        {
            throw device.Refusal($"open with {map.Channels} channels at {rate} Hz (PulseAudio's error {error})");
        }

        thread = new Thread(() => Run(stream)) { IsBackground = true, Priority = ThreadPriority.Highest };
        thread.Start();
    }

    public void Close()
    {
        isClosed = true;
        thread?.Join();
    }

    // A failure ends the exchanges, which is how every lost device is noticed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(nint stream)
    {
        var frames = new float[period * map.Channels];
        var bytes = (nuint)(frames.Length * sizeof(float));
        fixed (float* start = frames)
        {
            while (!isClosed && (!device.IsInput || Read(stream, start, bytes, null) == 0))
            {
                exchange(frames);
                if (!device.IsInput && Write(stream, start, bytes, null) != 0)
                {
                    break;
                }
            }
        }

        Free(stream);
    }

    [LibraryImport(Library, EntryPoint = "pa_simple_new", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Open(
        nint server, string client, int direction, string? device, string title, PulseAudio.Samples* samples,
        PulseAudio.Map* map, Buffering* buffer, int* error);

    [LibraryImport(Library, EntryPoint = "pa_simple_read")]
    private static partial int Read(nint stream, float* frames, nuint bytes, int* error);

    [LibraryImport(Library, EntryPoint = "pa_simple_write")]
    private static partial int Write(nint stream, float* frames, nuint bytes, int* error);

    [LibraryImport(Library, EntryPoint = "pa_simple_free")]
    private static partial void Free(nint stream);

    /// <summary><c>pa_buffer_attr</c>, in bytes.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Buffering
    {
        public int Most, Target, BeforeStart, LeastRequest, Fragment;
    }
}
