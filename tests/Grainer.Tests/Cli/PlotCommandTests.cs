using System.Xml.Linq;
using Grainer.Tests.Support;
using SkiaSharp;

namespace Grainer.Tests.Cli;

public sealed class PlotCommandTests : CommandTests
{
    public PlotCommandTests() => Folder.Write(
        "two.csv", "partial,time,amplitude,frequency\n0,0,0.5,200\n0,1,0.5,200\n1,0,0.2,402\n1,1,0,402\n");

    [Theory]
    [InlineData("piece.yaml", 1600, 1000)]
    [InlineData("tone.wav --size 800x600", 800, 600)]
    [InlineData("two.csv --no-divide", 1600, 1000)]
    public void Each_kind_gives_a_picture_with_a_heading(string words, int width, int height)
    {
        Tool.Succeeds($"plot {words} -o out.png");

        using SKBitmap picture = SKBitmap.Decode(Folder["out.png"]);
        Assert.Equal((width, height), (picture.Width, picture.Height));
        Assert.InRange(picture.Pixels.Take(width * width / 35).Count(pixel => pixel.Red < 128), 40, 2000);
    }

    [Fact]
    public void Replacing_the_picture_of_a_namesake_is_told()
    {
        File.Copy(Folder["tone.wav"], Folder["piece.wav"]);

        Assert.Empty(Tool.Succeeds("plot piece.yaml").Errors);
        Assert.Contains("warning: replaced piece.png", Tool.Succeeds("plot piece.wav").Errors);
        Assert.Empty(Tool.Succeeds("plot piece.wav").Errors);
        Assert.Empty(Tool.Succeeds("plot piece.yaml -o piece.png").Errors);
    }

    [Fact]
    public void An_SVG_needs_no_font_and_is_the_same_each_time()
    {
        Tool.Succeeds("plot two.csv --partial 1 -o a.svg");
        Tool.Succeeds("plot two.csv --partial 1 -o b.svg");

        XElement[] elements = [.. XElement.Load(Folder["a.svg"]).Descendants()];
        XElement title = elements.Single(each => each.Attribute("aria-label")?.Value == "Frequency divided by 2");
        Assert.Contains("Q", title.Attribute("d")!.Value);
        Assert.DoesNotContain(elements, each => each.Name.LocalName == "text");
        Assert.Equal(File.ReadAllBytes(Folder["a.svg"]), File.ReadAllBytes(Folder["b.svg"]));
    }

    [Fact]
    public void A_sound_from_the_left_is_on_the_left_of_the_map_of_directions()
    {
        float[] tone = Signal.Tone(440, 4800), silence = new float[4800];
        Folder.Write("left.wav", Signal.Rate, tone, tone, silence, silence);

        Tool.Succeeds("plot left.wav --input-format ambix");

        // Viridis grows greener with the level.
        using SKBitmap picture = SKBitmap.Decode(Folder["left.png"]);
        Assert.True(picture.GetPixel(1165, 270).Green > picture.GetPixel(1380, 270).Green + 100);
    }

    [Fact]
    public void A_sound_of_one_column_fills_the_map_of_azimuth_over_time()
    {
        float[] tone = Signal.Tone(440, 480), silence = new float[480];
        Folder.Write("click.wav", Signal.Rate, tone, tone, silence, silence);

        Tool.Succeeds("plot click.wav --input-format ambix");

        // No colour of the map has as much blue as the paper or the grid.
        using SKBitmap picture = SKBitmap.Decode(Folder["click.png"]);
        Assert.All([200, 500, 800], x => Assert.InRange(picture.GetPixel(x, 820).Blue, 0, 160));
    }

    [Theory]
    [InlineData("piece.yaml -o out.jpg", "must end in .png or .svg", 1)]
    [InlineData("piece.yaml --size 10x10", "such as 1600x1000", 2)]
    [InlineData("tone.wav --partial 0", "--partial is for a file of partials", 2)]
    [InlineData("two.csv --partial 2", "they run from 0 to 1", 1)]
    public void A_mistake_is_named_and_leaves_no_file(string words, string message, int status)
    {
        Assert.Contains(message, Tool.Refuses($"plot {words}", status));
        Assert.Equal(["piece.yaml", "tone.wav", "two.csv"], FileNames);
    }
}
