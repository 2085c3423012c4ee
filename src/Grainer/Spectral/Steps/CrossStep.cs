using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Spectral.Steps;

/// <summary>Multiplies the bins by the spectral envelope of another sound.</summary>
internal sealed unsafe class CrossStep<T>(Framing framing, int rate, IModulator modulator) : Step<T>
    where T : unmanaged, ILanes<T>
{
    // The order of its numbers. They are in seconds, a factor, cepstral coefficients, semitones and Hz.
    private const int Position = 0, Speed = 1, Smoothing = 2, Transpose = 3, Shift = 4;

    // The envelope of white noise at 0.1 RMS is 1. The geometric mean of Rayleigh amplitudes is e^(−γ/2) of their RMS.
    private const double NoiseLevel = 0.1 * 0.7493;

    private readonly FrameAnalyzer<T> analyzer = new(framing);
    private readonly CepstralSmoother<T> smoother = new(framing.Size);
    private readonly AlignedBuffer sound = new((2 * framing.Reach * T.Count) + Lanes.MaxCount);
    private readonly AlignedBuffer kept = new(T.Count);
    private readonly AlignedBuffer envelopes = new(Spectra.Length(T.Count, framing.Bins));

    // Where in the envelope each bin looks, in bins, and whether that is simply at itself.
    private readonly AlignedBuffer lookups = new(Lanes.Pad(framing.Bins));
    private bool isAligned;

    // Whether the frames share one envelope, and the start and smoothing that made it.
    private bool isFrozen;
    private (double Start, double Kept) frozen = (double.NaN, 0);

    public override int ValueCount => 5;

    private Spectra Envelopes => new(envelopes.Pointer, T.Count, 0, framing.Bins);

    [MethodImpl(Lanes.Kernel)]
    public override void Prepare(ReadOnlySpan<double> values, float* places, int first, int count)
    {
        T scale = T.Of((float)(double.Exp2(-values[Transpose] / 12) * framing.Size / IModulator.Rate));
        T shift = T.Of((float)values[Shift]);
        isAligned = true;
        for (int column = 0; column < count; column += T.Count)
        {
            T lookup = (T.Load(places + column) - shift) * scale;
            isAligned &= !T.Any(T.LessThan(T.Of(0.01f), T.Abs(lookup - T.Indices - T.Of(first + column))));
            T.Store(lookups.Pointer + column, T.Min(T.Max(lookup, default), T.Of(framing.Bins - 1.01f)));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Expect(ReadOnlySpan<double> values, int stride, int frames, double age)
    {
        isFrozen = stride == 0 && values[Speed] == 0;
        if (isFrozen && frozen == (values[Position], values[Smoothing]))
        {
            return;
        }

        frozen = (isFrozen ? values[Position] : double.NaN, values[Smoothing]);
        kept.Span.Clear();
        for (int lane = 0; lane < (isFrozen ? 1 : frames); lane++)
        {
            ReadOnlySpan<double> own = values[(lane * stride)..];
            float* samples = sound.Pointer + (2 * framing.Reach * lane);
            double elapsed = (age + ((double)lane * framing.Hop)) * ((double)IModulator.Rate / rate);
            double centre = (Math.Abs(own[Position]) * IModulator.Rate) + (own[Speed] * elapsed);
            modulator.Read(centre - framing.Reach, samples, 2 * framing.Reach);
            analyzer.Add(samples + framing.Reach, Envelopes, lane);
            kept.Pointer[lane] = (float)Math.Max(1, Math.Floor(own[Smoothing]));
        }

        analyzer.Flush();
        smoother.Smooth(Envelopes, (float)(1 / (NoiseLevel * Math.Sqrt(framing.NoisePower))), T.Load(kept.Pointer));
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Apply(in FrameRows rows, int lane)
    {
        Spectra all = Envelopes;
        float* lookup = lookups.Pointer;
        for (int row = 0; row < rows.Frames; row++)
        {
            float* amplitudes = rows.Amplitudes + (row * rows.Stride);
            float* envelope = all.Amplitudes + (isFrozen ? 0 : (lane + row) * all.Stride);
            if (isAligned)
            {
                for (int column = 0; column < rows.Count; column += T.Count)
                {
                    T.Store(amplitudes + column, T.Load(amplitudes + column) * T.Load(envelope + rows.First + column));
                }

                continue;
            }

            for (int column = 0; column < rows.Count; column++)
            {
                int bin = float.ConvertToIntegerNative<int>(lookup[column]);
                amplitudes[column] *= envelope[bin] + ((lookup[column] - bin) * (envelope[bin + 1] - envelope[bin]));
            }
        }
    }
}
