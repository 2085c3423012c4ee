using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Live.Takes;

/// <summary>A score as it was written, the keys and controls that are held, and the score that results.</summary>
internal sealed class Holds
{
    // Twice what a core can play. A change past it would leave the sound stalled long after it was taken back.
    private static readonly double MostAtOnce = 50_000.0 * Environment.ProcessorCount;

    private readonly Hold[] held;

    /// <summary>Makes other holds of some, and names the streams that they change.</summary>
    public delegate Holds Change(Holds holds, out int[] changed);

    public Holds(Score written) : this(written, written, [])
    {
    }

    private Holds(Score written, Score score, Hold[] held) =>
        (Written, Score, this.held) = (written, score, held);

    public Score Written { get; }

    public Score Score { get; }

    public Score Linked => field ??= Score.Linked();

    public bool Any => held.Length > 0;

    /// <summary>
    /// Whether a renderer of other holds on the same score can follow these. A stream that takes up the vocoder, or
    /// leaves it, needs other tables.
    /// </summary>
    public bool UsesTablesOf(Holds other) =>
        Score.Streams.Zip(other.Score.Streams).All(pair => pair.First.HasBins == pair.Second.HasBins);

    /// <summary>With one more key held or, without a number, one fewer.</summary>
    /// <exception cref="GrainerException">There is no such stream or key, or the number does not fit it.</exception>
    public Holds With(string stream, string key, double? number, out int[] changed)
    {
        key = key.ToLowerInvariant();
        IEnumerable<int> all = Enumerable.Range(0, Written.Streams.Count);
        stream = Wording.Spelling(all.Select(Written.StreamName), stream);
        changed = [.. all.Where(i => Written.StreamName(i) == stream)];
        if (changed.Length == 0)
        {
            throw new GrainerException(Wording.Unknown("stream", stream, all.Select(Written.StreamName)));
        }

        List<Hold> next = [.. held.Where(hold => hold.Stream != stream || hold.Key != key)];
        if (number is not null)
        {
            next.Add(new Hold(stream, key, number.Value));
        }
        else if (next.Count == held.Length)
        {
            // There is nothing to hand back, but a slip in the path is still told.
            HeldKeys.Require(Score.Streams[changed[0]], key, Written);
        }

        GrainStream[] streams = [.. Score.Streams];
        foreach (int i in changed)
        {
            streams[i] = Written.Streams[i];
            foreach (Hold hold in next.Where(hold => hold.Stream == stream))
            {
                streams[i] = HeldKeys.Hold(streams[i], hold.Key, hold.Number, Score);
            }
        }

        return Playable(new Holds(Written, Score with { Streams = streams }, [.. next]));
    }

    /// <summary>With one more control held or, without a number, one fewer.</summary>
    /// <exception cref="GrainerException">There is no such control, or a value would leave its range.</exception>
    public Holds WithControl(string name, double? number, out int[] changed)
    {
        name = Written.ControlNamed(name);
        Hold[] next = [.. held.Where(hold => hold.Stream is not null || hold.Key != name)];
        next = number is null ? next : [.. next, new Hold(null, name, number.Value)];
        Score score = next.Where(hold => hold.Stream is null)
            .Aggregate(Score with { Controls = Written.Controls }, (all, hold) => all.Set(hold.Key, hold.Number));
        score.ValidateStreams();

        // Linking leaves alone the streams that follow nothing.
        var holds = new Holds(Written, score, next);
        IReadOnlyList<GrainStream> linked = holds.Linked.Streams;
        changed = [.. Enumerable.Range(0, linked.Count).Where(i => !ReferenceEquals(linked[i], score.Streams[i]))];
        return Playable(holds);
    }

    /// <exception cref="GrainerException">The score is too dense to play.</exception>
    public static void RequirePlayable(Score score) => new Holds(new Score()).Playable(new Holds(score));

    /// <summary>The same keys held in another score, as far as they fit it.</summary>
    /// <exception cref="GrainerException">That score is too dense to play.</exception>
    public Holds Over(Score written, List<string> warnings)
    {
        Holds next = Playable(new Holds(written));
        foreach ((string? stream, string key, double number) in held)
        {
            try
            {
                next = stream is null ? next.WithControl(key, number, out _) : next.With(stream, key, number, out _);
            }
            catch (GrainerException misfit)
            {
                string address = stream is null ? $"/control/{key}" : $"/stream/{stream}/{key}";
                warnings.Add($"{address} is handed back to the score: {misfit.Message}");
            }
        }

        return next;
    }

    /// <summary>About how many grains the densest stream has under way.</summary>
    private static double AtOnce(Holds holds) => holds.Linked.Streams.Select(AtOnce).DefaultIfEmpty().Max();

    // A very short grain costs about as much as one of 20 ms.
    private static double AtOnce(GrainStream stream)
    {
        Value gap = stream.Gap ?? GrainStream.DefaultGap;
        double density = stream.Density?.High ?? 2 / Math.Max(Math.Max(gap.Low, 0) + gap.Magnitude, Limits.MinGap);
        return density * Math.Max(stream.LongestSound, 0.02) * stream.Polyphony;
    }

    private Holds Playable(Holds next)
    {
        double count = AtOnce(next);
        if (count > MostAtOnce && count > AtOnce(this))
        {
            throw new GrainerException(
                $"about {Wording.Show(Math.Round(count))} grains would sound at once, far too many to play live");
        }

        return next;
    }

    /// <summary>Without a stream, the key is a control.</summary>
    private readonly record struct Hold(string? Stream, string Key, double Number);
}
