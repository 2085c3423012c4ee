using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.Reverb;

/// <summary>The response of no room in particular: noise from every direction that decays and darkens.</summary>
internal static class DiffuseResponse
{
    /// <summary>In seconds.</summary>
    public const double MaxDecay = 120;

    /// <summary>The rate at which it is made, and at which its W has unit energy.</summary>
    public const int Rate = 48000;

    // It ends 75 dB down.
    private const double LengthInDecays = 1.25;
    private const double RiseSeconds = 0.004;

    // Two one-pole low-passes glide down from here, by two octaves in each decay time.
    private const double StartCutoffHz = 12000;
    private const double OctavesPerDecay = 2;

    // Level and cutoff are held for this many frames.
    private const int Step = 16;

    /// <summary>The length in frames of what <see cref="Create"/> makes.</summary>
    public static int Length(double decay, int rate) => (int)Math.Ceiling(LengthInDecays * decay * rate);

    /// <summary>
    /// ACN/SN3D channels that fall 60 dB in <paramref name="decay"/> seconds. W has unit energy, and a channel of
    /// degree n has 1/(2n + 1), as in a diffuse field. A channel is the same at every order. Another rate than
    /// <see cref="Rate"/> gets the same filter, converted as a file would be, so its energy differs.
    /// </summary>
    public static float[][] Create(double decay, int order, int rate, long seed)
    {
        if (decay is not (> 0 and <= MaxDecay))
        {
            throw new GrainerException(
                FormattableString.Invariant($"decay must be above 0 and at most {MaxDecay} seconds, not {decay}"));
        }

        int frames = Length(decay, Rate);
        (float[] gains, float[] poles) = Contour(frames, decay);
        Resampler? resampler = rate == Rate ? null : new Resampler(Rate, rate);
        var channels = new float[Harmonics.ChannelCount(order)][];
        for (int c = 0; c < channels.Length; c++)
        {
            channels[c] = new float[frames];
            double energy = Fill(channels[c], Hash.Combine(Hash.Mix((ulong)seed), (ulong)c), gains, poles);
            Gain.Apply(channels[c], (float)(1 / Math.Sqrt(energy * ((2 * Harmonics.Degree(c)) + 1))), channels[c]);
            channels[c] = resampler?.Convert(channels[c]) ?? channels[c];
            Array.Resize(ref channels[c], Length(decay, rate));
        }

        return channels;
    }

    private static (float[] Gains, float[] Poles) Contour(int frames, double decay)
    {
        int steps = ((frames - 1) / Step) + 1;
        (float[] gains, float[] poles) = (new float[steps], new float[steps]);
        for (int i = 0; i < steps; i++)
        {
            double seconds = (double)i * Step / Rate;
            double p = Math.Exp(-Math.Tau * StartCutoffHz * Math.Pow(2, -OctavesPerDecay * seconds / decay) / Rate);

            // The filters pass this share of the noise's power. Making up half of the loss, in dB, keeps the decay
            // times of both the whole band and the midrange close to the one asked for.
            double passed = (1 - p) * (1 + (p * p)) / ((1 + p) * (1 + p) * (1 + p));
            double rise = Math.Min(1, (i + 1.0) * Step / (Rate * Math.Min(RiseSeconds, decay / 50)));
            double fall = Math.Pow(10, -3 * seconds / decay);
            gains[i] = (float)(rise * fall * (1 - p) * (1 - p) / Math.Sqrt(Math.Sqrt(passed)));
            poles[i] = (float)p;
        }

        return (gains, poles);
    }

    /// <summary>Returns the energy of what it wrote.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static double Fill(float[] samples, ulong key, float[] gains, float[] poles)
    {
        (float once, float twice, double energy) = (0, 0, 0);
        for (int n = 0; n < samples.Length; n++)
        {
            float noise = ((int)(Hash.Combine(key, (ulong)n) >> 32) | 1) * (1f / int.MaxValue);
            float pole = poles[n / Step];
            once = noise + (pole * once);
            twice = once + (pole * twice);
            float sample = gains[n / Step] * twice;
            samples[n] = sample;
            energy += (double)sample * sample;
        }

        return energy;
    }
}
