using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Grainer.Rendering;
using Grainer.Scores.Format;
using Grainer.Tests.Support;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Grainer.Tests.Scores;

public class ScoreSchemaTests : ScoreFolder
{
    private static readonly JsonSchema Rules = JsonSchema.FromText(ScoreSchema.Text());
    private static readonly JsonSchema TransformRules = JsonSchema.FromText(ScoreSchema.TransformText());

    [Fact]
    public void It_is_a_schema_of_draft_7() =>
        Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(ScoreSchema.Text())).IsValid);

    [Fact]
    public void The_examples_the_starting_score_and_the_docs_pass()
    {
        string[] pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        string[] blocks = [.. pages.SelectMany(page =>
            Regex.Matches(File.ReadAllText(page), "```yaml\r?\n(.*?)```", RegexOptions.Singleline))
            .Select(block => block.Groups[1].Value)];
        string[] examples =
        [
            .. Directory.GetFiles(Repository.PathOf("examples"), "*.yaml", SearchOption.AllDirectories)
                .Where(path => Path.GetFileName(path) != "vowels.yaml").Select(File.ReadAllText),
        ];

        Assert.NotEmpty(blocks);
        Assert.NotEmpty(examples);
        Assert.All([.. examples, .. blocks, StartingScore.Text("a.wav", -3)], text => Assert.True(Passes(text)));
    }

    [Theory]
    [InlineData("streams: {Length: '1', GAP: 100ms, name: 808, timing: Poisson, density: null}")]
    [InlineData("x-a: &a {length: 1}\n$schema: s\nroom:\nstreams: [{<<: *a, bins: {count: {pick: [all, 3]}}}]")]
    [InlineData("streams: [{length: 1, gap: {range: [{line: [-1, 2 ms]}, 1], spread: {Curve: hann, scale: 2}}}]")]
    [InlineData("streams: [{length: 1, source: {pool: [a], index: {sequence: [0]}}, analysis: {shape: flattop}}]")]
    [InlineData("grains: {time: 0}\noutput: {bits: 24}\nroom: {size: [3, 4 m, 5], walls: {floor: none}}")]
    [InlineData("tempo: 96 BPM\nstreams: [{length: 4 Beats, gap: {pick: [1/3 beat, 1 / 2beats, .5 beat]}}]")]
    [InlineData("streams: [{length: 1, density: c−1, band: {low: {line: [C#4, B♭2, F𝄪3]}, high: Ebb10}}]")]
    [InlineData("streams: [{length: 1, fade: 50 ms, balance: True, mute: false}, {length: 1, fade: [0, 1 s]}]")]
    [InlineData("tempo: 9\nstreams: [{length: 1, gap: {points: [[0, 5 ms], [1 beat, 1, -3]], log: true, snap: 1ms}}]")]
    [InlineData("streams: [{length: 1, gap: {Follow: Time, from: [0 s, 1], to: [1, {drift: [1, 2]}], curve: hann}}]")]
    [InlineData("streams: [{length: 1, gap: {follow: gain, times: 80 ms, plus: {curve: hann, rate: 2 Hz}}}]")]
    [InlineData("streams: [{length: 1, pitch: {normal: 1, deviation: 0.1, snap: Minor, root: F#}}]")]
    [InlineData("streams: [{length: 1, transpose: {range: [0, 9], snap: [0, 3.5 st], root: -2, times: 50%}}]")]
    [InlineData("controls: {a: A3, 2: {value: 5 ms, Min: 1 ms, max: 1, midi: 7}}\nstreams: {length: 1}")]
    [InlineData("controls: {1: 0}\nstreams: {length: 1, source: {pool: [a], index: {follow: 1, snap: 1}}}")]
    [InlineData("controls:\nstreams: {length: 1, gain: {follow: time, to: [0, 1], curve: [[0, 0], [1, 50%]]}}")]
    public void What_the_reader_takes_passes(string text)
    {
        Assert.NotEmpty(Load(OneSource + text).Sources);
        Assert.True(Passes(OneSource + text));
    }

    [Theory]
    [InlineData("streems: [{length: 1}]")]
    [InlineData("streams: [{gap: 1}]")]
    [InlineData("streams: [{length: 0}]")]
    [InlineData("streams: [{length: 1, azimut: 3}]")]
    [InlineData("streams: [{length: 1, azimuth: [0, 90]}]")]
    [InlineData("streams: [{length: 1, gap: 3 kHz}]")]
    [InlineData("streams: [{length: 1, gap: '0,1'}]")]
    [InlineData("streams: [{length: 1, density: 1e12}]")]
    [InlineData("streams: [{length: 1, timing: poison}]")]
    [InlineData("streams: [{length: 1, gain: {spread: 1}}]")]
    [InlineData("streams: [{length: 1, gain: {line: [1], pick: [1]}}]")]
    [InlineData("streams: [{length: 1, gain: {line: [1], cycles: 2}}]")]
    [InlineData("streams: [{length: 1, gain: {pick: [{range: [1]}]}}]")]
    [InlineData("streams: [{length: 1, spectrum: [{wrap: {shift: 1}}]}]")]
    [InlineData("streams: [{length: 1, spectrum: [{filter: {points: [[100]]}}]}]")]
    [InlineData("grains: [{time: 0}]\noutput: {bits: 20}")]
    [InlineData("grains: [{time: 0}]\ncurves: {up: [[0, 0], [2, 1]]}")]
    [InlineData("grains: [{time: 0}]\nroom: {size: [9, 9]}")]
    [InlineData("grains: [{time: 0}]\nroom: {size: [9, 9, 9], depth: 2.5}")]
    [InlineData("streams: [{length: 1, density: A}]")]
    [InlineData("tempo: 60\nstreams: [{length: 1, density: 2 beats}]")]
    public void A_mistake_fails_both(string text)
    {
        Assert.NotEmpty(Mistakes(OneSource + text));
        Assert.False(Passes(OneSource + text));
    }

    [Fact]
    public void Keys_have_their_description_and_default()
    {
        JsonNode output = JsonNode.Parse(ScoreSchema.Text())["properties"]["output"]["properties"];

        Assert.Equal("The Ambisonic order.", (string)output["order"]["description"]);
        Assert.Equal((3, "ambix"), ((int)output["order"]["default"], (string)output["format"]["default"]));
    }

    private static bool Passes(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        JsonNode root = ToJson(stream.Documents[0].RootNode);
        return (root["spectrum"] is null ? Rules : TransformRules).Evaluate(root).IsValid;
    }

    /// <summary>Types scalars as YAML 1.2 does, and so as editors do.</summary>
    private static JsonNode ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Select(e => KeyValuePair.Create($"{e.Key}", ToJson(e.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        YamlScalarNode { Style: not ScalarStyle.Plain } quoted => quoted.Value,
        YamlScalarNode { Value: "" or "~" or "null" } => null,
        _ when bool.TryParse($"{node}", out bool truth) => truth,
        _ when double.TryParse($"{node}", NumberStyles.Float, CultureInfo.InvariantCulture, out double x) => x,
        _ => $"{node}",
    };
}
