using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Rendering.Voices;

/// <summary>
/// Makes the mono sound of parts: dry, gliding or through a vocoder, and then through their filters. Vocoders and
/// filters take several at once, so a part is only sure to be there after <see cref="Finish"/>.
/// </summary>
internal sealed unsafe class VoiceMaker<T>(Setup setup) where T : unmanaged, ILanes<T>
{
    private readonly Vocoder<T>?[] vocoders = new Vocoder<T>?[setup.Framings.Length * Oversampling.Factors];
    private readonly Checkpoint shortState = new();

    // The long parts that wait for their checkpoint to be kept, each with its place among the runs, or −1.
    private readonly List<(Checkpoints Voice, Checkpoint State, int Run)> unkept = [];
    private readonly Stack<Checkpoint> spareStates = [];
    private FilterRun[] runs = [];
    private int runCount;
    private AlignedBuffer scratch = new(0);

    private GlidingSound<T> Gliding => field ??= new GlidingSound<T>(setup);

    private LaneFilters<T> Filters => field ??= new LaneFilters<T>();

    /// <summary>Writes a part to a place that has a vector to spare. What it writes there is zeros.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Add(in VoicePart part, float* target)
    {
        if (part.Voice.HasHistory)
        {
            AddWithHistory(part, target);
        }
        else
        {
            Write(part, shortState, target);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Finish()
    {
        foreach (Vocoder<T>? vocoder in vocoders)
        {
            vocoder?.Finish();
        }

        if (runCount > 0)
        {
            Filters.Run(runs.AsSpan(0, runCount));
        }

        foreach ((Checkpoints voice, Checkpoint state, int run) in unkept)
        {
            state.Filter = run < 0 ? default : (runs[run].First, runs[run].Second);
            state.Index++;
            voice.Keep(state);
            spareStates.Push(state);
        }

        unkept.Clear();
        runCount = 0;
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddWithHistory(in VoicePart part, float* target)
    {
        Checkpoint state = shortState;
        state.Clear();
        if (part.Checkpoints is { } voice)
        {
            if (!part.IsLast)
            {
                state = spareStates.TryPop(out Checkpoint? spare) ? spare : new Checkpoint();
                unkept.Add((voice, state, part.Voice.Ring > 0 ? runCount : -1));
            }

            voice.Recall(part.Index, state);
            if (state.Index < part.Index)
            {
                CatchUp(part, state);
                voice.Keep(state);
            }
        }

        if (part.Voice.Ring == 0)
        {
            Write(part, state, target);
            return;
        }

        if (runCount == runs.Length)
        {
            Array.Resize(ref runs, Math.Max(16, 2 * runCount));
        }

        runs[runCount++] = WriteUnfiltered(part, state, target);
    }

    /// <summary>Moves a checkpoint on to a part's start, through those before it.</summary>
    private void CatchUp(VoicePart part, Checkpoint state)
    {
        for (int wanted = part.Index; state.Index < wanted; state.Index++)
        {
            part.Index = state.Index;
            if (part.Voice.Ring == 0)
            {
                Gliding.Write(part, state, target: null);
                continue;
            }

            scratch = scratch.AtLeast(part.Length + (2 * Lanes.MaxCount));
            FilterRun run = WriteUnfiltered(part, state, scratch.Pointer);
            if (part.Grain.Step > 0)
            {
                VocoderOf(part).Finish();
            }

            Filters.Run(new Span<FilterRun>(ref run));
            state.Filter = (run.First, run.Second);
        }
    }

    /// <summary>Writes what goes into a part's filter, which is silence while it only rings.</summary>
    [MethodImpl(Lanes.Kernel)]
    private FilterRun WriteUnfiltered(in VoicePart part, Checkpoint state, float* target)
    {
        VoicePart dry = part;
        dry.Voice = part.Voice.Unfiltered;
        int sounding = Math.Max(0, dry.Length);
        new Span<float>(target + sounding, part.Length - sounding).Clear();
        if (sounding > 0)
        {
            Write(dry, state, target);
        }

        return new FilterRun
        {
            Filter = VoiceFilter.Of(part.Draws.Motion!.FilterOf(part.Grain)!.Value, setup.Rate).Design,
            Samples = target,
            Count = part.Length,
            First = state.Filter.First,
            Second = state.Filter.Second,
        };
    }

    [MethodImpl(Lanes.Inline)]
    private void Write(in VoicePart part, Checkpoint state, float* target)
    {
        if (part.Grain.Step > 0)
        {
            VocoderOf(part).Add(part, target);
        }
        else if (part.Voice.Glides)
        {
            Gliding.Write(part, state, target);
        }
        else
        {
            DrySound.Write<T>(setup, part, part.Grain.Pitch, part.Index * part.Voice.PartLength, part.Length, target);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private Vocoder<T> VocoderOf(in VoicePart part) =>
        vocoders[(part.Grain.Analysis * Oversampling.Factors) + part.Doublings]
            ??= new Vocoder<T>(setup, setup.Framings[part.Grain.Analysis], 1 << part.Doublings);
}
