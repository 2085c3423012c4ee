using System.Text;
using Grainer.Partials;

namespace Grainer.Tests.Partials.Formats;

public sealed class HetTests : PartialFolder
{
    [Fact]
    public void Times_are_milliseconds_and_32767_is_full_scale()
    {
        PartialModel model = Read("a.het", Bytes(HetText));

        Assert.Equal([0, 0.1, 0.1, 0.9], model.Partials[0].Amplitude.Times);
        Assert.Equal([0, 1, 20000 / 32767.0, 0], model.Partials[0].Amplitude.Values);
        Assert.Equal([440, 441, 445], model.Partials[1].Frequency.Values);
        Assert.Equal(0.9, model.Duration);
    }

    [Fact]
    public void Short_lines_keep_every_byte()
    {
        const string Text = "HETRO 1\n-1,0,0,19,32767,19,200,30,0,32767\n-2,0,220,15,230,900,230,32767\n\n";
        short[] words = [1, -1, 0, 0, 19, 32767, 19, 200, 30, 0, 32767, -2, 0, 220, 15, 230, 900, 230, 32767];
        PartialModel model = Read("a.csv", Write(Read("a.het", Bytes(Text)), "a.csv"));

        Assert.Equal(Bytes(Text), Write(model, "b.het"));
        Assert.Equal(Bytes(words), Write(model, "b.het", binary: true));
    }

    [Fact]
    public void Every_spelling_gives_the_same_words_under_any_name()
    {
        string[] lines = HetText.Split('\n');
        byte[][] spellings =
        [
            Bytes(HetWords), Bytes(HetWords, bigEndian: true), Bytes(HetWords[1..]), Bytes(HetWords[1..], true),
            Bytes([2, 32767, .. HetWords[1..], 0, 32767]),
            Bytes("HETRO " + string.Join(',', HetWords).Replace(",32767", "\n").Replace("\n,", "\n")),
            Bytes(string.Join("\r\n", lines[0], lines[1], lines[4], lines[2], lines[5])),
            Bytes("\uFEFF" + HetText.Replace("\n", ",,\n").Replace(',', ';')),
            [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(HetText)],
            Write(Read("a.het", Bytes(HetText)), "a.csv"),
            Write(Read("a.het", Bytes(HetText)), "b.het"), Write(Read("a.het", Bytes(HetText)), "b.het", binary: true),
        ];
        byte[] points = Write(Read("a.het", Bytes(HetText)), "a.csv");

        Assert.All(spellings, file => Assert.Equal(points, Write(Read("any.name", file), "b.csv")));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("HETRO 1\n-1,0,0,10,5,32767\n", "amplitudes for 1 partials and frequencies for 0")]
    [InlineData("HETRO 1\n-1,0,0,10,5,32767\n-2,0,4", "cut off within the frequency of partial 0")]
    [InlineData("HETRO 1\n-1,0,0,10,5\n-2,0,440,32767\n", "lacks a number, or its closing 32767")]
    [InlineData("HETRO 1\n-1,0,0,10,5,9,0,32767\n", "goes back from 10 to 9 ms")]
    [InlineData("HETRO 1\n-1,0,0,-32000,5,32767\n", "longer than 32.766 s")]
    [InlineData("HETRO 1\n-1,0,0,32767\n-2,0,-31536,32767\n", "harmonic above 32767 Hz")]
    [InlineData("HETRO 1\n-1,0,0.5,32767\n", "2:6: .* not '0.5'")]
    [InlineData("HETRO 1\n-3,0,0,32767\n", "-3 where a track should start")]
    [InlineData("HETRO 1\n-1,32767\n", "no points")]
    [InlineData("HETRO 0\n", "no partials")]
    public void Damage_is_named(string text, string words) => AssertRefused("a.het", Bytes(text), words);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Binary_that_is_cut_off_is_named(bool bigEndian)
    {
        AssertRefused("a.het", Bytes(HetWords, bigEndian)[..^3], "cut off within the frequency of partial 1");
        Assert.Single(Read("b.het", Bytes(HetWords[..17], bigEndian)).Partials);
        Assert.Contains("may be cut off", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData(32.767, 0.5, 100)]
    [InlineData(1, 1.001, 100)]
    [InlineData(1, -0.001, 100)]
    [InlineData(1, 0.5, 40000)]
    public void What_it_cannot_hold_is_refused(double seconds, double amplitude, double hz)
    {
        var refusal = Assert.Throws<GrainerException>(() => Write(Line(seconds, amplitude, hz), "a.het"));

        Assert.EndsWith("use ATS", refusal.Message);
        Assert.Empty(Directory.GetFiles(Folder.Root));
    }

    [Fact]
    public void An_analysis_keeps_its_length_fades_in_at_its_own_pitch_and_loses_its_noise()
    {
        PartialModel model = Read("b.het", Write(Read("a.ats", Bytes(Ats(4))), "a.het"));

        Assert.Equal(0.025, model.Duration);
        Assert.Equal(2000, model.Partials[1].Frequency.At(0));
        Assert.Contains("lacks the noise", Assert.Single(Warnings));
    }

    [Fact]
    public void A_track_that_starts_late_gets_a_point_at_time_0()
    {
        PartialModel late = Read("a.csv", Bytes("partial,time,amplitude,frequency\n0,0.3,0,200\n0,0.31,1,300\n"));

        Assert.Equal(
            Bytes("HETRO 1\n-1,0,0,300,0,310,32767,32767\n-2,0,200,300,200,310,300,32767\n\n"), Write(late, "a.het"));
    }

    [Fact]
    public void A_closing_silence_is_kept() =>
        Assert.Equal(2, Read("b.het", Write(Line(1) with { Duration = 2 }, "a.het")).Duration);
}
