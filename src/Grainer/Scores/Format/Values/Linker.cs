using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;

namespace Grainer.Scores.Format.Values;

/// <summary>
/// Joins the values of one stream into a graph, by putting in the place of each name what it stands for. Only then
/// are their bounds known, and what follows a steady control becomes a constant.
/// </summary>
/// <param name="scope">Has the score, and takes the mistakes.</param>
/// <param name="stream">The stream.</param>
/// <param name="key">That of its draws.</param>
/// <param name="end">Where the piece ends, in seconds.</param>
internal sealed class Linker(Scope scope, GrainStream stream, DrawKey key, double end) : ILinker
{
    private const string Time = "time";

    // Null for a name whose mistake has been listed.
    private readonly Dictionary<string, Value?> known = [];
    private readonly List<string> trail = [];
    private (DrawKey Key, int Drifts)? control;
    private string? onlyShared;
    private bool isOfPass;
    private int depth;

    public Scope Scope => scope;

    /// <summary>Whether the stream stands for a whole sound, which has no keys.</summary>
    public bool IsKeyless { get; init; }

    /// <summary>Whether the piece starts again at its end.</summary>
    public bool Repeats { get; init; }

    public SpotLinker Spots => field ??= new SpotLinker(this, stream, key);

    /// <summary>Where the value that is being linked is written.</summary>
    public Place? Place { get; private set; }

    private Score Score => scope.Score;

    /// <summary>What is being linked, if it belongs to no single stream.</summary>
    private string? Sharer => control is not null ? "a control" : IsKeyless ? "a value for a whole sound" : null;

    /// <summary>The score with every stream linked: itself, if nothing in it follows anything.</summary>
    /// <exception cref="GrainerException">The score has mistakes.</exception>
    public static Score Link(Score score)
    {
        var scope = new Scope(score);
        double end = score.End;
        GrainStream[]? streams = null;
        for (int i = 0; i < score.Streams.Count; i++)
        {
            GrainStream stream = score.Streams[i];
            var linker = new Linker(scope, stream, DrawKey.Of(score, i), end);
            GrainStream linked = StreamKeys.Table.Link(stream, linker);
            if (!ReferenceEquals(linked, stream) || (stream.HasSpotKeys && stream.Spots is null))
            {
                (streams ??= [.. score.Streams])[i] = linked with
                {
                    Spots = stream.HasSpotKeys && scope.Faults == 0 ? linker.Spots.Link() : linker.Spots.Finder,
                    PaceIsLinked = stream.Pace.IsOpen || stream.Probability.IsOpen,
                };
            }
        }

        scope.ThrowMistakes();
        return streams is null ? score : score with { Streams = streams };
    }

    /// <summary>For rules, which need only bounds. Those depend neither on the seed nor on the piece's end.</summary>
    public static Linker ForRules(Scope scope, GrainStream stream, bool isKeyless = false) =>
        new(scope, stream, default, stream.End) { IsKeyless = isKeyless };

    /// <summary>Links the whole value of a key.</summary>
    /// <param name="value">The value.</param>
    /// <param name="whyOnlyShared">Why it may follow only the time and controls, if that is so.</param>
    /// <param name="followsNotes">Whether it may follow its note all the same.</param>
    public Value Link(Value value, string? whyOnlyShared, bool followsNotes = false)
    {
        (string?, bool) outer = (onlyShared, isOfPass);
        (onlyShared, isOfPass) = (whyOnlyShared, followsNotes);
        try
        {
            return Link(value);
        }
        finally
        {
            (onlyShared, isOfPass) = outer;
        }
    }

    public Value Link(Value part)
    {
        if (++scope.LinkedForms > Limits.MaxLinkedForms)
        {
            scope.ReportOnce(part.Place, $"the streams follow over {Limits.MaxLinkedForms} forms in all; "
                + "use smaller controls, or fewer streams");
            throw MistakeException.Listed;
        }

        if (!part.IsOpen && (control is null || !part.Drifts))
        {
            return part;
        }

        try
        {
            Place = part.Place ?? Place;
            Value linked = ++depth <= Limits.MaxLinks ? part.Relink(this) : throw TooLong(part);
            return linked.Height > Limits.MaxLinks ? throw TooLong(part)
                : linked.Work <= Limits.MaxWork ? linked
                : throw new GrainerException($"with all that it follows, a draw takes over {Limits.MaxWork} steps; "
                    + "follow the same thing fewer times");
        }
        catch (GrainerException mistake) when (mistake is not MistakeException && part.Place is not null)
        {
            throw new MistakeException(part.Place, mistake.Message);
        }
        finally
        {
            depth--;
        }
    }

    public Followed Find(string name, string? source = null)
    {
        bool isDescriptor = SpotLinker.Names.Contains(name, StringComparer.OrdinalIgnoreCase);
        if (source is not null && !isDescriptor)
        {
            throw new GrainerException($"of goes with a descriptor: {Wording.Either(SpotLinker.Names)}");
        }

        if (source is null && Score.FindControl(name) is var (spelt, found))
        {
            return new(Once($"controls.{spelt}", () => LinkControl(spelt, found)), found.Min, found.Max);
        }

        string word = name.ToLowerInvariant();
        if (word == Time)
        {
            // Live notes may come at any time.
            double last = stream.Notes is { IsLive: true } ? stream.End + Limits.MaxTime : stream.End;
            return new(Value.Clock(stream.Start, last, Repeats));
        }

        if (FollowedNotes.Names.Contains(word))
        {
            return (Sharer ?? (isOfPass ? null : onlyShared)) is { } sharer
                ? throw new GrainerException($"{sharer} follows only time and controls, and not {word}")
                : FollowedNotes.Find(word, stream, scope);
        }

        if (!isDescriptor && !FollowedKeys.Has(word))
        {
            throw Unknown(name);
        }

        return (Sharer ?? onlyShared) is { } who
            ? throw new GrainerException($"{who} follows only time and controls, and not {word}")
            : isDescriptor ? Spots.Follow(word, source) : new(Key(word));
    }

    /// <summary>A key of the stream, as a grain draws it.</summary>
    public Value Key(string name) => Once(name, () => FollowedKeys.Find(name, stream, key, this));

    public ulong? NextSharedKey()
    {
        control = control is var (shared, drifts) ? (shared, drifts + 1) : null;
        return control?.Key[$"{control?.Drifts}"].Bits;
    }

    /// <summary>Links what a name stands for, or gives it again. A circle of names is a mistake.</summary>
    public Value Once(string name, Func<Value> link)
    {
        if (known.TryGetValue(name, out Value? value))
        {
            return value ?? throw MistakeException.Listed;
        }

        if (trail.IndexOf(name) is >= 0 and var first)
        {
            string[] circle = [.. trail[first..].Append(name).Select(each => each.Replace("controls.", ""))];
            bool isScattered = stream.Scatter.Magnitude > 0 && circle.Intersect(["azimuth", "elevation"]).Any();
            throw new GrainerException($"{string.Join(" follows ", circle)}, which is a circle"
                + (isScattered ? " (scatter joins azimuth and elevation)" : "")
                + "; let one of them follow a control in its place");
        }

        trail.Add(name);
        try
        {
            return value = link();
        }
        finally
        {
            known[name] = value;
            trail.RemoveAt(trail.Count - 1);
        }
    }

    private Value LinkControl(string name, Control found)
    {
        (DrawKey, int)? outer = control;
        control = (DrawKey.Of(Score)["controls"][name], 0);
        try
        {
            return found == ControlsKind.Faulty
                ? throw MistakeException.Listed
                : Link(found.Value).OverPiece(end, Repeats).Under(key["controls"][name]);
        }
        finally
        {
            control = outer;
        }
    }

    // One long chain would otherwise be reported again for each stretch of it.
    private MistakeException TooLong(Value part)
    {
        scope.ReportOnce(
            part.Place, $"it follows through more than {Limits.MaxLinks} steps in a row; shorten the chain");
        return MistakeException.Listed;
    }

    private GrainerException Unknown(string name)
    {
        bool hasKeys = control is null && !IsKeyless && onlyShared is null;
        string[] ofGrain = [.. FollowedKeys.Names, .. SpotLinker.Names, .. FollowedNotes.Names];
        string? nearest = Wording.Nearest(name, [.. Score.Controls.Keys, Time, .. hasKeys ? ofGrain : []]);
        return new GrainerException($"there is no {Wording.Quote(name)} to follow; "
            + (nearest is null ? "" : $"did you mean '{nearest}'? Or ")
            + $"use time{(hasKeys ? ", a key such as duration, a descriptor such as loudness," : "")} or a control"
            + (Score.Controls.Count == 0 ? ", but the score has none" : $": {Wording.Either(Score.Controls.Keys)}"));
    }
}
