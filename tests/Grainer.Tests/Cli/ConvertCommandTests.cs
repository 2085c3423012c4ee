using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli;

public sealed class ConvertCommandTests : CommandTests
{
    private static readonly double Root2 = Math.Sqrt(2), Half3 = Math.Sqrt(3) / 2, FiveEighths = Math.Sqrt(5.0 / 8);

    [Fact]
    public void A_mixed_order_set_fills_its_own_components_and_leaves_the_rest_silent()
    {
        float[][] wxyzuvpq = WriteAmb("in.amb", 8);

        Assert.Contains("AmbiX order 3", Tool.Succeeds("convert in.amb -o out.wav").Output);

        float[][] field = Read("out.wav");
        int[] components = [0, 3, 1, 2, 8, 4, 15, 9];
        double[] gains = [Root2, 1, 1, 1, Half3, Half3, FiveEighths, FiveEighths];
        Assert.Equal((16, 1000), (field.Length, field[0].Length));
        Assert.All(Enumerable.Range(0, 8), c => AssertScaled(wxyzuvpq[c], gains[c], field[components[c]]));
        Assert.All(Enumerable.Range(0, 16).Except(components), c => Assert.Equal(new float[1000], field[c]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--rate 32000")]
    public void A_horizontal_file_is_turned_out_of_its_plane(string flags)
    {
        WriteAmb("in.amb", 3);

        Tool.Succeeds($"convert in.amb -o plain.wav {flags}".Trim());
        Tool.Succeeds($"convert in.amb --yaw -90 --pitch 90deg -o turned.wav {flags}".Trim());

        // The head faces the right and then looks up: its left ear is at the front, and its crown on the left.
        float[][] plain = Read("plain.wav");
        float[] expected = [.. plain[0], .. plain[3], .. plain[1], .. plain[2]];
        Signal.AssertNull(expected, [.. Read("turned.wav").SelectMany(channel => channel)], -110);
    }

    [Fact]
    public void N3D_of_a_high_order_comes_down_to_FuMa()
    {
        float[][] n3d = Noise(25);
        Folder.Write("in.wav", 44100, n3d);

        Assert.Contains("--order 3", Tool.Refuses("convert in.wav --input-format n3d -o out.amb"));
        Tool.Succeeds("convert in.wav --input-format N3D --order 1 -o out.amb");

        Sound fuma = SoundFile.Read(Folder["out.amb"]);
        Assert.Equal((4, 44100), (fuma.Channels.Length, fuma.Rate));
        AssertScaled(n3d[0], 1 / Root2, fuma.Channels[0]);
        AssertScaled(n3d[3], 1 / Math.Sqrt(3), fuma.Channels[1]);
    }

    [Fact]
    public void A_render_needs_no_flag()
    {
        Tool.Succeeds("render piece.yaml --format fuma -o fuma.wav");
        Tool.Succeeds("render piece.yaml -o ambix.caf");

        Tool.Succeeds("convert fuma.wav -o out.w64");

        Signal.AssertNull(Read("ambix.caf").SelectMany(c => c).ToList(), [.. Read("out.w64").SelectMany(c => c)], -100);
    }

    [Fact]
    public void The_flag_overrules_the_file_with_a_warning()
    {
        float[][] channels = WriteAmb("in.amb", 4);

        string warning = Tool.Succeeds("convert in.amb --input-format ambix --order 2 -o out.wav").Errors;

        Assert.Contains("says that it is FuMa", warning);
        Assert.Equal([.. channels, .. Enumerable.Repeat(new float[1000], 5)], Read("out.wav"));
    }

    // W alone reaches each side of UHJ at 0.9396926 / 2, with no shift of phase in their sum.
    [Theory]
    [InlineData(48000)]
    [InlineData(44100)]
    public void Stereo_keeps_the_timing_and_the_length(int rate)
    {
        var w = new Sound(48000, [Signal.Tone(1000, 4800)]);
        var target = new SoundTarget(Folder["in.amb"]) { Map = ChannelMap.OfField(Convention.FuMa) };
        SoundFile.Write(new SoundProvider(w), target);

        Tool.Succeeds($"convert in.amb --format uhj --rate {rate} -o out.wav");

        float[][] stereo = Read("out.wav");
        float[] sum = [.. stereo[0].Zip(stereo[1], (left, right) => left + right)];
        Assert.Equal(rate / 10, sum.Length);
        AssertScaled(Signal.Tone(1000, rate / 10, rate: rate)[200..^200], 0.9396926, sum[200..^200]);
    }

    [Fact]
    public void Clipping_is_reported_and_normalizing_avoids_it()
    {
        WriteAmb("in.amb", 4);

        Tool.Outcome loud = Tool.Succeeds("convert in.amb -o out.flac");
        Tool.Outcome normalized = Tool.Succeeds("convert in.amb --normalize -1 -o out.flac");

        Assert.Matches("clipped, by up to 3.[01] dB.*--normalize", loud.Errors);
        Assert.Contains("24 bits, peak -1.0 dBFS", normalized.Output);
        Assert.Empty(normalized.Errors);
    }

    [Theory]
    [InlineData("four.wav -o out.wav", 1, "--input-format")]
    [InlineData("tone.wav -o out.wav", 1, "mono, not B-format")]
    [InlineData("five.amb -o five.amb", 1, "one of the inputs")]
    [InlineData("five.amb -o out.flac", 1, "up to 8 channels")]
    [InlineData("five.amb --order 1 --bits 32 -o out.flac", 2, "no floating point")]
    [InlineData("five.amb --format fuma -o out.caf", 2, "always AmbiX")]
    public void Refuses(string arguments, int status, string words)
    {
        Folder.Write("four.wav", 48000, Noise(4));
        WriteAmb("five.amb", 5);

        Assert.Contains(words, Tool.Refuses($"convert {arguments}", status));
        Assert.Equal(["five.amb", "four.wav", "piece.yaml", "tone.wav"], FileNames);
    }

    private static float[][] Noise(int count) => [.. Enumerable.Range(0, count).Select(c => Signal.Noise(1000, c))];

    private static void AssertScaled(float[] input, double gain, float[] actual) =>
        Signal.AssertNull([.. input.Select(x => x * gain)], actual, -100);

    private float[][] Read(string name) => SoundFile.Read(Folder[name]).Channels;

    private float[][] WriteAmb(string name, int channels)
    {
        var sound = new Sound(48000, Noise(channels));
        var target = new SoundTarget(Folder[name]) { Map = ChannelMap.OfField(Convention.FuMa) };
        SoundFile.Write(new SoundProvider(sound), target);
        return sound.Channels;
    }
}
