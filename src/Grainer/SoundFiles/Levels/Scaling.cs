using System.Numerics.Tensors;
using Grainer.Dsp;
using NAudio.Wave;

namespace Grainer.SoundFiles.Levels;

/// <summary>The gain that brings a sound to a <see cref="LevelGoal"/>, and what it then measures.</summary>
/// <param name="Divisor">The sound's peak, which becomes exactly 1, so that no rounding passes the level.</param>
/// <param name="Factor">The peak to reach.</param>
internal sealed record Scaling(float Divisor, float Factor)
{
    public static Scaling None { get; } = new(1, 1);

    /// <summary>In LUFS, if a loudness was the goal.</summary>
    public double? Loudness { get; private init; }

    /// <summary>In dBTP, likewise.</summary>
    public double? TruePeak { get; private init; }

    /// <summary>Reads a sound to its end, if the goal asks for any gain.</summary>
    public static Scaling For(Spool.Reader sound, SoundTarget target)
    {
        LevelGoal goal = target.Level;
        if (!goal.IsSet)
        {
            return None;
        }

        var peaks = new Meter();
        ProgrammeMeter? programme = goal.Loudness is null ? null : MeterFor(target, sound.WaveFormat);
        SoundFile.Drain(sound, samples =>
        {
            peaks.Add(samples);
            programme?.Add(samples);
        });
        if (peaks.Peak == 0)
        {
            return None;
        }

        if (programme is null)
        {
            return new Scaling(peaks.Peak, (float)Math.Pow(10, goal.Peak.GetValueOrDefault() / 20));
        }

        programme.Finish();
        double truePeak = programme.TruePeak.GetValueOrDefault();
        double wanted = programme.Gate.GainFor(goal.Loudness.GetValueOrDefault()) ?? 0;
        double gain = Math.Min(wanted, (goal.Ceiling ?? LevelGoal.UsualCeiling) - truePeak);
        return new Scaling(peaks.Peak, (float)(peaks.Peak * Math.Pow(10, gain / 20)))
        {
            Loudness = programme.Gate.Loudness(gain),
            TruePeak = truePeak + gain,
        };
    }

    public void Apply(Span<float> samples)
    {
        if (Divisor != 1 || Factor != 1)
        {
            TensorPrimitives.Divide(samples, Divisor, samples);
            Gain.Apply(samples, Factor, samples);
        }
    }

    private static ProgrammeMeter MeterFor(SoundTarget target, WaveFormat format) => target.Layout is { } layout
        ? new ProgrammeMeter(format.SampleRate, ChannelWeights.Of(layout))
        : ProgrammeMeter.For(target.Map, format.SampleRate, format.Channels);
}
