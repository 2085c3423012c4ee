using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Spectral;
using Grainer.Spectral.Steps;

namespace Grainer.Rendering.Voices;

/// <summary>What the phase vocoder needs for a grain.</summary>
internal static class Vocoder
{
    /// <summary>The bins from its first to its last, skipped ones included.</summary>
    public static int Columns(in ScheduledGrain grain) => ((grain.Count - 1) * grain.Step) + 1;

    /// <summary>Whether its oscillators leave the analysed phases, so that one part depends on the others.</summary>
    public static bool Drifts(in VoicePart part) => Math.Abs(part.Grain.Pitch) != 1 || part.Voice.Glides
        || part.Draws.Spectrum?.Warps == true;

    /// <summary>The frequencies, in turns a sample, between which its oscillators sound.</summary>
    public static (float Low, float High) Range(in VoicePart part) =>
        part.Draws.Spectrum?.Warps == true ? (0, 0.5f)
        : Math.Abs(part.Grain.Pitch) > 1 || part.Doublings > 0 || part.Voice.Glides ? (-0.5f, 0.5f)
        : (float.NegativeInfinity, float.PositiveInfinity); // The end bins may measure just past the ends.
}

/// <summary>
/// Makes the voices of grains with bins: dry sound, analysis, steps, oscillators. Both FFTs wait for a frame in every
/// lane, so a voice is finished by those that follow it, or by <see cref="Finish"/>.
/// </summary>
internal sealed unsafe class Vocoder<T> where T : unmanaged, ILanes<T>
{
    private readonly Setup setup;

    // The analysis runs at the factor times the output's rate. The hop is in frames of the output.
    private readonly Framing framing;
    private readonly int factor, hop;
    private readonly FrameAnalyzer<T> analyzer;
    private readonly PhaseTracker<T> tracker;
    private readonly OscillatorBank<T> bank;

    // By stream. Holding a key while playing changes only the numbers that a chain is given.
    private readonly Dictionary<int, StepChain<T>> chains = [];
    private readonly Queue<Slot> waiting = [];
    private readonly Stack<Slot> spare = [];
    private readonly GlidePath glide = new();
    private double[] pitches = [];

    public Vocoder(Setup setup, Framing framing, int factor)
    {
        (this.setup, this.framing, this.factor, hop) = (setup, framing.Times(factor), factor, framing.Hop);
        analyzer = new FrameAnalyzer<T>(this.framing);
        tracker = new PhaseTracker<T>(this.framing, factor);
        bank = new OscillatorBank<T>(hop);
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(in VoicePart part, float* voice)
    {
        Slot slot;
        ImageChannels.Role role = setup.Images[part.Grain.Source];
        if (role.Component > 0 && (Vocoder.Drifts(part) || part.Draws.Spectrum is not null))
        {
            Slot guide = Begin(part with { Grain = part.Grain with { Source = role.Omni } });
            slot = Analyze(part);
            slot.Guide = guide;
        }
        else
        {
            slot = Begin(part);
        }

        slot.Voice = voice;
        waiting.Enqueue(slot);
        Resynthesize();
    }

    public void Finish()
    {
        analyzer.Flush();
        Resynthesize();
        bank.Flush();
    }

    [MethodImpl(Lanes.Inline)]
    private Slot Begin(in VoicePart part)
    {
        if (part.Phases is not null)
        {
            FindPhases(part, part.Phases);
        }

        return Analyze(part);
    }

    [MethodImpl(Lanes.Kernel)]
    private Slot Analyze(in VoicePart part)
    {
        Slot slot = spare.TryPop(out Slot? free) ? free : new Slot();
        int reach = framing.Reach, frames = (part.Length / hop) + 1;
        int length = (part.Length * factor) + (2 * reach), columns = Vocoder.Columns(part.Grain);
        int dryLength = Lanes.Pad(length) + Lanes.MaxCount;
        slot.Memory = slot.Memory.AtLeast(dryLength + Spectra.Length(frames, columns));
        slot.Part = part;
        float* dry = slot.Memory.Pointer;
        Spectra spectra = slot.Spectra = new Spectra(dry + dryLength, frames, part.Grain.First, columns);

        // The grain is read at speed 1, and its pitch goes to the oscillators.
        long offset = ((part.Start - part.Voice.DryStart) * factor) - reach;
        (long first, long end) = factor == 1 ? (0, part.Voice.DryLength) : Oversampled(part);
        int from = (int)Math.Clamp(first - offset, 0, length), to = (int)Math.Clamp(end - offset, from, length);
        new Span<float>(dry, from).Clear();
        new Span<float>(dry + to, length - to).Clear();
        if (to > from)
        {
            DrySound.Write<T>(setup, part, part.Grain.Pitch < 0 ? -1 : 1, offset + from, to - from, dry + from);
            Faint.ClearIfFading(new Span<float>(dry + from, to - from), setup.VoiceFloor);
        }

        for (int row = 0; row < frames; row++)
        {
            // A voice's outermost windows just miss the grain.
            if ((row == 0 && part.Index == 0) || (row == frames - 1 && part.IsLast))
            {
                new Span<float>(spectra.Amplitudes + (row * spectra.Stride), columns).Clear();
                new Span<float>(spectra.Phases + (row * spectra.Stride), columns).Clear();
            }
            else
            {
                analyzer.Add(dry + reach + (row * framing.Hop), spectra, row);
            }
        }

        slot.ReadyAt = analyzer.Added;
        return slot;
    }

    /// <summary>The samples of the analysis that lie under the envelope, counted from the dry start.</summary>
    private (long First, long End) Oversampled(in VoicePart part) => (
        -(long)(part.Voice.Age * factor),
        (long)Math.Ceiling((((part.Grain.Duration * setup.Rate) - part.Voice.Age) * factor) - Voice.Slack));

    [MethodImpl(Lanes.Kernel)]
    private void Resynthesize()
    {
        while (waiting.TryPeek(out Slot? slot) && slot.ReadyAt <= analyzer.Analyzed)
        {
            waiting.Dequeue();
            ref readonly VoicePart part = ref slot.Part;
            int row = part.Index == 0 && part.IsLast ? part.Voice.AnchorFrame : 0;
            ReadOnlySpan<float> phases = part.Phases is null ? [] : part.Phases.At(part.Index);
            if (slot.Guide is { } guide)
            {
                OmniGuide.Relate<T>(guide.Spectra, slot.Spectra, (part.Index == 0, part.IsLast));
                Track(guide, row, phases);
                OmniGuide.Follow<T>(guide.Spectra, slot.Spectra, hop);
                spare.Push(guide);
                slot.Guide = null;
            }
            else
            {
                Track(slot, row, phases);
            }

            bank.Add(slot.Spectra, part.Grain.Step, Vocoder.Range(part), slot.Voice);
            spare.Push(slot);
        }
    }

    /// <summary>
    /// Runs the oscillators out from a row, where they have the given phases, or else the analysed ones.
    /// </summary>
    private void Track(Slot slot, int row, ReadOnlySpan<float> phases)
    {
        tracker.MeasureDeviations(slot.Spectra);
        if (slot.Part.Draws.Spectrum is { } draw)
        {
            Transform(slot.Part, slot.Spectra, draw);
        }

        phases.CopyTo(slot.PhasesAt(row));
        if (slot.Part.Voice.Glides)
        {
            tracker.Track(slot.Spectra, row, Pitches(slot.Part));
        }
        else
        {
            tracker.Track(slot.Spectra, row, Math.Abs(slot.Part.Grain.Pitch));
        }
    }

    /// <summary>The mean pitch over each hop, so that the phase at every frame is that of the smooth glide.</summary>
    private ReadOnlySpan<double> Pitches(in VoicePart part)
    {
        int hops = part.Length / hop;
        pitches = pitches.Length < hops ? new double[2 * hops] : pitches;
        double age = part.Voice.Age + (part.Start - part.Voice.DryStart);
        glide.Trace(part.Bend, setup.Rate, age, part.Length, (0, 0), isSigned: false);
        glide.Average(hop, pitches.AsSpan(0, hops));
        return pitches.AsSpan(0, hops);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Transform(in VoicePart part, in Spectra spectra, SpectrumDraw draw)
    {
        if (!chains.TryGetValue(part.Grain.Stream, out StepChain<T>? chain))
        {
            Score names = setup.Score with { Rate = setup.Rate * factor };
            chains[part.Grain.Stream] = chain = StepBuilder.Build<T>(draw.Steps, names, framing);
        }

        Span<double> values = stackalloc double[draw.Count];
        draw.Draw(part.Draws.MomentOf(part.Grain), values);
        var rows = new FrameRows(
            spectra.Amplitudes, spectra.Frequencies, spectra.Stride, spectra.Frames, spectra.First, spectra.Count);

        // No hop starts at the last frame.
        new Span<float>(rows.Deviations + ((rows.Frames - 1) * rows.Stride), rows.Count).Clear();
        chain.Apply(rows, values, (part.Voice.Age + (part.Start - part.Voice.DryStart)) * factor);
    }

    private void FindPhases(VoicePart part, PartPhases phases)
    {
        lock (phases)
        {
            if (phases.IsKnown)
            {
                return;
            }

            int middle = Math.DivRem(part.Voice.AnchorFrame, part.Voice.PartLength / hop, out int anchor);
            Follow(middle, anchor, []);
            for (int index = middle + 1; index < part.Voice.Parts - 1; index++)
            {
                Follow(index, 0, phases.At(index));
            }

            for (int index = middle - 1; index >= 0; index--)
            {
                Follow(index, part.Voice.PartLength / hop, phases.At(index + 1));
            }

            phases.IsKnown = true;
        }

        void Follow(int index, int row, ReadOnlySpan<float> known)
        {
            part.Index = index;
            Slot slot = Analyze(part);
            analyzer.Flush();
            Track(slot, row, known);
            slot.PhasesAt(0).CopyTo(phases.At(index));
            slot.PhasesAt(slot.Spectra.Frames - 1).CopyTo(phases.At(index + 1));
            spare.Push(slot);
        }
    }

    /// <summary>A part on its way through.</summary>
    private sealed class Slot
    {
        public AlignedBuffer Memory = new(0);
        public VoicePart Part;
        public Spectra Spectra;
        public float* Voice;

        /// <summary>The same part of W, for another channel of a field: see <see cref="OmniGuide"/>.</summary>
        public Slot? Guide;

        /// <summary>The count of analysed frames at which its own are among them.</summary>
        public long ReadyAt;

        public Span<float> PhasesAt(int row) => new(Spectra.Phases + (row * Spectra.Stride), Spectra.Count);
    }
}
