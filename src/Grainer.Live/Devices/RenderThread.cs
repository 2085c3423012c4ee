using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Grainer.SoundFiles;

namespace Grainer.Live.Devices;

/// <summary>Keeps a feed full of an instrument's sound, and measures it.</summary>
internal sealed partial class RenderThread(Instrument instrument, Feed feed, Recorder? recorder)
{
    // Few, as each adds to the latency.
    private const int ChunkFrames = 64;

    // In seconds: how long the load and the recent peak remember.
    private const double Memory = 0.5;

    // A recent peak that has faded to −120 dB is forgotten.
    private const double Silence = 1e-6;

    private volatile bool isStopped;
    private ExceptionDispatchInfo? fault;

    public long Frames { get; private set; }

    /// <summary>Before clipping.</summary>
    public float Peak { get; private set; }

    public double RecentPeak { get; private set; }

    /// <summary>The time that the latest sound took to make, over the time that it lasts.</summary>
    public double Load { get; private set; }

    public bool HasEnded { get; private set; }

    public void Start() => new Thread(Run) { IsBackground = true, Priority = ThreadPriority.Highest }.Start();

    public void Stop() => isStopped = true;

    /// <summary>Throws what ended it, if anything did.</summary>
    public void Check() => fault?.Throw();

    // Without it, the shortest sleep on Windows lasts 16 ms.
    [LibraryImport("winmm", EntryPoint = "timeBeginPeriod")]
    private static partial uint RefineTimer(uint milliseconds);

    private void Run()
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                _ = RefineTimer(1);
            }

            var chunk = new float[ChunkFrames * instrument.Format.Channels];
            while (!isStopped)
            {
                if (feed.IsFull || !instrument.Has(ChunkFrames))
                {
                    Thread.Sleep(1);
                }
                else if (Render(chunk) < chunk.Length)
                {
                    break;
                }
            }
        }
        catch (Exception failure)
        {
            fault = ExceptionDispatchInfo.Capture(failure);
        }

        feed.End();
        HasEnded = true;
    }

    private int Render(Span<float> chunk)
    {
        long start = Stopwatch.GetTimestamp();
        Span<float> sound = chunk[..instrument.Read(chunk)];
        double fading = 1 - (ChunkFrames / Memory / instrument.Format.SampleRate);
        Load = (Load * fading) + (Stopwatch.GetElapsedTime(start).TotalSeconds / Memory);

        Feed.Mend(sound);
        float peak = Meter.PeakOf(sound);
        Peak = Math.Max(Peak, peak);
        RecentPeak = Math.Max(RecentPeak > Silence ? RecentPeak * fading : 0, peak);
        Frames += sound.Length / instrument.Format.Channels;
        recorder?.Add(sound);
        feed.Add(sound);
        return sound.Length;
    }
}
