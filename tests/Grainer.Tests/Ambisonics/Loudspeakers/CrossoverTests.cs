using Grainer.Ambisonics;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Tests.Cli;
using Grainer.Tests.Support;

namespace Grainer.Tests.Ambisonics.Loudspeakers;

public sealed class CrossoverTests : CommandTests
{
    private const string Square = "azimuth,elevation,distance,subwoofer\n45,0,2,\n-45,0,2,no\n135,0,2,\n-135,0,2,\n";

    [Theory]
    [InlineData(40, 48000)]
    [InlineData(80, 8000)]
    [InlineData(80, 192000)]
    [InlineData(320, 44100)]
    public void The_filters_are_Linkwitz_Riley_and_in_phase(double hertz, int rate)
    {
        LoudspeakerLayout layout = Layout(Square + "45,0,2,yes\n");
        float[][] whole = Play(layout, null, hertz, rate), split = Play(layout, 80, hertz, rate);
        double Level(IEnumerable<float> samples) => Signal.Amplitude([.. samples], hertz, rate);
        double power = Math.Pow(hertz / 80, 4), all = Level(Sum(whole));

        Assert.All(whole[4], sample => Assert.Equal(0, sample));
        Assert.Equal(power / (1 + power), Level(split[0]) / Level(whole[0]), 1e-3);
        Assert.Equal(1 / (1 + power), Level(split[4]) / all, 1e-3);
        Assert.Equal(1, Level(Sum(split)) / all, 1e-3);
    }

    [Fact]
    public void Bass_goes_to_the_nearest_subwoofer_and_a_tie_is_shared()
    {
        LoudspeakerLayout layout = Layout(Square + "0,0,2,\n90,-20,2,yes\n-90,-20,2,YES\n");
        float[][] whole = Play(layout, null, 20), split = Play(layout, 400, 20);
        float[] half = [.. whole[4].Select(x => x / 2)];

        Assert.Equal(Signal.Amplitude(Sum([whole[0], whole[2], half]), 20), Signal.Amplitude(split[5], 20), 1e-4);
        Assert.Equal(Signal.Amplitude(Sum([whole[1], whole[3], half]), 20), Signal.Amplitude(split[6], 20), 1e-4);
    }

    [Fact]
    public void A_nearer_subwoofer_is_delayed_and_turned_down()
    {
        float[] level = Play(Layout(Square + "0,0,2,yes\n"), 80, 50)[4];
        float[] near = Play(Layout(Square + "0,0,0.3,yes\n"), 80, 50)[4];

        // 1.7 m is 5 ms.
        Signal.AssertNull([.. level[..^240].Select(x => x * 0.15)], near[240..], -100);
    }

    [Fact]
    public void The_LFE_channel_is_10_dB_down()
    {
        var layout = LoudspeakerLayout.Named("7.1.4");
        double whole = Signal.Amplitude(Sum(Play(layout, null, 20)), 20);

        Assert.Equal(-10, 20 * Math.Log10(Signal.Amplitude(Play(layout, 400, 20)[3], 20) / whole), 0.01);
    }

    [Fact]
    public void The_ringing_ends_in_the_file_and_reaches_into_an_excerpt()
    {
        Score score = Piece(LoudspeakerLayout.Named("5.1"), 20, 30, Signal.Rate);
        float[] whole = Render.Frames(score);

        Assert.InRange(whole[^600..].Max(Math.Abs), 0, 1e-7);
        Signal.AssertNull(whole[(6 * 48000)..], Render.Frames(score, new RenderOptions { From = 1 }), -100);
    }

    [Fact]
    public void The_key_and_the_flag_agree_in_render_and_convert()
    {
        Folder.Write("keyed.yaml", File.ReadAllText(Folder["piece.yaml"]) + "output: { layout: 5.1, crossover: 300 }");
        Tool.Succeeds("render keyed.yaml");
        Tool.Succeeds("render piece.yaml");
        Tool.Succeeds("convert piece.wav --layout 5.1 --crossover 0.3kHz -o later.wav");

        Signal.AssertNull(
            SoundFile.Read(Folder["keyed.wav"]).Channels[3], SoundFile.Read(Folder["later.wav"]).Channels[3], -60);
        Assert.Contains("ignored", Tool.Succeeds("check keyed.yaml --layout quad").Errors);
        Assert.Empty(Tool.Succeeds("check keyed.yaml --format uhj").Errors);
        Assert.Contains("needs a subwoofer", Tool.Refuses("check piece.yaml --layout quad --crossover 80"));
        Assert.Contains("--layout", Tool.Refuses("check piece.yaml --crossover 80", 2));
    }

    [Fact]
    public void A_subwoofer_takes_its_row_s_channel_and_needs_a_clear_word()
    {
        LoudspeakerLayout layout = Layout("azimuth,elevation,subwoofer\n0,0,yes\n30,0,\n-30,0,\n");

        Assert.Equal([1, 2, 3], layout.Subwoofers.Concat(layout.Loudspeakers).Select(each => each.Channel));
        Assert.Contains("yes or no", Assert.ThrowsAny<GrainerException>(() => Layout(Square + "0,0,2,big\n")).Message);
    }

    [Theory]
    [InlineData("name,azimuth,elevation,distance\nL,30,0,2\nR,-30,0,2\nTotal,0,0,4\n")]
    [InlineData("azimuth,elevation,distance\n30,0,2\n-30,0,2\nSum:,,4\n")]
    [InlineData(",azimuth,elevation\n1,30,0\n2,-30,0\nAVERAGE,0,0\n")]
    public void A_row_of_totals_is_no_loudspeaker(string table)
    {
        LoudspeakerLayout layout = Layout(table);

        Assert.Equal(2, layout.Channels);
        Assert.Contains("rig.csv:4", Assert.Single(layout.Warnings));
    }

    private static float[] Sum(float[][] channels) =>
        [.. channels[0].Select((_, n) => channels.Sum(channel => channel[n]))];

    private static Score Piece(LoudspeakerLayout layout, double? crossover, double hertz, int rate) =>
        Render.Over(Signal.Tone(hertz, rate, rate: rate), rate) with
        {
            Rate = rate,
            Output = new() { Format = OutputFormat.Speakers, Layout = layout, Crossover = crossover },
            Grains = [new Grain { Time = 0, Duration = 1, Azimuth = 30 }],
        };

    /// <summary>The first second of each channel, for one long grain of a tone.</summary>
    private static float[][] Play(LoudspeakerLayout layout, double? crossover, double hertz, int rate = Signal.Rate)
    {
        float[][] frames = [.. Render.Frames(Piece(layout, crossover, hertz, rate)).Chunk(layout.Channels).Take(rate)];
        return [.. Enumerable.Range(0, layout.Channels).Select(c => frames.Select(frame => frame[c]).ToArray())];
    }

    private LoudspeakerLayout Layout(string table) => LoudspeakerLayout.FromFile(Folder.Write("rig.csv", table));
}
