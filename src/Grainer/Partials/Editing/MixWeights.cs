using System.Globalization;
using Grainer.Files;

namespace Grainer.Partials.Editing;

/// <summary>
/// What each of two sounds gives to each partial of a mix. The file has lines such as <c>amplitude: 3 0.8 0.2</c> and
/// <c>frequency: default 1 0</c>; other lines, and what follows the weights, are comments.
/// </summary>
internal sealed class MixWeights
{
    private const int Default = -1;
    private const int MostBytes = 4 << 20;
    private const double MostWeight = 1e6;
    private const string AmplitudeKey = "amplitude", FrequencyKey = "frequency";

    private readonly Dictionary<(string Key, int Partial), Entry> given = [];
    private readonly List<string> warnings = [];
    private string name = "";

    /// <summary>The weights of the noise bands, which are those of an amplitude that has no line of its own.</summary>
    public Pair Noise => Amplitude(Default);

    public static MixWeights Read(string path) => Parse(TextFile.Read(path, MostBytes), path);

    public static MixWeights Parse(string text, string name)
    {
        var weights = new MixWeights { name = name };
        string[] lines = text.Split('\n');
        for (int i = 0; i < lines.Length; i++)
        {
            weights.Add(lines[i], i + 1);
        }

        if (weights.given.Count == 0)
        {
            weights.warnings.Add($"{name} has no line that starts with `amplitude:` or `frequency:`");
        }

        return weights;
    }

    public Pair Amplitude(int partial) => Find(AmplitudeKey, partial);

    public Pair Frequency(int partial) => Find(FrequencyKey, partial);

    /// <summary>What in the file has no effect on a mix of so many partials.</summary>
    public IEnumerable<string> Warnings(int partials)
    {
        int[] unused = [.. given.Where(entry => entry.Key.Partial >= partials).Select(entry => entry.Value.Line)];
        return unused.Length == 0
            ? warnings
            : warnings.Append($"{name}:{unused.Min()}: this is unused, as the last partial is {partials - 1}");
    }

    /// <summary>Lists the default weights and the partials' own, in a form that can be edited and read back.</summary>
    public void Write(TextWriter text, int partials)
    {
        void Line(string start, Pair pair) =>
            text.WriteLine(FormattableString.Invariant($"{start} {pair.First} {pair.Second}"));
        foreach (string key in (string[])[AmplitudeKey, FrequencyKey])
        {
            Line($"{key}: default", Find(key, Default));
            foreach (int partial in Enumerable.Range(0, partials).Where(partial => given.ContainsKey((key, partial))))
            {
                Line($"{key}: {partial}", Find(key, partial));
            }
        }
    }

    private Pair Find(string key, int partial)
    {
        if (given.TryGetValue((key, partial), out Entry own))
        {
            return own.Weights;
        }

        return given.TryGetValue((key, Default), out Entry usual) ? usual.Weights : new Pair(0.5, 0.5);
    }

    private void Add(string text, int line)
    {
        // A byte order mark stands inside a file that was joined from two.
        text = text.Replace('\uFEFF', ' ').Replace('\u2212', '-');
        string[] halves = text.Split(':', 2, StringSplitOptions.TrimEntries);
        string key = halves[0].ToLowerInvariant();
        if (halves.Length == 2 && key is AmplitudeKey or FrequencyKey)
        {
            AddWeights(key, Words(halves[1]), line);
        }
        else if (LooksLikeWeights(Words(text)))
        {
            warnings.Add($"{name}:{line}: this is taken as a comment, as weights follow `amplitude:` or `frequency:`");
        }
    }

    private void AddWeights(string key, string[] words, int line)
    {
        string place = $"{name}:{line}";
        if (words.Length < 3)
        {
            throw new GrainerException($"{place}: `{key}:` takes a partial and two weights, as in `{key}: 0 0.7 0.3`");
        }

        int partial = PartialIn(words[0]) ?? throw new GrainerException(
            $"{place}: the partial is a whole number from 0, or `default`, not {TextFile.Quote(words[0])}");
        double Weight(string word) => Number(word) ?? throw new GrainerException(
            $"{place}: a weight is a number such as 0.5, within ±{MostWeight:0}, not {TextFile.Quote(word)}");
        if (given.TryGetValue((key, partial), out Entry earlier))
        {
            warnings.Add($"{place}: these weights replace those of line {earlier.Line}");
        }

        given[(key, partial)] = new Entry(new Pair(Weight(words[1]), Weight(words[2])), line);
    }

    private static bool LooksLikeWeights(string[] words) => words.Length >= 4
        && PartialIn(words[1]) is not null && Number(words[2]) is not null && Number(words[3]) is not null;

    private static string[] Words(string text) =>
    [
        .. text.Replace(';', ' ').Replace("#", " #").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.TrimEnd(',')),
    ];

    private static int? PartialIn(string word)
    {
        if (word.Equals("default", StringComparison.OrdinalIgnoreCase))
        {
            return Default;
        }

        return int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int partial) ? partial : null;
    }

    private static double? Number(string word)
    {
        // Spaces part the words, so a comma inside one is a decimal comma.
        bool isNumber =
            double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && Math.Abs(value) <= MostWeight ? value : null;
    }

    /// <summary>The factors of the first sound and the second.</summary>
    public readonly record struct Pair(double First, double Second);

    private readonly record struct Entry(Pair Weights, int Line);
}
