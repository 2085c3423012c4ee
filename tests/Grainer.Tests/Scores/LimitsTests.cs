using System.Globalization;
using System.Reflection;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scores;

public class LimitsTests : ScoreFolder
{
    // The row of docs/limits.md that states each constant.
    private static readonly Dictionary<string, string> Rows = new (string Row, string Constants)[]
    {
        ("Sample rate", "MinRate MaxRate"), ("A stream's `start`", "MaxTime"), ("Streams", "MaxStreams"),
        ("`density`", "MaxDensity"), ("`gap`", "MinGap"), ("`duration`", "MaxDuration"), ("`scan`", "MaxScan"),
        ("`distance`", "MaxDistance MinWallDistance"), ("`transpose`", "MaxTranspose"), ("`pitch`", "MaxPitch"),
        ("`level`", "MaxLevel"), ("`gain`", "MaxGain"), ("Any other", "MaxNumber"), ("A curve's", "MaxBend"),
        ("Echo", "MaxRoomDepth"), ("A wall filter", "MaxFilterGain MinQ MaxQ"), ("Reverb `decay`", "MinDecay MaxDecay"),
        ("Reverb `delay`", "MaxReverbDelay"), ("Analysis `size`", "MinAnalysisSize MaxAnalysisSize"),
        ("Analysis `window`", "MaxWindowSizes"), ("Different", "MaxAnalyses"), ("Score file", "MaxScoreBytes"),
        ("Nesting", "MaxNesting"), ("Items", "MaxNodes"), ("Grain list file", "MaxGrainListBytes"),
        ("Rows", "MaxGrains"), ("Mistakes", "MaxMistakes"), ("Format", "Version"), ("Steps", "MaxSteps"),
        ("Presets", "MaxPresets"), ("Points", "MaxPoints MaxFrequency"),
        ("Idle steps", "MaxSilentSteps IdleStepsPerGrain"), ("`weights`", "MaxWeights"),
        ("Following", "MaxLinks MaxWork"), ("Forms that follow", "MaxLinkedForms"),
        ("`among`", "MaxAmong"),
        ("`cycles`", "MaxCycles"), ("A grain's `filter`", "MaxGrainQ"), ("A `flock`", "MaxBirds MaxFlockPace"),
        ("A live input's", "MinMemory MaxMemory"),
        ("`notes`", "MaxMidiBytes MaxNotes MaxLiveNotes"),
    }.SelectMany(row => row.Constants.Split(' ').Select(name => KeyValuePair.Create(name, row.Row))).ToDictionary();

    [Fact]
    public void The_page_states_every_limit()
    {
        string[] page = File.ReadAllLines(Repository.PathOf("docs/limits.md"));
        Assert.All(typeof(Limits).GetFields(BindingFlags.Public | BindingFlags.Static), limit =>
        {
            double value = Convert.ToDouble(limit.GetValue(null), CultureInfo.InvariantCulture);
            value /= limit.Name.EndsWith("Bytes", StringComparison.Ordinal) ? 1 << 20 : 1;
            string start = $"| {Rows[limit.Name]}";
            string row = Assert.Single(page, line => line.StartsWith(start, StringComparison.Ordinal));
            Assert.Contains(
                value.ToString("#,0.######", CultureInfo.InvariantCulture), row.Split(' ', '±').Select(Word));
        });

        static string Word(string word) => word.TrimEnd(',', ';');
    }

    [Fact]
    public void Merges_count_as_aliases() => Assert.Contains("aliases", Mistakes("a0: &a0 {k: 1}\n" + string.Concat(
        Enumerable.Range(1, 20).Select(n => $"a{n}: &a{n} {{<<: [*a{n - 1}, *a{n - 1}, *a{n - 1}]}}\n")))[0]);

    [Fact]
    public void Analyses_are_counted_across_streams() => Assert.Contains("different analyses", Assert.Single(Mistakes(
        OneSource + "streams:\n" + string.Concat(Enumerable.Range(1, Limits.MaxAnalyses + 1)
            .Select(hop => $"- {{length: 1, bins: {{}}, analysis: {{hop: {hop}}}}}\n")))));

    [Fact]
    public void Weights_are_bounded()
    {
        string ones = string.Join(", ", Enumerable.Repeat(1, 10_001));

        Assert.Contains("may have 10000 weights", Assert.Single(Mistakes(
            OneSource + $"streams: [{{length: 1, pitch: {{pick: [{ones}], weights: [{ones}]}}}}]")));
    }
}
