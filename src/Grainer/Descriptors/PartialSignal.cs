using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Dsp;
using Grainer.Partials;
using Grainer.Partials.Synthesis;
using Four = Grainer.Dsp.Unfused<Grainer.Dsp.Lanes128>;

namespace Grainer.Descriptors;

/// <summary>
/// The sound of a model of partials. The synthesizer's last bits depend on the processor, so this is a plainer one:
/// over each cell of 64 samples, a partial keeps one frequency and its amplitude moves in a straight line.
/// </summary>
internal sealed unsafe class PartialSignal(PartialModel model, bool loops) : Signal
{
    private const int SampleRate = 48000, Cell = 64, NoiseLength = 1 << 15;

    private static readonly Lazy<float[][]> BandNoises = new(MakeNoises);

    private readonly Lazy<Oscillator[]> oscillators =
        new(() => [.. model.Partials.Select(partial => new Oscillator(partial, model))]);

    public override int Rate => SampleRate;

    public override long Length => Math.Max(1, (long)Math.Round(model.Duration * Rate));

    public override double Duration => model.Duration;

    public override void Read(long start, Span<float> target)
    {
        for (int run; !target.IsEmpty; start += run, target = target[run..])
        {
            long at = loops ? ((start % Length) + Length) % Length : start;
            run = (int)Math.Min(target.Length, at < 0 ? -at : at < Length ? Length - at : int.MaxValue);
            target[..run].Clear();
            if (at >= 0 && at < Length)
            {
                Synthesize(at, target[..run]);
            }
        }
    }

    public override void Identify(XxHash128 hash)
    {
        Add([model.Duration, model.Rate ?? 0, model.Frames is null ? 0 : 1, loops ? 1 : 0, model.Partials.Count]);
        foreach (Track track in model.Partials.SelectMany(each => (Track[])[each.Amplitude, each.Frequency])
            .Concat(model.Noise))
        {
            Add(track.Times);
            Add(track.Values);
        }

        foreach (Partial partial in model.Partials)
        {
            Add([.. partial.Phases ?? []]);
        }

        void Add(ReadOnlySpan<double> values)
        {
            hash.Append(BitConverter.GetBytes(values.Length));
            hash.Append(MemoryMarshal.AsBytes(values));
        }
    }

    private void Synthesize(long start, Span<float> target)
    {
        (long first, long skipped) = Math.DivRem(start, Cell);
        int cells = ((int)skipped + target.Length + Cell - 1) / Cell;
        using var sum = new Rented(cells * Cell);
        sum.Span.Clear();
        fixed (float* sound = sum.Span)
        {
            foreach (Oscillator oscillator in oscillators.Value)
            {
                AddSine(oscillator, first, cells, sound);
            }

            for (int band = 0; band < model.Noise.Count && CriticalBands.Edges[band] < (model.Rate / 2 ?? Rate); band++)
            {
                AddNoise(model.Noise[band], BandNoises.Value[band], first, cells, sound);
            }
        }

        Limit(sum.Span.Slice((int)skipped, target.Length), target);
    }

    [MethodImpl(Lanes.Kernel)]
    private static void AddSine(Oscillator oscillator, long first, int cells, float* sound)
    {
        int index = 0;
        (double Level, double Turns, double Phase) to = At(first);
        for (int cell = 0; cell < cells; cell++, sound += Cell)
        {
            (double level, double turns, double phase) = to;
            to = At(first + cell + 1);
            double advance = to.Turns - turns, miss = to.Phase - phase - advance;
            if ((level == 0 && to.Level == 0) || !(Math.Abs(advance) < Cell / 2))
            {
                continue;
            }

            Four step = Four.Of((float)((advance + miss - Math.Round(miss)) / Cell));
            Four angle = Four.Of((float)(phase - Math.Floor(phase))), n = Four.Indices;
            Four from = Four.Of((float)level), rise = Four.Of((float)((to.Level - level) / Cell));
            for (int i = 0; i < Cell; i += Four.Count, n += Four.Of(Four.Count))
            {
                Four cosine = LaneMath.Cos(LaneMath.Wrap(angle + (step * n)));
                Four.Store(sound + i, Four.Load(sound + i) + ((from + (rise * n)) * cosine));
            }
        }

        (double, double, double) At(long cell)
        {
            double time = (double)cell * Cell / SampleRate, level = 0;
            if (oscillator.Sounds(index = oscillator.Find(time, index)))
            {
                Segment line = oscillator.SegmentAt(index);
                level = line.Amplitude((time - line.Start) / line.Length);
            }

            (double turns, double phase) = oscillator.At(time);
            return (level, turns, phase);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void AddNoise(Track track, float[] noise, long first, int cells, float* sound)
    {
        ReadOnlySpan<double> times = track.Times, levels = track.Values;
        fixed (float* loop = noise)
        {
            for (long cell = first; cell < first + cells; cell++, sound += Cell)
            {
                // Track.At may fuse its product.
                double time = (cell + 0.5) * Cell / SampleRate;
                int next = track.After(time), last = Math.Max(next - 1, 0);
                double slope = next == 0 || next == times.Length
                    ? 0
                    : (levels[next] - levels[last]) / (times[next] - times[last]);
                Four level = Four.Of((float)(levels[last] + (slope * (time - times[last]))));
                float* from = loop + (cell * Cell % NoiseLength);
                for (int i = 0; i < Cell; i += Four.Count)
                {
                    Four.Store(sound + i, Four.Load(sound + i) + (level * Four.Load(from + i)));
                }
            }
        }
    }

    /// <summary>For each critical band, a loop of noise at an RMS of 1.</summary>
    private static float[][] MakeNoises()
    {
        var fft = new RealLaneFft<Four>(NoiseLength);
        var noises = new float[CriticalBands.Count][];
        Four[] spectrum = new Four[NoiseLength + 2], sound = new Four[NoiseLength];
        fixed (Four* bins = spectrum, samples = sound)
        {
            for (int band = 0; band < noises.Length; band++)
            {
                int from = Math.Max(1, (int)(CriticalBands.Edges[band] * NoiseLength / SampleRate));
                int to = (int)(CriticalBands.Edges[band + 1] * NoiseLength / SampleRate);
                Array.Clear(spectrum);
                for (int bin = from; bin < to; bin++)
                {
                    (double sin, double cos) = PortableMath.SinCos(360 * Hash.Unit(Hash.Combine(1, (ulong)bin)));
                    double size = 1 / Math.Sqrt(2.0 * (to - from));
                    (bins[2 * bin], bins[(2 * bin) + 1]) = (Four.Of((float)(size * cos)), Four.Of((float)(size * sin)));
                }

                fft.Inverse(bins, samples);
                noises[band] = Array.ConvertAll(sound, lanes => *(float*)&lanes);
            }
        }

        return noises;
    }
}
