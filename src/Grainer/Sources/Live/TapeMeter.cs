using System.IO.Hashing;
using Grainer.Descriptors;
using Grainer.Dsp;

namespace Grainer.Sources.Live;

/// <summary>Measures loudness and brightness at a place of a tape, as a row of a file is measured.</summary>
internal sealed class TapeMeter
{
    /// <summary>The most that it gives, in dB and Hz, so that what follows it has bounds.</summary>
    public const float Loudest = 20, Brightest = 24_000;

    // In seconds. A window must have been recorded to its end.
    private const double HalfWindow = 0.02;

    // Each key that follows a descriptor asks again, and a grain that rides does so all the time.
    [ThreadStatic]
    private static (object? Meter, double Time, double Back, (float, float) Levels) latest;

    private readonly Playhead playhead;
    private readonly Window window;
    private readonly Spectra<Lanes128> spectra;
    private readonly object gate = new();

    public TapeMeter(Playhead playhead)
    {
        (this.playhead, window) = (playhead, new Window(playhead.Tape.Rate));
        spectra = new Spectra<Lanes128>(window);
    }

    /// <summary>What a grain with an onset at some time finds so many seconds back. Any thread may ask.</summary>
    public (float Loudness, float Brightness) At(double time, double back)
    {
        if (latest.Meter != gate || latest.Time != time || latest.Back != back)
        {
            latest = (gate, time, back, Measure(time, Math.Max(back, HalfWindow)));
        }

        return latest.Levels;
    }

    private (float, float) Measure(double time, double back)
    {
        double end = playhead.EndAt(time);
        float loudness = 0, brightness = 0;
        lock (gate)
        {
            (window.Reader, window.Centre) = (playhead.Reader(end, time), (long)Math.Round((end - back) * window.Rate));
            Levels.Measure(spectra, 0, new(ref loudness), new(ref brightness));
        }

        return (Math.Min(loudness, Loudest), Math.Min(brightness, Brightest));
    }

    /// <summary>The tape as a signal whose first row lies at any sample.</summary>
    private sealed class Window(int rate) : Signal
    {
        public TapeReader Reader { get; set; }

        public long Centre { get; set; }

        public override int Rate => rate;

        public override long Length => 1;

        public override void Read(long start, Span<float> target)
        {
            Reader.CopyTo(Centre + start, target);
            Limit(target, target);
        }

        public override void Identify(XxHash128 hash) => throw new NotSupportedException("a tape is never cached");
    }
}
