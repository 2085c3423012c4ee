using System.Runtime.CompilerServices;

namespace Grainer.Scores.Format;

/// <summary>Reads a scale and its root as a score writes them.</summary>
internal static class ScaleReader
{
    private const string Root = "a note, such as A, F# or Bb3, or semitones, such as -3";

    // Every stream may name the same file, which one reading of a score then opens once.
    private static readonly ConditionalWeakTable<Scope, Dictionary<string, Scale>> Loaded = [];

    private static string Choices =>
        $"{string.Join(", ", Scale.BuiltInNames)}, a list of semitones such as [0, 3, 7], or a Scala file";

    /// <summary>Reads a list of semitones, the name of a built-in scale, or the path of a Scala file.</summary>
    public static Scale Read(Node node, Scope scope)
    {
        if (node.Items is { Count: > 0 and <= Limits.MaxPoints } degrees)
        {
            return Scale.FromSemitones(
                scope.ReadEach(degrees, degree => Scale.InRange(Unit.Semitones.Read(degree, scope), "a degree")));
        }

        string word = string.IsNullOrWhiteSpace(node.Text) ? throw node.IsNot(Choices) : node.Text;
        try
        {
            return Scale.BuiltIn(word) ?? ReadFile(word, scope);
        }
        catch (GrainerException fault) when (fault is not MistakeException)
        {
            throw new MistakeException(node.Place, fault.Message);
        }
    }

    /// <summary>Reads a note's name or a number, as semitones from middle C.</summary>
    public static double ReadRoot(Node node)
    {
        double root = (node.Text is { } text ? Note.Semitones(text) ?? Unit.Semitones.Plain(text) : null)
            ?? throw node.IsNot(Root);
        return Math.Abs(root) <= Scale.MaxSemitones
            ? root
            : throw node.IsNot($"a root within {Scale.MaxSemitones} semitones of 0");
    }

    public static Schema Describe(Definitions definitions) => definitions.Refer("scale", null, () => Schema.AnyOf(
        Schema.List(Schema.AnyOf(Schema.Of("number"), Unit.Semitones.Describe(definitions)), 1, Limits.MaxPoints),
        Schema.Of("string").With("minLength", 1).With("examples", Scale.BuiltInNames.ToArray())));

    public static Schema DescribeRoot(Definitions definitions) => definitions.Refer("root", null, () => Schema.AnyOf(
        Schema.Of("number"),
        Unit.Semitones.Describe(definitions),
        Schema.Text($@"[\s“‘]*{Note.LetterPattern}{Note.OctavePattern}?[\s”’]*")
            .With("patternErrorMessage", $"Expected {Root}.")));

    private static Scale ReadFile(string word, Scope scope)
    {
        string path = ScorePaths.Resolve(word, scope.Folder);
        if (!word.AsSpan().ContainsAny(@"./\") && !File.Exists(path))
        {
            throw new GrainerException($"unknown scale {Wording.Quote(word)}; "
                + (File.Exists($"{path}.scl") ? $"did you mean '{word}.scl'?" : $"use {Choices}"));
        }

        Dictionary<string, Scale> loaded = Loaded.GetOrCreateValue(scope);
        if (!loaded.TryGetValue(path, out Scale? scale))
        {
            scope.InputFiles.Add(Path.GetFullPath(ScorePaths.Existing(path)));
            loaded[path] = scale = ScalaFile.Read(path, (place, message) => scope.Warn(place, message));
        }

        return scale;
    }
}
