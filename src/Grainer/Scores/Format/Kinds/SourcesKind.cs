using Grainer.Partials;
using Grainer.Scores.Format.Tables;
using Grainer.Sources;

namespace Grainer.Scores.Format.Kinds;

/// <summary>Sources by name. Reading them loads their files.</summary>
internal sealed class SourcesKind : Kind<SourcesKind.Set>
{
    private static readonly Section<Plan> Table = new(_ => new Plan(), Rules)
    {
        {
            "file", NameKind.File, "a sound, ATS or .het file, a folder or a pattern with *",
            p => p.File, (p, v) => p with { File = v }
        },
        {
            "channel", new WholeKind(1, ushort.MaxValue), "the channel to read, counted from 1",
            p => p.Channel, (p, v) => p with { Channel = v }
        },
        {
            "image", ImageKeys.Image, "what the channels hold, so that grains keep them apart",
            p => p.Image, (p, v) => p with { Image = v }
        },
        {
            "loop", Quantities.Switch, "whether the sound repeats beyond its ends",
            p => p.Loop, (p, v) => p with { Loop = v }
        },
        { "from", new ClockKind(), "where it starts, in seconds or m:ss", p => p.From, (p, v) => p with { From = v } },
        { "to", new ClockKind(), "where it ends, in seconds or m:ss", p => p.To, (p, v) => p with { To = v } },
        {
            "high-pass", new NumberKind(Unit.Hertz, 1, Limits.MaxFrequency), "the Hz below which it is filtered out",
            p => p.HighPass, (p, v) => p with { HighPass = v }
        },
        { "bell", RecipeKeys.Bell, "Risset's bell, in place of a file", p => p.Bell, (p, v) => p with { Bell = v } },
        {
            "glissando", RecipeKeys.Glissando, "the endless glissando, in place of a file",
            p => p.Glissando, (p, v) => p with { Glissando = v }
        },
        {
            "partials", RecipeKeys.Partials, "sinusoids of your own, in place of a file",
            p => p.Partials, (p, v) => p with { Partials = v }
        },
        {
            "input", InputKeys.Channel, "the channel of a live input, counted from 1, in place of a file",
            p => p.Input, (p, v) => p with { Input = v }
        },
        {
            "memory", InputKeys.Memory, "the seconds that a live input keeps",
            p => p.Memory, (p, v) => p with { Memory = v }
        },
        {
            "freeze", InputKeys.Freeze, "from 0.5, a live input neither records nor forgets",
            p => p.Freeze, (p, v) => p with { Freeze = v }
        },
        new Rivals("file", "bell", "glissando", "partials", "input"),
        new Rivals("channel", "image"),
    };

    public override bool MayBeEmpty => true;

    public override Set Read(Node node, Scope scope)
    {
        Dictionary<string, Source> sources = [];
        Dictionary<string, IReadOnlyList<string>> groups = [];
        foreach (Node.Entry entry in node.Named("names with files, such as voice: voice.wav"))
        {
            Place place = (entry.Value.Find("file") ?? entry.Value).Place;
            bool loaded = scope.Try(entry.Name, 0, place, () => Load(entry, place, sources, groups, scope));
            if (!loaded && !groups.ContainsKey(entry.Name))
            {
                // A faulty source keeps its name, so that its uses are not reported as well.
                sources[entry.Name] = StandIn();
            }
        }

        return Check(new Set(sources, groups), scope);
    }

    public override Set Check(Set value, Scope scope)
    {
        foreach ((string name, IReadOnlyList<string> members) in value.Groups)
        {
            if (members.Count == 0 || value.Sources.ContainsKey(name))
            {
                throw new GrainerException($"the group '{name}' needs a source, and a name of its own");
            }

            if (members.FirstOrDefault(member => !value.Sources.ContainsKey(member)) is { } stranger)
            {
                throw new GrainerException($"{name}: {Wording.Unknown("source", stranger, value.Sources.Keys)}");
            }
        }

        foreach ((string name, Source source) in value.Sources.Where(each => each.Value is LiveInput))
        {
            scope.Try(name, 0, null, () => InputKeys.Check((LiveInput)source, scope));
        }

        return value;
    }

    public override Schema Describe(Definitions definitions) =>
        Schema.Named(Schema.AnyOf(NameKind.File.Describe(definitions), Table.Describe(definitions)));

    private static void Load(
        Node.Entry entry, Place place, Dictionary<string, Source> sources,
        Dictionary<string, IReadOnlyList<string>> groups, Scope scope)
    {
        NameKind.Label.Read(entry.Key, scope);
        Plan plan = entry.Value.Entries is null
            ? new Plan { File = NameKind.File.Read(entry.Value, scope) }
            : Table.Read(entry.Value, scope);
        if (plan.Input is { } channel)
        {
            sources[entry.Name] = new LiveInput { Channel = channel, Memory = plan.Memory, Freeze = plan.Freeze };
            return;
        }

        if ((plan.Bell ?? plan.Glissando ?? (object?)plan.Partials) is not null)
        {
            (ulong, double?) text = (entry.Value.Digest(0), scope.Score.Tempo);
            (sources[entry.Name], List<string> doubts) = LoadedFiles.Get(scope.Files, [], text, () => Cook(plan));
            scope.Warnings.AddRange(doubts);
            return;
        }

        if (plan is { Image: not null, Channel: not null })
        {
            throw MistakeException.Listed;
        }

        string path = ScorePaths.Resolve(plan.File ?? throw MistakeException.Listed, scope.Folder);
        List<string>? files = ScorePaths.Expand(path, scope.Warnings);
        var loader = new SourceLoader(plan.Options, isOneOfMany: files is not null);
        List<(string, string)> warnings = [];
        if (files is null)
        {
            Add(entry.Name, ScorePaths.Existing(path));
            scope.Warnings.AddRange(FileWarnings.Fold(warnings));
            return;
        }

        List<string> members = [.. files.Select(file => $"{entry.Name}/{ScorePaths.NameWithin(path, file)}")];
        groups[entry.Name] = members;
        foreach ((int i, string member) in members.ToArray().Index())
        {
            if (!scope.Try(null, i, place, () => AddMember(member, files[i])))
            {
                sources[member] = StandIn();
            }
        }

        scope.Warnings.AddRange(FileWarnings.Fold(warnings));

        void AddMember(string name, string file)
        {
            try
            {
                Add(name, file);
            }
            catch (GrainerException refusal) when (members.Count > 1 && ScorePaths.MayLeaveOut(path, file))
            {
                members.Remove(name);
                scope.Warnings.Add($"{path} leaves out a file: {refusal.Message}");
            }
        }

        void Add(string name, string file)
        {
            // What is kept takes the same share of a folder's room as when it was loaded.
            long room = loader.Room;
            (Source source, long taken) = LoadedFiles.Get(
                scope.Files, [file], (plan.Options, files is null), () => (loader.Load(file), room - loader.Room));
            loader.Room = room - taken;
            scope.InputFiles.Add(source.File!);
            warnings.AddRange(source.Warnings.Select(text => (file, text)));
            if (!sources.TryAdd(name, source))
            {
                throw new GrainerException($"two sources are named '{name}'; rename one");
            }
        }
    }

    private static (Source Source, List<string> Warnings) Cook(Plan plan)
    {
        var recipe = (PartialSource)plan.Recipe()!;
        List<string> warnings = [];
        PartialModel model = new SourceLoader(plan.Options).Shape(recipe.Model, "the recipe", warnings);
        return (ReferenceEquals(model, recipe.Model) ? recipe : new(model, recipe.Loops), warnings);
    }

    private static void Rules(Plan plan, Review review)
    {
        if (review.Gives("input"))
        {
            foreach (string key in Table.Names.Except(["input", "memory", "freeze"]).Where(review.Gives))
            {
                review.Report(key, "does not go with a live input, which takes only memory and freeze");
            }

            return;
        }

        foreach (string key in ((string[])["memory", "freeze"]).Where(review.Gives))
        {
            review.Report(key, "is for a live input; give input: 1 in place of a file, or leave it out");
        }

        int given = new object?[] { plan.File, plan.Bell, plan.Glissando, plan.Partials }.Count(one => one is not null);
        if (review.Trusts("file", "bell", "glissando", "partials") && given != 1)
        {
            review.Report("file", given == 0
                ? "is missing; give a file, or a recipe such as bell: {frequency: 440}"
                : "give only one of file, bell, glissando and partials");
        }

        if (plan.Image is not null && (plan.Channel is not null || (plan.File is null && given > 0)))
        {
            review.Report(
                "image", plan.Channel is null ? "only a sound file has one" : "give image or channel, not both");
        }

        if (review.Trusts("from", "to") && plan.To <= plan.From)
        {
            review.Report("to", $"must be later than from, which is {Wording.Show(plan.From)} s");
        }
    }

    // It is made of partials, which every use of a source accepts.
    private static Source StandIn() => Source.FromPartials(new PartialModel { Partials = [], Duration = 1 });

    internal sealed record Set(
        IReadOnlyDictionary<string, Source> Sources, IReadOnlyDictionary<string, IReadOnlyList<string>> Groups);

    private sealed record Plan(string? File = null, int? Channel = null, bool Loop = false)
    {
        public RecipeKeys.BellPlan? Bell { get; init; }

        public RecipeKeys.GlissandoPlan? Glissando { get; init; }

        public IReadOnlyList<Partial>? Partials { get; init; }

        public SourceImage? Image { get; init; }

        public int? Input { get; init; }

        public double Memory { get; init; } = new LiveInput().Memory;

        public Value Freeze { get; init; } = 0;

        public double From { get; init; }

        public double? To { get; init; }

        public double? HighPass { get; init; }

        public SourceOptions Options =>
            new() { Channel = Channel, Image = Image, Loop = Loop, From = From, To = To, HighPass = HighPass };

        public Source? Recipe()
        {
            if (Bell is not null)
            {
                return Source.FromPartials(Recipes.Bell(Bell.Frequency, Bell.Duration), Loop);
            }

            if (Glissando is not null)
            {
                (double top, double cycle, bool rising, double width) = Glissando;
                return Source.FromPartials(Recipes.Glissando(top, cycle, rising, width), loop: true);
            }

            return Partials is null ? null : RecipeKeys.FromPartials(Partials, Loop);
        }
    }
}
