using System.Numerics.Tensors;
using Grainer.Dsp;

namespace Grainer.Partials.Heterodyne;

/// <summary>A note as harmonics. Their probes follow its pitch, so that vibrato takes none out of its band.</summary>
/// <param name="Model">The harmonics, lowest first, with points at whole milliseconds.</param>
/// <param name="Fundamental">In Hz, as given or found.</param>
internal sealed record HeterodyneAnalysis(PartialModel Model, double Fundamental)
{
    public const int UsualPartials = 100;

    /// <summary>Half a step of a .het file's amplitudes, under which a partial is silent.</summary>
    public const double Silence = 0.5 / short.MaxValue;

    // The marks at the two ends have no whole window, and the pitch may lie half an octave under the fundamental.
    private const int LeastPeriods = 6;
    private const double LeastSeconds = 0.005;
    private const int StepMilliseconds = 5;

    /// <summary>The harmonics that correct the pitch in each round: high ones only once it is close.</summary>
    private static ReadOnlySpan<int> Rounds => [8, 24];

    /// <exception cref="GrainerException">The sound is silent, too short or without a pitch.</exception>
    public static HeterodyneAnalysis Of(
        ReadOnlySpan<float> sound, int rate, HeterodyneSettings settings, IProgress<double>? progress = null,
        Surroundings surroundings = default)
    {
        // Finding, following, two corrections, measuring and drawing the tracks.
        Action<double> Stage(int index) => share => progress?.Report((index + share) / 6);
        double duration = (double)sound.Length / rate, ceiling = Math.Min(rate / 2.0, short.MaxValue);
        RequireLength(duration, LeastSeconds, "an analysis");
        if (TensorPrimitives.Max(sound) - TensorPrimitives.Min(sound) < 2 * Silence)
        {
            throw new GrainerException("the sound is silent, so there is nothing to analyse");
        }

        float[] clean = Periodicity.Clean(sound, rate);
        double fundamental = settings.Fundamental ?? Pitch.Find(clean, rate, Stage(0)) ?? throw new GrainerException(
            "no pitch was found in the sound: give --fundamental, or write an .ats file, which suits any sound");
        if (fundamental >= ceiling)
        {
            throw new GrainerException($"the fundamental must lie below {ceiling} Hz, which is half the sound's rate");
        }

        RequireLength(duration, LeastPeriods / fundamental, $"a fundamental of {fundamental:0.#} Hz");
        int underCeiling = Math.Max((int)Math.Ceiling(ceiling / fundamental) - 1, 1);
        int first = 0;
        if (!surroundings.IsEmpty)
        {
            (float[] longer, first) = surroundings.Around(sound, (int)(rate * LeastPeriods / fundamental));
            sound = longer;
            clean = Periodicity.Clean(sound, rate);
        }

        Track? pitch = Pitch.Follow(clean, rate, fundamental, Stage(1));
        for (int round = 0; pitch is not null && round < Rounds.Length; round++)
        {
            int harmonics = Math.Min(Rounds[round], underCeiling);
            pitch = Corrected(pitch, new HarmonicBank(sound, rate, pitch, harmonics, Stage(2 + round)));
        }

        int count = Math.Min(settings.Partials ?? UsualPartials, underCeiling);
        double[] times = Grid(duration, settings.Points);
        MemoryLimit.Require(
            16 * count * (times.Length + (duration * fundamental)),
            "the analysis",
            "ask for fewer partials or a part of the sound");
        var bank = new HarmonicBank(sound, rate, pitch ?? Track.Constant(fundamental), count, Stage(4));
        List<Partial> partials = [];
        for (int harmonic = 1; harmonic <= count; harmonic++)
        {
            Partial partial = HarmonicTracks.Of(bank, harmonic, (double)first / rate, times, ceiling);
            partials.Add(settings.Points is { } points ? LineFit.Thin(partial, points) : partial);
            Stage(5)((double)harmonic / count);
        }

        int sounding = 1 + partials.FindLastIndex(partial => TensorPrimitives.Max(partial.Amplitude.Values) > 0);
        if (sounding == 0)
        {
            throw new GrainerException($"the sound is silent at the harmonics of {fundamental:0.#} Hz");
        }

        partials = settings.Partials is null ? partials[..sounding] : partials;
        return new(new PartialModel { Partials = partials, Duration = times[^1], Rate = rate }, fundamental);
    }

    private static void RequireLength(double duration, double least, string purpose)
    {
        if (duration < least)
        {
            throw new GrainerException(
                $"the sound is too short at {duration * 1000:0.#} ms: {purpose} needs {least * 1000:0.#} ms");
        }
    }

    // Whole milliseconds, which a .het file keeps exactly.
    private static double[] Grid(double duration, int? points)
    {
        int end = (int)Math.Round(duration * 1000), step = Math.Clamp(end / (points ?? 4), 1, StepMilliseconds);
        return [.. Enumerable.Range(0, (end + step - 1) / step).Select(i => i * step / 1000.0), end / 1000.0];
    }

    // A pitch that is wrong by a share e makes harmonic h drift by h·e turns in a period.
    private static Track Corrected(Track pitch, HarmonicBank bank)
    {
        const double MostError = 0.03;
        List<double> times = [], pitches = [];
        double drift = 0, weight = 0;
        for (int mark = 1, first = 1; mark < bank.Last; mark++)
        {
            for (int h = 1; h <= bank.Harmonics; h++)
            {
                double power = bank.Amplitude(mark, h) * bank.Amplitude(mark + 1, h);
                drift += power * bank.Drift(mark, h);
                weight += power * h;
            }

            if (bank.Time(mark + 1) - bank.Time(first) > StepMilliseconds / 1000.0)
            {
                double error = weight > 0 ? Math.Clamp(drift / weight, -MostError, MostError) : 0;
                times.Add((bank.Time(first) + bank.Time(mark + 1)) / 2);
                pitches.Add(pitch.At(times[^1]) * (1 + error));
                (first, drift, weight) = (mark + 1, 0, 0);
            }
        }

        return times.Count > 0 ? Track.Over([.. times], [.. pitches]) : pitch;
    }
}
