using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Scores;

namespace Grainer.Tests.Scheduling;

public class GrainListTests : ScoreFolder
{
    private const string Listed = OneSource + "grains: list.csv";

    [Theory]
    [InlineData("plain")]
    [InlineData("=1+1")]
    [InlineData("'007")]
    [InlineData("mar-1")]
    [InlineData("#1\n2")]
    [InlineData(" a, \"b\"; c ")]
    public void A_list_reads_back_exactly(string name)
    {
        string quoted = System.Text.Json.JsonSerializer.Serialize(name), sources = $"sources: {{{quoted}: a.wav}}\n";
        Score score = Load(sources + $$$"""
            streams:
              - {name: {{{quoted}}}, length: 1, scatter: 120, duration: {line: [0, 1]}, scan: {range: [-1, 1]}}
              - {length: 1, timing: poisson, level: {range: [-200, 0]}, bins: {first: {line: [0, 900]}} }
            """);
        using var text = new StringWriter();
        GrainList.Write(score, text);
        Assert.Empty(GrainList.Warnings(score));
        Folder.Write("list.csv", text.ToString());
        Assert.DoesNotContain("\n=", text.ToString());
        Assert.Equal(score.ListGrains(), Load(sources + "grains: list.csv").ListGrains());
    }

    [Fact]
    public void An_analysis_that_the_columns_cannot_hold_gets_a_warning() =>
        Assert.Single(GrainList.Warnings(Load(OneSource + "streams: [{length: 1, bins: {}, analysis: {size: 64}}]")));

    [Theory]
    [InlineData("Time;Azimuth\r\n0,25;-45,5\r\n;\r\n0,1;\r\n")]
    [InlineData("My \"grains\n\nazimuth\ttime\t\n\t100 ms\t\n-45.5\t0.25\t\n")]
    [InlineData("sep=,\n\"time\", \"azimuth\"\n\"0,1\"\n\"0,25\", \"-45,5\"")]
    [InlineData("Time;12:00\r;time [ms];Azimuth (°);Notes\r1;250;−45,5;loud\r2;100;;\r\u001A")]
    [InlineData("sep=|\ntime|azimuth\n# one\n0.25|-45.5\ntime|azimuth\n\u00A00.1\u00A0|0")]
    public void Spreadsheets_are_understood(string csv)
    {
        Folder.Write("list.csv", csv);
        Assert.Equal([(0.1, 0), (0.25, -45.5)], Load(Listed).ListGrains().Select(grain => (grain.Time, grain.Azimuth)));
    }

    [Theory]
    [InlineData("time,loudness\n1,2\n", "list.csv:1:2: the column 'loudness' is skipped")]
    [InlineData("time\n", "no grains")]
    [InlineData("stream,time\na,1\na,2\nTotal,3\n", "looks like a total")]
    [InlineData("stream,time\nËèðó,1\n", "save it as UTF-8")]
    [InlineData("stream,time\nÃ©të,1\n", "save it as UTF-8")]
    public void What_is_doubtful_gets_a_warning(string csv, string expected)
    {
        File.WriteAllText(Folder["list.csv"], csv, System.Text.Encoding.Latin1);
        Assert.Contains(expected, Assert.Single(Load(Listed).Warnings));
    }

    [Theory]
    [InlineData("0,1\n", "list.csv:1:1: grains: no line names a column 'time'")]
    [InlineData("time,azimut\n0,1\n0,2\n", "list.csv:1:2: grains: unknown key 'azimut'; did you mean 'azimuth'?")]
    [InlineData("title\ntime,gain\n\n0,1\n0,loud\n", "list.csv:5:2: gain: expected a factor")]
    [InlineData("time,gain\n0,1,5\n", "list.csv:2:3: grains: the header names no column")]
    [InlineData("time;azimuth\n0,5;1.000\n", "list.csv:2:2: grains: '1.000' is unclear")]
    [InlineData("time;gain\n1,250;1\n", "list.csv:2:1: grains: '1,250' is unclear")]
    [InlineData("time;gain\n1.250;1\n", "list.csv:2:1: grains: '1.250' is unclear")]
    [InlineData("time,gain,Time\n1,1,1\n", "list.csv:1:3: grains: 'Time' is given twice")]
    [InlineData("time,gain (st)\n1,-6\n", "list.csv:2:2: gain: expected a factor")]
    [InlineData("time,stream\n1,a\"b\n2,c\n", "list.csv:2:1: grains: a quote is unmatched")]
    [InlineData("time,gain\n,1\n", "list.csv:2:1: grains: time is missing")]
    public void Mistakes_name_their_cell(string csv, string expected)
    {
        Folder.Write("list.csv", csv);
        Assert.StartsWith(expected, Assert.Single(Mistakes(Listed)));
    }
}
