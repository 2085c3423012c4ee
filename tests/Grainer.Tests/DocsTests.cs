using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Grainer.Cli;
using Grainer.Cli.Commands;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.Tests.Support;

namespace Grainer.Tests;

/// <summary>Does what the manual says, and sees that it leaves nothing out.</summary>
public sealed class DocsTests
{
    private const string FromClone = "dotnet run --project src/Grainer.Cli -- ";

    private static readonly Page Readme = new("README.md");

    private static readonly Page[] Manual = [.. Page.All.Where(page => Path.GetDirectoryName(page.Name) == "docs")];

    public static TheoryData<string> PagesWithCode =>
        [.. Page.All.Where(page => page.CodeIn("yaml").Concat(page.CodeIn("sh")).Any()).Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void A_page_runs_from_top_to_bottom_with_no_warning(string name)
    {
        using TempFolder folder = StandIns.Folder();
        foreach ((string language, string code) in new Page(name).Blocks)
        {
            if (language == "yaml")
            {
                TryScore(code, folder);
            }
            else if (language == "sh")
            {
                RunCommands(code, folder);
            }
        }
    }

    [Fact]
    public void Commands_in_sentences_have_only_words_that_the_tool_knows() => Assert.All(
        Page.All.SelectMany(page => page.Spans).Where(span => Regex.IsMatch(span, "^grainer [a-z]")),
        span => Assert.Empty(Program.CreateRoot().Parse(Arguments(span)).UnmatchedTokens));

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.Empty(
        from page in Page.All from link in page.Links where !Resolves(page, link) select $"{page}: {link}");

    [Fact]
    public void The_readme_lists_every_page() =>
        Assert.All(Manual, page => Assert.Contains($"]({page.Name}) |", Readme.Text));

    [Fact]
    public void The_readme_shows_the_score_that_it_renders() =>
        Assert.Equal(new Page("examples/spiral.yaml").Text, Readme.CodeIn("yaml").First());

    [Fact]
    public void Every_example_is_listed() => Assert.Equal(
        Directory.GetFiles(Repository.PathOf("examples"), "*.yaml", SearchOption.AllDirectories)
            .Select(Path.GetFileName).Order(),
        new Page("examples/README.md").Links.Where(link => Path.GetExtension(link) == ".yaml")
            .Select(Path.GetFileName).Order());

    [Fact]
    public void Every_key_is_documented()
    {
        string[] keys = [.. new[] { ScoreSchema.Text(), ScoreSchema.TransformText() }
            .SelectMany(schema => KeysIn(JsonNode.Parse(schema)))];
        Page[] reference =
            [new("docs/score.md"), new("docs/motion.md"), new("docs/spectrum.md"), new("docs/sources.md")];

        Assert.Contains("azimuth", keys);
        Assert.Empty(keys.Except(WordsIn(reference)).Except(reference.SelectMany(page => page.Anchors)));
    }

    [Fact]
    public void Every_command_and_option_is_documented()
    {
        Command[] commands = [.. Program.CreateRoot().Subcommands.SelectMany(each => each.Subcommands.Prepend(each))];
        IEnumerable<string> flags = commands.SelectMany(command => command.Options)
            .SelectMany(option => option.Aliases.Append(option.Name));

        Assert.Empty(commands.Cast<ToolCommand>()
            .Select(command => command.FullName.Replace(' ', '-')).Except(new Page("docs/commands.md").Anchors));
        Assert.Empty(flags.Except(WordsIn(Manual)));
    }

    [Fact]
    public void Every_public_type_is_documented() => Assert.Empty(
        typeof(Score).Assembly.GetExportedTypes().Select(type => type.Name).Except(new Page("docs/library.md").Spans));

    /// <summary>Saves a score that names its file for the commands to come, and renders any other.</summary>
    private static void TryScore(string yaml, TempFolder folder)
    {
        bool Has(string keys) => Regex.IsMatch(yaml, $"^({keys}):", RegexOptions.Multiline);

        if (Regex.Match(yaml, @"^# (\S+\.yaml)\n") is { Success: true } title)
        {
            folder.Write(title.Groups[1].Value, yaml);
        }
        else if (Has("spectrum"))
        {
            Assert.NotNull(TransformSettings.Load(folder.Write("block.yaml", yaml)));
        }
        else
        {
            // A block that shows one section gets what it lacks to be a score.
            yaml += Has("sources") ? "" : "sources: { voice: voice.wav }\n";
            string source = Regex.Match(yaml, @"sources:[\s{]+(\w+)").Groups[1].Value;
            yaml += Has("streams|grains") ? "" : $"streams: [{{ length: 1, source: {source} }}]\n";
            Score score = Score.Parse(yaml, yaml.Contains("../") ? folder["examples"] : folder.Root);
            using var renderer = new Renderer(score.WithInput(folder["voice.wav"]));

            Assert.InRange(renderer.Save(folder["block.wav"]).Peak, 1e-4, 1);
            Assert.Empty(renderer.Warnings);
        }
    }

    /// <summary>Runs the tool's lines of a script. A comment under one is the start of what it prints.</summary>
    private static void RunCommands(string script, TempFolder folder)
    {
        script = script.Replace(FromClone, "grainer ");
        foreach (Match command in Regex.Matches(script, @"^(grainer .*)(?:\n# (.*))?", RegexOptions.Multiline))
        {
            string line = Arguments(command.Groups[1].Value);
            Assert.Empty(Program.CreateRoot().Parse(line).Errors);

            // These need a sound device, a browser or many seconds, and have tests of their own.
            if (Regex.IsMatch(line, "^(studio|play|devices|bench)|--live"))
            {
                continue;
            }

            if (line.Split(' ') is ["new", string score, ..])
            {
                File.Delete(folder[score]);
            }

            Tool.Outcome outcome = new Tool(folder.Root).Succeeds(line);
            Assert.True(outcome.Errors.Length == 0, $"{line}: {outcome.Errors}");
            Assert.StartsWith(command.Groups[2].Value, outcome.Output);
        }
    }

    /// <summary>The words after "grainer", up to a comment, a pipe or a redirection.</summary>
    private static string Arguments(string line) => line["grainer ".Length..].Split('#', '|', '>')[0].Trim();

    private static bool Resolves(Page page, string link)
    {
        string[] parts = link.Split('#');
        string path = parts[0] == "" ? page.Name : Path.Combine(Path.GetDirectoryName(page.Name), parts[0]);
        return Path.Exists(Repository.PathOf(path)) && (parts.Length == 1 || new Page(path).Anchors.Contains(parts[1]));
    }

    private static IEnumerable<string> WordsIn(Page[] pages) =>
        pages.SelectMany(page => page.Spans).SelectMany(span => Regex.Split(span, @"[^\w-]+"));

    private static IEnumerable<string> KeysIn(JsonNode schema) => schema switch
    {
        JsonObject map => (map["properties"]?.AsObject().Select(key => key.Key) ?? [])
            .Concat(map.SelectMany(entry => KeysIn(entry.Value))),
        JsonArray list => list.SelectMany(KeysIn),
        _ => [],
    };
}
