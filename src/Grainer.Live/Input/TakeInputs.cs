using Grainer.Scores;
using Grainer.Sources;
using Grainer.Sources.Live;

namespace Grainer.Live.Input;

/// <summary>The live inputs of a take. Each goes on with an earlier recording of its name and channel.</summary>
internal sealed class TakeInputs
{
    // Seconds that a ring holds beyond what grains read, as the input is recorded ahead of them.
    private const double Slack = 2;

    private readonly (string Name, LiveInput Input)[] inputs;
    private volatile Func<double, bool>[] freezes = [];
    private Func<double, bool>[]? followed;

    /// <param name="score">A valid score.</param>
    /// <param name="device">What an input without a stand-in records.</param>
    /// <param name="before">Those of the take that plays now.</param>
    /// <exception cref="GrainerException">The device refuses.</exception>
    public TakeInputs(Score score, IInputDevice? device, TakeInputs? before)
    {
        List<(string, LiveInput)> found = [];
        foreach ((string name, Source source) in score.Sources)
        {
            if (source is LiveInput input && (input.StandIn is not null || device is not null))
            {
                LiveInput? old = before?.Find(name) is { } named && named.Channel == input.Channel ? named : null;
                Tape tape = TapeFor(input, old?.Playhead!.Tape, input.FreezeIn(score, name), score.Rate, device);
                found.Add((name, input.Through(new Playhead(tape, input.Memory))));
            }
        }

        inputs = [.. found];
    }

    public bool Any => inputs.Length > 0;

    public bool UsesDevice => Array.Exists(inputs, each => each.Input.StandIn is null);

    /// <inheritdoc cref="Playhead.Origin"/>
    public void StartAt(double origin) => Array.ForEach(inputs, each => each.Input.Playhead!.Origin = origin);

    /// <summary>The take's score, as its held keys have it, with these recordings.</summary>
    /// <exception cref="GrainerException">There is not enough memory for them.</exception>
    public Score Attach(Score score)
    {
        if (!Any)
        {
            return score;
        }

        score = LiveInput.Replace(score, (name, input) => Find(name) ?? input);
        Score linked = score.Linked();
        foreach ((string name, LiveInput input) in inputs)
        {
            // A grain keeps what the recording held at its onset.
            double longest = linked.Streams.Where(stream => linked.SourcesOf(stream).Contains(input))
                .Select(stream => stream.Duration.Magnitude)
                .Concat(score.Grains.Where(grain => (grain.Source ?? name) == name).Select(grain => grain.Duration))
                .DefaultIfEmpty().Max();
            (input.Playhead!.Tape as RingTape)?.Reserve(input.Memory + (Slack * Math.Ceiling(1 + (longest / Slack))));
        }

        freezes = Array.ConvertAll(inputs, each => FreezeOf(each.Input, score, each.Name));
        return score;
    }

    /// <summary>Has the recordings freeze as this take's score says, from a time of the input on.</summary>
    public void Lead(double time)
    {
        Func<double, bool>[] wanted = freezes;
        for (int i = 0; wanted != followed && i < inputs.Length; i++)
        {
            inputs[i].Input.Playhead!.Tape.Log.Follow(wanted[i], time);
        }

        followed = wanted;
    }

    /// <summary>Records interleaved frames of the device, from the one with some number on.</summary>
    public void Record(long first, ReadOnlySpan<float> frames, int channels)
    {
        foreach ((_, LiveInput input) in inputs)
        {
            (input.Playhead!.Tape as RingTape)?.Record(first, frames, channels, input.Channel - 1);
        }
    }

    private static Tape TapeFor(LiveInput input, Tape? old, Func<double, bool> freeze, int rate, IInputDevice? device)
    {
        if (input.StandIn is { } sound)
        {
            return new FileTape(old?.Rate == sound.Rate ? old.Log : new FreezeLog(sound.Rate, freeze), sound);
        }

        device!.Open(input.Channel);
        SourceCopy.PrepareFilters();
        return old as RingTape ?? new RingTape(new FreezeLog(rate, freeze));
    }

    private static Func<double, bool> FreezeOf(LiveInput input, Score score, string name)
    {
        Func<double, bool> inPiece = input.FreezeIn(score, name);
        return time => inPiece(Math.Max(0, time - input.Playhead!.Origin));
    }

    private LiveInput? Find(string name) => Array.Find(inputs, each => each.Name == name).Input;
}
