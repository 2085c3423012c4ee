namespace Grainer.Scores.Format.Kinds;

/// <summary>A stream's notes: a MIDI file or the word <c>live</c>, alone or with keys. Reading loads it.</summary>
internal sealed class NotesKind : Kind<Notes>
{
    private const string Live = "live";

    private static readonly RootKind Root = new();

    private static readonly Section<Plan> Table = new(_ => new Plan(), Rules)
    {
        {
            "file", NameKind.File, "a Standard MIDI File, or the word live",
            p => p.File, (p, v) => p with { File = v }, true
        },
        {
            "track", new WholeKind(1, ushort.MaxValue), "the only track to play, counted from 1",
            p => p.Track, (p, v) => p with { Track = v }
        },
        {
            "channel", new WholeKind(1, 16), "the only channel to play",
            p => p.Channel, (p, v) => p with { Channel = v }
        },
        { "root", Root, "the key at which grains keep their pitch", p => p.Root, (p, v) => p with { Root = v } },
    };

    public override Notes Read(Node node, Scope scope)
    {
        int faults = scope.Faults;
        Plan plan = node.Items is not null ? throw node.IsNot($"a MIDI file, {Live}, or keys such as file and root")
            : node.Entries is null ? new Plan { File = NameKind.File.Read(node, scope) }
            : Table.Read(node, scope);
        if (scope.Faults > faults)
        {
            throw MistakeException.Listed;
        }

        if (plan.IsLive)
        {
            return Notes.Live with { Root = plan.Root };
        }

        string path = ScorePaths.Find(plan.File!, scope.Folder);
        scope.InputFiles.Add(Path.GetFullPath(path));
        Notes notes = LoadedFiles.Get(
            scope.Files, [path], (plan.Track, plan.Channel), () => Notes.FromFile(path, plan.Track, plan.Channel));
        scope.Warnings.AddRange([.. notes.Warnings.Except(scope.Warnings)]);
        return notes with { Root = plan.Root };
    }

    public override Notes Check(Notes value, Scope scope)
    {
        scope.Try("root", 0, null, () => Root.Check(value.Root, scope));
        return value;
    }

    public override Schema Describe(Definitions definitions) => Schema.AnyOf(
        NameKind.File.Describe(definitions).With("examples", (string[])[Live]), Table.Describe(definitions));

    private static void Rules(Plan plan, Review review)
    {
        if (plan.IsLive && (plan.Track ?? plan.Channel) is not null)
        {
            review.Report(plan.Track is null ? "channel" : "track", "live notes have neither tracks nor channels");
        }
    }

    private sealed record Plan(
        string? File = null, int? Track = null, int? Channel = null, double Root = Stroke.MiddleC)
    {
        public bool IsLive => Live.Equals(File, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A key, by its number or by the name of its note.</summary>
    private sealed class RootKind : Kind<double>
    {
        private readonly NumberKind number = new(Unit.None, 0, Stroke.Most);

        public override double Read(Node node, Scope scope) => Check(
            (node.Text is { } text ? Stroke.MiddleC + Note.Semitones(text) ?? Unit.None.Plain(text) : null)
                ?? throw node.IsNot("a note such as A3, or a key such as 57"),
            scope);

        public override double Check(double value, Scope scope) => number.Check(value, scope);

        public override Schema Describe(Definitions definitions) => Schema.AnyOf(
            number.Describe(definitions), Schema.Text($"{Note.LetterPattern}{Note.OctavePattern}?"));
    }
}
