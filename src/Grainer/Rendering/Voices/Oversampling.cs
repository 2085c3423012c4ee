using System.Numerics;
using Grainer.Dsp;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Spectral;

namespace Grainer.Rendering.Voices;

/// <summary>
/// The vocoder reads a grain at its own speed and transposes it afterwards. So where a pitch or a warp brings down
/// what lies above the output's band, the grain is analysed at a multiple of the rate, in more bins of the same width.
/// </summary>
internal sealed class Oversampling(Setup setup)
{
    /// <summary>The factors are 1, 2, 4 ... and there are so many.</summary>
    public const int Factors = 5;

    // In samples. Longer frames would take hundreds of megabytes on each thread.
    private const int LongestFrame = 1 << 18;

    // A source is read whole up to this many times the rate. Beyond that it is flat to this share of the rate.
    private const double WholeSpeed = 1.2, Flat = 0.35;

    // For each source of partials, the rate that holds them all; 0 until it is needed.
    private readonly double[] partialRates = new double[setup.Sources.Length];

    /// <summary>Whether some grain needed a higher factor than there is.</summary>
    public bool FellShort { get; private set; }

    /// <summary>Gives a voice with bins its factor and, if they reach the top, the bins that follow.</summary>
    public void Apply(ref VoicePart part)
    {
        ScheduledGrain grain = part.Grain;
        Framing framing = setup.Framings[grain.Analysis];
        int last = grain.First + Vocoder.Columns(grain) - 1;
        bool reachesTop = last + grain.Step >= framing.Bins;
        double fall = part.Draws.Spectrum?.Warps == true ? double.PositiveInfinity : 1 / LowestPitch(part);
        if (fall <= 1 || (!reachesTop && last < Flat * framing.Size))
        {
            return;
        }

        double wanted = Math.Min(Excess(grain.Source), reachesTop ? fall : 2);
        int fitting = LongestFrame / Math.Max(framing.Size, 2 * framing.HalfWindow);
        int most = Math.Min(BitOperations.Log2((uint)fitting), Factors - 1);
        part.Doublings = Math.Min((int)Math.Ceiling(Math.Log2(wanted)), most);
        FellShort |= wanted > 1 << most;
        if (reachesTop && part.Doublings > 0)
        {
            double edge = Math.Ceiling(UpperEdge(part) * framing.Size / setup.Rate) - 1;
            int top = (int)Math.Clamp(edge, last, (framing.Size / 2) << part.Doublings);
            part.Grain = grain with { Count = ((top - grain.First) / grain.Step) + 1 };
        }
    }

    /// <summary>A grain that rides its stream may sink to any pitch.</summary>
    private static double LowestPitch(in VoicePart part)
    {
        if (!part.Voice.Glides)
        {
            return Math.Abs(part.Grain.Pitch);
        }

        Bend bend = part.Bend;
        double semitones = Math.Min(bend.Semitones * bend.Sweep.Curve.Low, bend.Semitones * bend.Sweep.Curve.High);
        return bend.RidesStream ? 0 : Math.Abs(bend.Pitch) * PortableMath.Exp2(semitones / 12);
    }

    /// <summary>The factor on the rate at which nothing of a source is lost.</summary>
    private double Excess(int index)
    {
        Source source = setup.Sources[index];
        if (((source as SampledSource)?.Rate ?? (source as LiveInput)?.Playhead!.Tape.Rate) is { } rate)
        {
            return Math.Max(1, rate / (WholeSpeed * setup.Rate));
        }

        if (partialRates[index] == 0)
        {
            partialRates[index] = 2 * ((PartialSource)setup.Sources[index]).Synthesizer.MeanFrequencies.Append(1).Max();
        }

        return Math.Max(1, partialRates[index] / setup.Rate);
    }

    /// <summary>In Hz. A band of partials has chosen among them already.</summary>
    private static double UpperEdge(in VoicePart part) =>
        part.Grain.Band is null ? part.Draws.BandTop : double.PositiveInfinity;
}
