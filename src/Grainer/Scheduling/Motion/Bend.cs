using Grainer.Dsp;
using Grainer.Scores;

namespace Grainer.Scheduling.Motion;

/// <summary>The pitch of one grain at each age. It has no state, so any thread may ask.</summary>
/// <param name="Pitch">Its ratio as drawn.</param>
/// <param name="Semitones">What is added to that where the sweep is 1.</param>
/// <param name="Sweep">The shape of the change.</param>
internal readonly record struct Bend(double Pitch, double Semitones, Sweep Sweep)
{
    /// <summary>The draws that it goes on following in place of a sweep, if any.</summary>
    public StreamMotion? Ridden { get; init; }

    /// <summary>The moment from which it follows them.</summary>
    public Moment Onset { get; init; }

    public bool RidesStream => Ridden is not null;

    public bool Glides => RidesStream || (Semitones != 0 && Pitch != 0);

    /// <summary>The magnitude of the ratio is never above this.</summary>
    public double HighestPitch => Ridden?.HighestPitch ?? Math.Abs(Pitch)
        * PortableMath.Exp2(Math.Max(Semitones * Sweep.Curve.Low, Semitones * Sweep.Curve.High) / 12);

    /// <summary>The ratio at an age in seconds. Beyond the grain it holds the first and the last.</summary>
    public double PitchAt(double age) => Ridden is null
        ? Pitch * PortableMath.Exp2(Semitones * Sweep.At(age) / 12)
        : Ridden.PitchAt(Ridden.Later(Onset, Math.Clamp(age, 0, Sweep.Duration)));
}
