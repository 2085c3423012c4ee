using System.Collections.ObjectModel;
using System.Text;
using Grainer.Ambisonics;
using Grainer.Files;
using Grainer.Scores.Format;
using Grainer.Scores.Format.Values;
using Grainer.Sources;

namespace Grainer.Scores;

/// <summary>A piece: its sources, the streams of grains that read them, and the space in which they sound.</summary>
public sealed partial record Score
{
    /// <summary>The output's samples a second.</summary>
    public int Rate { get; init; } = 48000;

    /// <summary>Decides every random draw.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Beats a minute, for <see cref="Beats"/>. Times are held in seconds, so a change moves none.</summary>
    public double? Tempo { get; init; }

    /// <summary>The level of the whole piece, in dB.</summary>
    public double Level { get; init; }

    /// <summary>How exactly grains read their sounds.</summary>
    public Quality Quality { get; init; }

    /// <summary>What the sound field is turned into.</summary>
    public OutputSettings Output { get; init; } = new();

    /// <summary>The sounds that grains read, by name.</summary>
    public IReadOnlyDictionary<string, Source> Sources { get; init; } = ReadOnlyDictionary<string, Source>.Empty;

    /// <summary>Names that stand for a random pick among several of <see cref="Sources"/>, as a folder does.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> SourceGroups { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    /// <summary>The score's own curves, by name. One of these hides a built-in curve of the same name.</summary>
    public IReadOnlyDictionary<string, Curve> Curves { get; init; } = ReadOnlyDictionary<string, Curve>.Empty;

    /// <summary>The responses that a <see cref="Filter"/> can name as its presets.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<(double Hz, double Decibels)>> Filters { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<(double, double)>>.Empty;

    /// <summary>The values that all streams can follow, by name.</summary>
    public IReadOnlyDictionary<string, Control> Controls { get; init; } = ReadOnlyDictionary<string, Control>.Empty;

    /// <summary>The phase vocoder's settings, for grains whose stream has none.</summary>
    public Analysis Analysis { get; init; } = new();

    /// <summary>The walls that give echoes, if any.</summary>
    public Room? Room { get; init; }

    /// <summary>Whether the air takes treble from each grain and echo along its path.</summary>
    public bool Air { get; init; }

    /// <summary>The reverb, if any.</summary>
    public ReverbSettings? Reverb { get; init; }

    /// <summary>How the listener's head is turned, if at all.</summary>
    public Listener? Listener { get; init; }

    /// <summary>The streams of grains.</summary>
    public IReadOnlyList<GrainStream> Streams { get; init; } = [];

    /// <summary>Single grains, in any order.</summary>
    public IReadOnlyList<Grain> Grains { get; init; } = [];

    /// <summary>What was doubtful in the score and its files but did not stop them being read.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The places of those warnings that have one.</summary>
    internal IReadOnlyDictionary<string, Remark> Remarks { get; init; } = ReadOnlyDictionary<string, Remark>.Empty;

    /// <summary>The full path of every file that was read, the score's own included.</summary>
    internal IReadOnlyList<string> InputFiles { get; init; } = [];

    internal bool HasImages => Sources.Values.Any(source => source is SampledSource { Channels.Length: > 0 });

    /// <summary>Where the last stream ends, muted or not, in seconds.</summary>
    internal double End
    {
        get
        {
            double end = 0;
            foreach (GrainStream stream in Streams)
            {
                end = Math.Max(end, stream.End);
            }

            return end;
        }
    }

    /// <summary>The seconds that a line spans in a value of the whole piece, such as the listener's.</summary>
    internal double SharedSpan => Math.Max(
        Streams.Count > 0 ? End : Grains.Select(grain => grain.Time + grain.Duration).DefaultIfEmpty().Max(),
        Limits.MinGap);

    /// <summary>Whether a stream that is not muted takes live notes.</summary>
    internal bool AwaitsNotes => Streams.Any(stream => stream.AwaitsNotes);

    /// <summary>Reads a score file, and the files that it names.</summary>
    /// <exception cref="GrainerException">The score has mistakes. The message lists them, one to a line.</exception>
    public static Score Load(string path) => ScoreReader.Load(path);

    /// <summary>Reads a score from YAML or JSON text, and the files that it names.</summary>
    /// <param name="text">The score.</param>
    /// <param name="folder">Where its relative paths start; by default, the current folder.</param>
    /// <exception cref="GrainerException">The score has mistakes. The message lists them, one to a line.</exception>
    public static Score Parse(string text, string folder = ".") => ScoreReader.Parse(text, folder);

    /// <summary>The seconds that so many beats take at the score's <see cref="Tempo"/>.</summary>
    /// <exception cref="GrainerException">The score has no tempo above 0.</exception>
    public double Beats(double beats) => Tempo is double tempo and > 0
        ? beats * 60 / tempo
        : throw new GrainerException("beats need a tempo; set the score's Tempo above 0");

    /// <summary>The score with only these streams sounding, and no single grains. Their grains stay the same.</summary>
    /// <exception cref="GrainerException">No stream has one of the names.</exception>
    public Score Solo(params IEnumerable<string> names)
    {
        HashSet<int> kept = StreamsNamed(names);
        return Muting(i => !kept.Contains(i)) with { Grains = [] };
    }

    /// <summary>The score with these streams muted. All other grains stay the same.</summary>
    /// <exception cref="GrainerException">No stream has one of the names.</exception>
    public Score Mute(params IEnumerable<string> names)
    {
        HashSet<int> dropped = StreamsNamed(names);
        return Muting(i => Streams[i].Mute || dropped.Contains(i));
    }

    /// <summary>The score with a control held at a number.</summary>
    /// <exception cref="GrainerException">There is no such control, or the number is not finite.</exception>
    public Score Set(string control, double number)
    {
        string name = ControlNamed(control);
        Dictionary<string, Control> controls = new(Controls) { [name] = Controls[name] with { Value = number } };
        return this with { Controls = controls };
    }

    /// <summary>The valid score with its values <see cref="Linker">linked</see>, ready to be drawn.</summary>
    internal Score Linked() => Linker.Link(LiveInput.Recorded(this));

    /// <summary>A control's name as the score spells it.</summary>
    /// <exception cref="GrainerException">There is no such control.</exception>
    internal string ControlNamed(string name) => FindControl(name)?.Name ?? throw new GrainerException(
        $"unknown control {Wording.Quote(name)}; "
        + (Controls.Count == 0 ? "the score has none" : $"use {Wording.Either(Controls.Keys)}"));

    internal (string Name, Control Control)? FindControl(string name)
    {
        // Keys are looked up here too, and a search through many controls for each of them would be slow.
        name = Ascii.IsValid(name) || Controls.ContainsKey(name) ? name : Wording.Spelling(Controls.Keys, name);
        return Controls.TryGetValue(name, out Control? control) ? (name, control) : null;
    }

    /// <summary>Holds a score made or changed in code to the rules of a score file.</summary>
    /// <exception cref="GrainerException">The score has mistakes. The message lists them, one to a line.</exception>
    internal void Validate() => ScoreReader.Check(this);

    /// <summary>The same for all but the single grains, which no change of a control touches.</summary>
    internal void ValidateStreams() => (this with { Grains = [] }).Validate();

    /// <summary>Its crossover belongs to its own loudspeakers, and must not stand in the way of others.</summary>
    internal Score WithoutUnfitCrossover()
    {
        string? reason = Output switch
        {
            { Crossover: null } => null,
            { Layout: null } => "it needs a layout",
            { Format: OutputFormat.Speakers, Layout.Subwoofers: [] } => $"the layout {Output.Layout} has no subwoofer",
            _ => null,
        };
        return reason is null ? this : this with
        {
            Output = Output with { Crossover = null },
            Warnings = [.. Warnings, $"the score's crossover is ignored: {reason}"],
        };
    }

    internal Curve? FindCurve(string name) => Curves.GetValueOrDefault(name) ?? Curve.BuiltIn(name);

    /// <summary>The name to use where none is given: that of the only source, or of the only folder.</summary>
    internal string? OnlySource()
    {
        if (Sources.Count == 1)
        {
            return Sources.Keys.First();
        }

        bool isOneGroup = SourceGroups.Count == 1 && SourceGroups.Values.First().Count == Sources.Count;
        return isOneGroup ? SourceGroups.Keys.First() : null;
    }

    /// <summary>The sources that a valid stream's grains may read.</summary>
    internal IEnumerable<Source> SourcesOf(GrainStream stream)
    {
        IReadOnlyList<string> names = stream.Source?.Names ?? [OnlySource()!];
        return names.SelectMany(name => SourceGroups.GetValueOrDefault(name) ?? [name]).Select(name => Sources[name]);
    }

    internal string StreamName(int index) => Streams[index].Name ?? $"stream-{index + 1}";

    /// <summary>Every stream keeps its place in the list, which can decide its name and its draws.</summary>
    internal Score Muting(Func<int, bool> isMuted) =>
        this with { Streams = [.. Streams.Select((stream, i) => stream with { Mute = isMuted(i) })] };

    private HashSet<int> StreamsNamed(IEnumerable<string> names)
    {
        IEnumerable<int> all = Enumerable.Range(0, Streams.Count);
        ILookup<string, int> streams = all.ToLookup(i => UnicodeForm.KeyOf(StreamName(i)));
        return [.. names.SelectMany(Named)];

        IEnumerable<int> Named(string name) =>
            streams[UnicodeForm.KeyOf(name)] is var found && found.Any() ? found : throw Unknown(name);

        GrainerException Unknown(string name) => new($"unknown stream {Wording.Quote(name)}; " + (Streams.Count == 0
            ? "the score has none"
            : $"use {Wording.Either(all.Select(StreamName).Distinct())}"));
    }
}
