using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Partials.Synthesis;

/// <summary>
/// Multiplies the frequencies of runs by a ratio that moves, on their way to the <see cref="SineBank"/>. The ratio is a
/// parabola over each of some spans, and a run is cut where they meet. One thread may use it at a time.
/// </summary>
internal sealed unsafe class SineBender
{
    private const int Batch = 32;

    // In frames: how far the integral of a span's parabola may stray from the ratio's.
    private const double Tolerance = 1e-4;

    // The bank silences a whole run or none of it, so the ratio changes by at most this share within one.
    private const double MostChange = 0.1;

    private readonly AlignedBuffer queue = new(Batch * sizeof(SineRun) / sizeof(float));
    private Parabola[] spans = new Parabola[64];
    private double[] leads = [];
    private float* origin;
    private double headStart;
    private int count, held, partials;
    private bool sounds;

    /// <summary>The turns by which the bend has put each chosen partial ahead so far.</summary>
    public ReadOnlySpan<double> Leads => leads.AsSpan(0, partials);

    /// <summary>Starts a stretch, whose ratios are then given by <see cref="Extend"/>.</summary>
    /// <param name="target">Its frame 0.</param>
    /// <param name="chosen">The number of partials.</param>
    /// <param name="before">The <see cref="Leads"/> there, or none for zeros.</param>
    /// <param name="gained">The frames that the bend gained before that, and that those do not count yet.</param>
    /// <param name="isHeard">If not, only the leads are found.</param>
    public void Begin(float* target, int chosen, ReadOnlySpan<double> before, double gained, bool isHeard)
    {
        origin = target;
        (count, held, partials, headStart, sounds) = (0, 0, chosen, gained, isHeard);
        leads = leads.Length < chosen ? new double[2 * chosen] : leads;
        leads.AsSpan(0, chosen).Clear();
        before.CopyTo(leads);
    }

    /// <summary>Adds some frames, over which the ratio is the slope of a curve.</summary>
    /// <param name="integral">The curve, from the first of them.</param>
    /// <param name="frames">Their number.</param>
    /// <param name="end">Its value one frame after the last, where the next curve takes over.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Extend(in Quintic integral, int frames, double end)
    {
        // Hermite's cubic misses by the fourth derivative × length⁴ / 384.
        (double low, double high) = integral.Slopes(frames - 1);
        double fourth = Math.Max(Math.Abs(integral.C4), Math.Abs(integral.C4 + (5 * integral.C5 * frames)));
        double pieces = Math.Max(
            frames * Math.Sqrt(Math.Sqrt(fourth / (16 * Tolerance * high))), (high - low) / (MostChange * high));
        int length = pieces > 1 ? Math.Max(1, (int)(frames / Math.Ceiling(pieces))) : frames;
        length = length < Lanes.MaxCount ? length : Lanes.Pad(length);
        for (int n = 0; n < frames; n += length)
        {
            int size = Math.Min(length, frames - n), start = count == 0 ? 0 : spans[count - 1].End;
            double rise = integral.At(n + size) - integral.At(n);
            double from = integral.SlopeAt(n), to = integral.SlopeAt(n + size), mean = rise / size;
            if (count == spans.Length)
            {
                Array.Resize(ref spans, 2 * count);
            }

            spans[count++] = new Parabola(
                start, start + size, from - 1, ((6 * mean) - (4 * from) - (2 * to)) / size,
                3 * (from + to - (2 * mean)) / size / size, n + size == frames ? end - integral.At(frames) : 0);
        }
    }

    /// <summary>Takes the next runs of one partial, and uses them up. They sound by the next flush.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Add<T>(float* target, SineRun* runs, int runCount, int rank) where T : unmanaged, ILanes<T>
    {
        double lead = leads[rank];
        int offset = (int)(target - origin), index = 0;
        for (SineRun* run = runs; run < runs + runCount; run++)
        {
            run->Start += offset;
            lead += run->Start == 0 ? run->P1 * headStart : 0;
            while (run->Count > 0)
            {
                while (spans[index].End <= run->Start)
                {
                    index++;
                }

                ref readonly Parabola span = ref spans[index];
                int length = Math.Min(run->Count, span.End - run->Start);
                lead += Bend(*run, length, span, lead, (SineRun*)queue.Pointer + held);
                run->Skip(length);
                lead += run->Start == span.End ? run->P1 * span.Rest : 0;
                if (++held == Batch)
                {
                    Flush<T>();
                }
            }
        }

        leads[rank] = lead - Math.Floor(lead);
    }

    public void Flush<T>() where T : unmanaged, ILanes<T>
    {
        SineBank.Add<T>(origin, (SineRun*)queue.Pointer, sounds ? held : 0);
        held = 0;
    }

    /// <summary>Writes the first frames of a run, bent. Returns the turns that they gain.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double Bend(in SineRun run, int length, in Parabola span, double lead, SineRun* bent)
    {
        double at = run.Start - span.Start, n = length;
        double r0 = span.R0 + (at * (span.R1 + (at * span.R2))), r1 = span.R1 + (2 * at * span.R2), r2 = span.R2;
        double f0 = run.P1, f1 = 2 * run.P2, f2 = 3 * run.P3;

        // The product's integral. Its two highest powers give way to the cubic with their ends and slopes.
        double g1 = f0 * r0, g2 = ((f0 * r1) + (f1 * r0)) * 0.5, g3 = ((f0 * r2) + (f1 * r1) + (f2 * r0)) * (1.0 / 3);
        double g4 = ((f1 * r2) + (f2 * r1)) * 0.25, g5 = f2 * r2 * 0.2;
        g2 -= n * n * (g4 + (2 * n * g5));
        g3 += n * ((2 * g4) + (3 * n * g5));
        (bent->Start, bent->Count, bent->Level, bent->Slope) = (run.Start, length, run.Level, run.Slope);
        (bent->P0, bent->P1, bent->P2, bent->P3) = (run.P0 + lead, run.P1 + g1, run.P2 + g2, run.P3 + g3);
        return n * (g1 + (n * (g2 + (n * g3))));
    }

    /// <summary>
    /// The ratio less 1 is R0 + R1·n + R2·n² from Start on. Where it jumps within the last frame, Rest is what its
    /// integral gains by that.
    /// </summary>
    private readonly record struct Parabola(int Start, int End, double R0, double R1, double R2, double Rest);
}
