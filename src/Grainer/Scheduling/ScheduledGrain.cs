using Grainer.Partials.Synthesis;
using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>A grain as a voice takes it: numbers only, with indices into the <see cref="Scheduler"/>'s lists.</summary>
internal readonly record struct ScheduledGrain
{
    /// <summary>The onset in seconds.</summary>
    public double Time { get; init; }

    /// <summary>Seconds. At 0 the grain is silent.</summary>
    public double Duration { get; init; }

    /// <summary>Seconds into the source, which may lie beyond its ends, or back from a live input's end.</summary>
    public double Position { get; init; }

    /// <summary>For a live input, the seconds that have been recorded by the onset.</summary>
    public double RecordingEnd { get; init; }

    /// <summary>If it reads input that comes after its onset, the fewest seconds that it stays behind that.</summary>
    public float? Headroom { get; init; }

    public double Pitch { get; init; }

    /// <summary>Without the score's level.</summary>
    public double Gain { get; init; }

    /// <summary>Degrees.</summary>
    public double Azimuth { get; init; }

    /// <summary>Degrees.</summary>
    public double Elevation { get; init; }

    /// <summary>Metres.</summary>
    public double Distance { get; init; }

    public double Send { get; init; }

    public int Source { get; init; }

    public int Envelope { get; init; }

    /// <summary>It means nothing for a grain without bins.</summary>
    public int Analysis { get; init; }

    /// <summary>The index in the score's streams, or −1 for a single grain.</summary>
    public int Stream { get; init; }

    /// <summary>The lowest bin. All the bins exist in the grain's analysis.</summary>
    public int First { get; init; }

    /// <summary>0 for a grain that bypasses the phase vocoder.</summary>
    public int Step { get; init; }

    /// <summary>0, with a step, for a grain that has no bin left and is silent.</summary>
    public int Count { get; init; }

    /// <summary>Those that it plays of a source made of partials. With a step of 0 it has made no choice.</summary>
    public Pick Partials { get; init; }

    /// <summary>The mean frequencies in Hz to which those are further held, if it chose by band.</summary>
    public (double Low, double High)? Band { get; init; }

    /// <summary>Its number in its stream, or its index in the score's single grains.</summary>
    public long Number { get; init; }

    /// <summary>How far through its stream it is, from 0 to 1.</summary>
    public double Progress { get; init; }

    /// <summary>That of its note, in a stream with notes.</summary>
    public Stroke Stroke { get; init; }

    /// <summary>The moment at which its stream drew it.</summary>
    public Moment MomentIn(GrainStream stream) => Moment.Of(Progress, stream.Length, Time, Number, Stroke);
}
