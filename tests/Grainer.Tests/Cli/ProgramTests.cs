using System.CommandLine;
using Grainer.Cli;
using Grainer.Cli.Commands;

namespace Grainer.Tests.Cli;

public sealed class ProgramTests : CommandTests
{
    [Theory]
    [InlineData("", @"grainer \[command\][\s\S]*Examples:\s+grainer studio .*\s+grainer new")]
    [InlineData("render --help", @"grainer render <score>[\s\S]*--normalize[\s\S]*Examples:\s+grainer render")]
    [InlineData("partials --help", @"grainer partials \[command\][\s\S]*Examples:[\s\S]*grainer partials convert")]
    [InlineData("partials convert --help", @"grainer partials convert <input>[\s\S]*--binary[\s\S]*Examples:")]
    [InlineData("help", @"grainer \[command\]")]
    [InlineData("help partials mix", @"grainer partials mix <")]
    [InlineData("version", @"^\d+\.\d+\.\d+")]
    [InlineData("--version", @"^\d+\.\d+\.\d+")]
    public void Describes_itself(string line, string pattern) => Assert.Matches(pattern, Tool.Succeeds(line).Output);

    [Fact]
    public void Every_command_has_valid_examples()
    {
        RootCommand root = Program.CreateRoot();
        foreach (ToolCommand command in root.Subcommands.SelectMany(each => each.Subcommands.Prepend(each)))
        {
            Assert.NotEmpty(command.Examples);
            Assert.Empty(command.Examples.SelectMany(line => root.Parse(line.Split(" | ")[0].Split(' ')[1..]).Errors));
        }
    }

    [Theory]
    [InlineData("rendre piece.yaml", "no command 'rendre'")]
    [InlineData("render", "missing")]
    [InlineData("render --ordre 2 piece.yaml", "no option --ordre")]
    [InlineData("render piece.yaml out.wav", "-o before an output")]
    [InlineData("new other.yaml tone.wav", "--source before")]
    [InlineData("check piece.yaml tone.wav", "too many: quote")]
    [InlineData("render tone.wav", "grainer new piece.yaml --source tone.wav")]
    [InlineData("render piece.yaml --order 8", "from 1 to 7, not '8'")]
    [InlineData("render piece.yaml --bits 8", "16, 24 or 32")]
    [InlineData("render piece.yaml --normalize NaN", "to 0 dBFS")]
    [InlineData("render piece.yaml --from 2 --to 1", "later than --from")]
    [InlineData("render piece.yaml --format ambix -o out.amb", "always FuMa")]
    [InlineData("render piece.yaml -o --quiet", "-o takes the name")]
    [InlineData("partials", "partials needs a command")]
    [InlineData("partials convrt a.ats", "no command 'convrt'")]
    [InlineData("partials convert a.ats", "'grainer partials convert --help'")]
    [InlineData("partials convert a.ats -o b.het --type 2", "--type is for")]
    [InlineData("partials convert a.ats -o b.csv --binary", "--binary is for")]
    [InlineData("impulse", "--output")]
    public void Misuse_has_status_2_and_points_to_the_help(string line, string words)
    {
        string message = Tool.Refuses(line, status: 2);

        Assert.Contains(words, message);
        Assert.Contains("--help", message);
        Assert.Equal(["piece.yaml", "tone.wav"], FileNames);
    }
}
