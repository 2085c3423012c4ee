using System.IO.Hashing;
using System.Runtime.InteropServices;
using Grainer.Descriptors;
using Grainer.Sources;
using static Grainer.Tests.Support.Signal;

namespace Grainer.Tests.Descriptors;

/// <summary>Sounds whose descriptors are known.</summary>
internal static class Sounds
{
    public static Description Describe(float[] samples, int rate = Rate) =>
        Source.FromSamples(samples, rate).Description;

    /// <summary>Ten harmonics of a frequency that depends on the time. By default they fall as 1/k.</summary>
    public static float[] Note(Func<double, double> hz, double seconds, int rate = Rate, Func<int, double> level = null)
    {
        var samples = new float[(int)(seconds * rate)];
        double turns = 0;
        for (int n = 0; n < samples.Length; turns += hz((n++ + 0.5) / rate) / rate)
        {
            for (int k = 1; k <= 10 && k * hz((double)n / rate) < 0.45 * rate; k++)
            {
                samples[n] += (float)(0.2 * (level?.Invoke(k) ?? 1.0 / k) * Math.Sin((Math.Tau * k * turns) + k));
            }
        }

        return samples;
    }

    public static float[] Times(this float[] samples, Func<double, double> gain) =>
        [.. samples.Select((sample, n) => (float)(sample * gain((double)n / Rate)))];

    public static float[] Plus(this float[] samples, float[] others) => [.. samples.Zip(others, (a, b) => a + b)];

    /// <summary>Noise, silence and a note with vibrato, from arithmetic that is the same on every machine.</summary>
    public static float[] Medley()
    {
        var samples = new float[60_000];
        double turns = 0;
        for (int n = 0; n < samples.Length; n++)
        {
            turns += (220 + (8 * Grainer.Dsp.PortableMath.SinCos(n * 0.04).Sin)) / Rate;
            samples[n] = (float)(n < 10_000 ? Grainer.Dsp.Hash.Unit(Grainer.Dsp.Hash.Mix((ulong)n)) - 0.5
                : n < 20_000 ? 0 : (turns % 1) - 0.5);
        }

        return samples;
    }

    /// <summary>A hash of every bit of every analysis.</summary>
    public static ulong Bits(Description sound)
    {
        float[] pitches = [.. sound.Fundamental.Select(hz => float.IsNaN(hz) ? 0 : hz)];
        double[] all =
        [
            .. sound.Loudness, .. sound.Brightness, .. pitches, .. sound.Noisiness, .. sound.Timbre,
            .. sound.Onsets, .. sound.Marks,
        ];
        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(all.AsSpan()));
    }

    public static double Cents(double hz, double wanted) => Math.Abs(1200 * Math.Log2(hz / wanted));
}
