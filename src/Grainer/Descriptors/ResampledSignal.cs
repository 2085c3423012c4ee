using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>A signal at another rate, by a windowed sinc. It is for analysis, not for listening.</summary>
internal sealed unsafe class ResampledSignal : Signal
{
    private const int Zeros = 16, MostPhases = 512, Batch = 4096;

    // The share of the lower rate at which the response has fallen to a half.
    private const double Cutoff = 0.44;

    private readonly Signal source;
    private readonly int phases, width;
    private readonly float[] taps;

    private ResampledSignal(Signal source, int rate, double top)
    {
        (this.source, Rate) = (source, rate);
        double stretch = Math.Max(1, (double)source.Rate / rate);
        double band = 2 * Math.Min(top, Cutoff * Math.Min(rate, source.Rate)) / source.Rate;
        phases = Math.Min(rate / (int)BigInteger.GreatestCommonDivisor(rate, source.Rate), MostPhases);
        width = Lanes.Pad((int)Math.Ceiling(2 * Zeros * stretch));
        taps = new float[phases * width];
        for (int i = 0; i < taps.Length; i++)
        {
            double away = (i % width) - ((width / 2) - 1) - ((double)(i / width) / phases);
            taps[i] = (float)(band * Series.Sinc(band * away) * Series.Blackman(away / (width / 2)));
        }
    }

    public override int Rate { get; }

    public override long Length => (long)Math.Ceiling(Duration * Rate);

    public override double Duration => source.Duration;

    /// <summary>A signal at a rate. A steep fall is taken in steps, which keeps the filters short.</summary>
    /// <param name="source">The signal.</param>
    /// <param name="rate">Its new rate.</param>
    /// <param name="top">A lower cutoff in Hz than the rates ask for.</param>
    public static Signal Of(Signal source, int rate, double top = double.MaxValue) =>
        source.Rate == rate && top >= rate ? source
        : source.Rate / 64 > rate ? Of(Of(source, source.Rate / 32), rate, top)
        : new ResampledSignal(source, rate, top);

    public override void Identify(XxHash128 hash) => source.Identify(hash);

    [MethodImpl(Lanes.Kernel)]
    public override void Read(long start, Span<float> target)
    {
        (int stride, int rest) = Math.DivRem(source.Rate, Rate);
        using var input = new Rented((Batch * (stride + 1)) + width + 1);
        for (int done = 0; done < target.Length; done += Batch)
        {
            Span<float> part = target.Slice(done, Math.Min(Batch, target.Length - done));
            long place = (start + done) * source.Rate, remainder = ((place % Rate) + Rate) % Rate;
            int needed = (int)((long)part.Length * source.Rate / Rate) + width + 1;
            source.Read(((place - remainder) / Rate) - ((width / 2) - 1), input.Span[..needed]);
            double toPhase = (double)phases / Rate;
            fixed (float* samples = input.Span, filters = taps)
            {
                float* at = samples;
                for (int n = 0; n < part.Length; n++)
                {
                    part[n] = Series.Dot(at, filters + ((int)((remainder + 0.5) * toPhase) * width), width);
                    remainder += rest;
                    int carry = remainder >= Rate ? 1 : 0;
                    remainder -= carry * Rate;
                    at += stride + carry;
                }
            }
        }
    }
}
