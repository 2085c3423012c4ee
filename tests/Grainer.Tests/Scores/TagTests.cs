namespace Grainer.Tests.Scores;

public sealed class TagTests : ScoreFolder
{
    [Theory]
    [InlineData("!!null \"null\"")]
    [InlineData("!!null ''")]
    [InlineData("!!null ")]
    [InlineData("!<tag:yaml.org,2002:null> '~'")]
    public void A_tagged_null_leaves_a_key_out(string value) =>
        Assert.Equal(Grains("length: 1"), Grains($"length: 1, duration: {value}"));

    [Theory]
    [InlineData("!!str null")]
    [InlineData("! null")]
    public void A_tagged_string_is_not_null(string value) =>
        Assert.Equal("null", Load($"{OneSource}streams: [{{name: {value}, length: 1}}]").Streams[0].Name);

    [Fact]
    public void The_standard_tags_change_nothing_else()
    {
        const string Top = "!!str sources: !!map {a: {file: ! a.wav, loop: !!bool 'true'}}\n";
        const string Keys = "!!merge '<<': {length: !!int '1'}, pitch: !!map {range: !!seq [!!float '0.5', 2]}";

        Assert.Equal(Grains("length: 1, pitch: {range: [0.5, 2]}"), Grains(Keys, Top));
        Assert.Empty(Load($"{Top}streams: [{{{Keys}}}]").Warnings);
    }

    [Theory]
    [InlineData("!ms 2", "'!ms' means nothing")]
    [InlineData("!!seq 2", "!!seq does not fit")]
    [InlineData("!!null 2", "!!null does not fit")]
    public void A_tag_that_is_ignored_is_named(string value, string words)
    {
        Assert.Equal(Grains("length: 2"), Grains($"length: {value}"));
        Assert.Matches(
            $"piece.yaml:2.*{words}", Assert.Single(Load($"{OneSource}streams: [{{length: {value}}}]").Warnings));
    }
}
