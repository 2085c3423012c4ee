using Grainer.Sources;

namespace Grainer.Scores;

/// <summary>A run of grains. Each <see cref="Value"/> is drawn once for each grain.</summary>
public sealed partial record GrainStream
{
    /// <summary>Seconds between onsets in a stream that gives neither gap nor density.</summary>
    internal const double DefaultGap = 0.025;

    /// <summary>Seconds that stand in for a gap that stays at nothing, which would never let the stream end.</summary>
    internal const double EscapeGap = 1e-4;

    /// <summary>The name; by default stream-1 for the first stream, and so on.</summary>
    public string? Name { get; init; }

    /// <summary>When the stream begins, in seconds.</summary>
    public double Start { get; init; }

    /// <summary>For how many seconds it starts grains.</summary>
    public required double Length { get; init; }

    /// <summary>Streams with the same seed make the same random draws. By default it is the name.</summary>
    public string? Seed { get; init; }

    /// <summary>Whether it makes no grains. The piece's clock and other streams' draws stay as they are.</summary>
    public bool Mute { get; init; }

    /// <summary>Seconds from a grain's onset to the next; 0.025 unless this or the density is given.</summary>
    public Value? Gap { get; init; }

    /// <summary>Grains a second, in place of <see cref="Gap"/>.</summary>
    public Value? Density { get; init; }

    /// <summary>Whether onsets are even or random.</summary>
    public Timing Timing { get; init; }

    /// <summary>The chance, from 0 to 1, that a grain sounds.</summary>
    public Value Probability { get; init; } = 1;

    /// <summary>The source of each grain, which a score with only one need not give.</summary>
    public Choice? Source { get; init; }

    /// <summary>The curve that shapes each grain.</summary>
    public Choice Envelope { get; init; } = "hann";

    /// <summary>The length of a grain in seconds.</summary>
    public Value Duration { get; init; } = 0.05;

    /// <summary>Where a grain starts to read, in seconds. It is added to <see cref="Scan"/>.</summary>
    public Value? Position { get; init; }

    /// <summary>The same as a share of the source. With neither given, it runs from 0 to 1 over the stream.</summary>
    public Value? Scan { get; init; }

    /// <summary>The frequency ratio. Below zero, a grain reads backwards.</summary>
    public Value Pitch { get; init; } = 1;

    /// <summary>Semitones, on top of <see cref="Pitch"/>.</summary>
    public Value Transpose { get; init; } = 0;

    /// <summary>The factor on a grain's amplitude.</summary>
    public Value Gain { get; init; } = 1;

    /// <summary>Decibels, on top of <see cref="Gain"/>.</summary>
    public Value Level { get; init; } = 0;

    /// <summary>The seconds over which the grains' gain rises from the start, along a quarter of a sine.</summary>
    public double FadeIn { get; init; }

    /// <summary>The seconds over which it falls to the end, likewise.</summary>
    public double FadeOut { get; init; }

    /// <summary>Whether the gain is divided by the root of the overlap, so that a cloud keeps its level.</summary>
    public bool Balance { get; init; }

    /// <summary>The factor on the reverb's send.</summary>
    public Value Send { get; init; } = 1;

    /// <summary>Sends grains through the phase vocoder and keeps these bins.</summary>
    public Bins? Bins { get; init; }

    /// <summary>The same by frequency, in place of <see cref="Bins"/>.</summary>
    public Band? Band { get; init; }

    /// <summary>The phase vocoder's settings; by default, the score's.</summary>
    public Analysis? Analysis { get; init; }

    /// <summary>Changes to each grain's spectrum, in order. Any at all send grains through the phase vocoder.</summary>
    public IReadOnlyList<SpectrumStep> Spectrum { get; init; } = [];

    /// <summary>How fast a grain moves through a source made of partials. At 0 it holds one instant.</summary>
    public Value Speed { get; init; } = 1;

    /// <summary>The gain of such a source's partials.</summary>
    public Value Sines { get; init; } = 1;

    /// <summary>The gain of its noise.</summary>
    public Value Noise { get; init; } = 1;

    /// <summary>Which of its 25 noise bands sound; by default, all.</summary>
    public Bins? NoiseBands { get; init; }

    /// <summary>Scales each partial by this curve's value at its amplitude over the source's largest.</summary>
    public Curve? Gate { get; init; }

    /// <summary>Takes the partials' amplitudes, wholly or in part, from another such source.</summary>
    public PartialCross? Cross { get; init; }

    /// <summary>Whether it changes how partials are played, beyond choosing among them.</summary>
    internal bool ShapesPartials => NoiseBands is not null || Gate is not null || Cross is not null
        || Speed is not { IsConstant: true, Low: 1 } || Sines is not { IsConstant: true, Low: 1 }
        || Noise is not { IsConstant: true, Low: 1 };

    internal bool HasBins => Bins is not null || Band is not null || Spectrum.Count > 0;

    /// <summary>The density if it has one, or else the gap.</summary>
    internal Value Pace => Density ?? Gap ?? DefaultGap;

    /// <summary>Whether its onsets followed something before it was linked, so that a control may move them.</summary>
    internal bool PaceIsLinked { get; init; }

    /// <summary>Whether its onsets are all the same time apart.</summary>
    internal bool IsEven => Pace.IsConstant && Timing == Timing.Regular;

    /// <summary>The cells in which a changing density is summed: a thousand or more, of 1 ms or less.</summary>
    internal double Cells => Math.Max(1000, Math.Ceiling(Length * 1000));

    internal Value ScanOrDefault => Scan ?? (Position is null ? Value.Line(0, 1) : 0);

    /// <summary>The seconds of a source that a scan of 1 stands for. A live input is scanned only if asked.</summary>
    internal double ScanSpan(Source source) => Scan is null && source is LiveInput ? 0 : source.Duration;

    /// <summary>
    /// The cells for which a random density is held: those of its mean gap. Held until the next grain, low draws would
    /// last longest and thin the stream, and a draw of zero would end it.
    /// </summary>
    internal double CellsPerDraw(Value density)
    {
        double meanGap = 2 / (Math.Max(0, density.Low) + density.High);
        return Math.Clamp(Math.Round(meanGap * Cells / Length), 1, Cells);
    }

    /// <summary>The moment of a grain that starts some way through it.</summary>
    internal Moment MomentAt(double progress, long number) =>
        Moment.Of(progress, Length, Start + (progress * Length), number);
}
