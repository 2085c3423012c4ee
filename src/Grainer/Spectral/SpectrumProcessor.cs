using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Spectral.Steps;

namespace Grainer.Spectral;

/// <summary>
/// Runs steps over one group of the channels of a continuous sound. It takes blocks of any length, which change no
/// sample, and allocates nothing.
/// </summary>
internal abstract class SpectrumProcessor
{
    /// <summary>Gives the steps' numbers for a frame.</summary>
    /// <param name="frame">Counted from 0.</param>
    /// <param name="centre">Its middle, in samples of the input. The first frames lie before the sound.</param>
    /// <param name="values">Takes the numbers.</param>
    public delegate void Controls(long frame, long centre, Span<double> values);

    /// <summary>
    /// The samples by which the output is late: the length of the window, rounded up to a multiple of 32.
    /// </summary>
    public abstract int Latency { get; }

    /// <summary>Replaces its own channels of interleaved frames, each of so many channels, by their output.</summary>
    public abstract void Process(Span<float> frames, int channels);
}

internal sealed unsafe class SpectrumProcessor<T>(
    Framing framing,
    AlignedBuffer dualWindow,
    ChannelGroup group,
    StepChain<T> steps,
    SpectrumProcessor.Controls controls) : SpectrumProcessor where T : unmanaged, ILanes<T>
{
    private readonly FrameAnalyzer<T> analyzer = new(framing);
    private readonly PhaseTracker<T> tracker = new(framing);
    private readonly PeakShifter shifter = new(framing);
    private readonly FrameSynthesizer<T> synthesizer = new(framing, dualWindow);
    private readonly double[] values = new double[T.Count * steps.ValueCount];
    private readonly Channel[] members = [.. Enumerable.Range(0, group.Count).Select(_ => new Channel(framing))];
    private readonly Spectra[] spectra = new Spectra[group.Count];

    // One channel is its own guide.
    private readonly Guide<T>? guide = group.Count > 1 ? new(group, framing.Bins) : null;
    private readonly AlignedBuffer unwarped = new(Spectra.Length(T.Count + 1, framing.Bins));

    // For each frame, the bin to which each one goes.
    private readonly int[]?[] targets =
        [.. Enumerable.Range(0, T.Count).Select(_ => steps.Warps ? new int[framing.Bins] : null)];

    private int filled = (2 * framing.Reach) - framing.Hop;
    private long frame;

    public override int Latency => 2 * framing.Reach;

    [MethodImpl(Lanes.Kernel)]
    public override void Process(Span<float> frames, int channels)
    {
        while (frames.Length >= channels)
        {
            int count = Math.Min(frames.Length / channels, T.Count * framing.Hop), delay = Latency - filled;
            for (int c = 0; c < members.Length; c++)
            {
                Copy(frames[(group.First + c)..], channels, members[c].Pending.Span[filled..], 1, count);
            }

            filled += count;
            int hops = (filled - Latency + framing.Hop) / framing.Hop;
            if (hops > 0)
            {
                Analyze(hops);
                Change(hops);
                Synthesize(hops, delay);
                filled -= hops * framing.Hop;
            }

            for (int c = 0; c < members.Length; c++)
            {
                Span<float> sum = members[c].Sum.Span;
                Copy(sum, 1, frames[(group.First + c)..], channels, count);
                sum.Slice(count, Latency).CopyTo(sum);
                sum.Slice(Latency, count).Clear();
            }

            frames = frames[(count * channels)..];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Copy(ReadOnlySpan<float> source, int sourceStep, Span<float> target, int targetStep, int count)
    {
        if (sourceStep == targetStep)
        {
            source[..count].CopyTo(target);
            return;
        }

        for (int n = 0; n < count; n++)
        {
            target[n * targetStep] = source[n * sourceStep];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Analyze(int frames)
    {
        for (int c = 0; c < members.Length; c++)
        {
            spectra[c] = new Spectra(members[c].Memory.Pointer, frames + 1, 0, framing.Bins);
            for (int row = 0; row < frames; row++)
            {
                analyzer.Add(members[c].Pending.Pointer + framing.Reach + (row * framing.Hop), spectra[c], row + 1);
            }
        }

        analyzer.Flush();
        for (int c = 0; c < members.Length; c++)
        {
            tracker.MeasureDeviations(spectra[c]);
            Row(spectra[c].Phases + (frames * spectra[c].Stride)).CopyTo(Row(spectra[c].Phases));
            members[c].Pending.Span[(frames * framing.Hop)..filled].CopyTo(members[c].Pending.Span);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Change(int frames)
    {
        Spectra lead = guide?.Merge(spectra) ?? spectra[0];
        int hop = framing.Hop, stride = lead.Stride, each = steps.ValueCount;
        long centre = ((frame + 1) * hop) - framing.Reach;
        for (int row = 0; row < frames; row++)
        {
            controls(frame++, centre + (row * hop), values.AsSpan(row * each, each));
        }

        for (int row = 0; row < frames && steps.Warps; row++)
        {
            Row(lead.Frequencies + (row * stride)).CopyTo(Row(unwarped.Pointer + (row * stride)));
        }

        var rows = new FrameRows(lead.Amplitudes + stride, lead.Frequencies, stride, frames, 0, framing.Bins);
        steps.Apply(rows, values.AsSpan(0, frames * each), centre);
        for (int row = 0, at = 0; row < frames && targets[row] is { } moves; row++, at += stride)
        {
            float* phases = lead.Phases + stride + at;
            shifter.Shift(rows.Amplitudes + at, phases, unwarped.Pointer + at, rows.Deviations + at, moves);
        }

        guide?.Impose(lead, spectra);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Synthesize(int frames, int delay)
    {
        for (int c = 0; c < members.Length; c++)
        {
            for (int row = 0; row < frames; row++)
            {
                int at = (row + 1) * spectra[c].Stride;
                synthesizer.Add(spectra[c].Amplitudes + at, spectra[c].Phases + at, targets[row]);
            }

            synthesizer.Flush(members[c].Sum.Pointer + delay);
        }
    }

    private Span<float> Row(float* start) => new(start, framing.Bins);

    private sealed class Channel(Framing framing)
    {
        /// <summary>Row 0 keeps the phases of the frame before, from which the next one's frequencies follow.</summary>
        public AlignedBuffer Memory { get; } = new(Spectra.Length(T.Count + 1, framing.Bins));

        /// <summary>The input from where the next frame's window starts.</summary>
        public AlignedBuffer Pending { get; } = new((2 * framing.Reach) + (T.Count * framing.Hop));

        /// <summary>The output from the next sample to be given.</summary>
        public AlignedBuffer Sum { get; } = new((2 * framing.Reach) + ((T.Count + 1) * framing.Hop));
    }
}
