using Grainer.Live.Devices;
using Grainer.SoundFiles;

namespace Grainer.Tests.Cli.Live;

public sealed class RoutingTests
{
    private const int Quad = 0x33, FiveOne = 0x3F, SevenOne = 0x63F, SevenOneFour = 0x2D63F;
    private const string Card = "L R Lb Rb C LFE Ls Rs";

    // The bits of WAV's mask, in order.
    private static readonly string[] Names = "L R C LFE Lb Rb Lc Rc Cb Ls Rs Tc Ltf Ctf Rtf Ltb Ctb Rtb".Split(' ');

    [Theory]
    [InlineData(6, FiveOne, "L R Lb Rb C LFE", "0 1 4 5 2 3")]
    [InlineData(6, FiveOne, "L R C LFE Ls Rs", "0 1 2 3 4 5")]
    [InlineData(6, 0x60F, "L R Lb Rb C LFE", "0 1 4 5 2 3")]
    [InlineData(6, FiveOne, Card, "0 1 4 5 2 3 - -")]
    [InlineData(4, Quad, "L R C LFE Ls Rs", "0 1 - - 2 3")]
    [InlineData(8, SevenOne, "L R Ls Rs C LFE Lb Rb - -", "0 1 6 7 2 3 4 5 - -")]
    [InlineData(12, SevenOneFour, $"Ltb Rtb Ltf Rtf {Card} Tc", "10 11 8 9 0 1 4 5 2 3 6 7 -")]
    [InlineData(6, FiveOne, "- - - - - - - -", "0 1 2 3 4 5 - -")]
    [InlineData(8, 0, $"{Card} - -", "0 1 2 3 4 5 6 7 - -")]
    [InlineData(2, 0, "C L R", "0 1 -")]
    [InlineData(4, null, "L C R Cb", "0 1 2 3")]
    [InlineData(2, null, "L C R Cb", "0 - 1 -")]
    [InlineData(2, null, "- - -", "0 1 -")]
    [InlineData(1, null, "L C R Cb", "0 - 0 -")]
    [InlineData(1, null, "-", "0")]
    public void Named_loudspeakers_go_by_place_and_other_channels_in_order(
        int channels, int? mask, string outputs, string sources)
    {
        var routing = Routing.Of(channels, mask, Map(outputs));

        Assert.Equal(sources, string.Join(' ', routing.Sources).Replace("-1", "-"));
        Assert.Empty(routing.Strays);
    }

    [Theory]
    [InlineData(SevenOneFour, $"{Card} - - - -", "Ltf on output 9,Rtf on output 10,Ltb on output 11,Rtb on output 12")]
    [InlineData(Quad, "L R LFE C -", "Lb on output 5,Rb on output 4")]
    public void A_loudspeaker_that_the_device_lacks_takes_a_spare_output_and_is_named(
        int mask, string outputs, string strays) =>
        Assert.Equal(strays.Split(','), Routing.Of(int.PopCount(mask), mask, Map(outputs)).Strays);

    [Fact]
    public void The_feed_follows_the_routing()
    {
        var feed = new Feed(100, channels: 2, width: 3, ahead: 2) { Routing = Routing.Of(2, null, Map("C R L")) };
        var output = new float[6];
        feed.Add([0.1f, 0.2f, 0.3f, 0.4f]);
        feed.End();

        feed.Fill(output);

        Assert.Equal([0, 0.2f, 0.1f, 0, 0.4f, 0.3f], output);
    }

    private static Speaker[] Map(string outputs) =>
        [.. outputs.Split(' ').Select(name => name == "-" ? 0 : (Speaker)(1 << Array.IndexOf(Names, name)))];
}
