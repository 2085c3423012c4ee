using Grainer.Ambisonics;
using Grainer.Reverb;
using Grainer.Tests.Support;

namespace Grainer.Tests.Reverb;

public sealed class ImpulseResponseTests : IDisposable
{
    private const int Rate = 48000;
    private const double Root2 = 1.41421356, Root3 = 1.73205081;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1, null, new[] { 1.0 })]
    [InlineData(2, null, new[] { 3.0, -1, 0, 0 })]
    [InlineData(4, Convention.AmbiX, new[] { 1.0, 2, 3, 4 })]
    [InlineData(4, Convention.N3D, new[] { 1, 2 / Root3, 3 / Root3, 4 / Root3 })]
    [InlineData(4, Convention.FuMa, new[] { Root2, 3, 4, 2 })]
    [InlineData(3, Convention.FuMa, new[] { Root2, 3, 0, 2 })]
    [InlineData(5, Convention.FuMa, new[] { Root2, 3, 0, 2, 5 * Root3 / 2, 0, 0, 0, 4 * Root3 / 2 })]
    public void A_file_becomes_ACN_and_SN3D(int channels, Convention? convention, double[] expected) =>
        AssertStarts(expected, ImpulseResponse.FromFile(Numbered(channels), convention).At(Rate, 3));

    [Theory]
    [InlineData("chamber")]
    [InlineData("hall")]
    [InlineData("cistern")]
    public void The_bundled_spaces_are_tagged_as_FuMa_and_have_unit_energy_in_W(string name)
    {
        float[][] channels = ImpulseResponse.FromFile(Repository.PathOf($"impulse-responses/{name}.amb")).At(Rate, 3);
        Assert.Equal(4, channels.Length);
        Assert.Equal(0, Signal.Decibels(channels[0]), 0.01);

        // Every plane wave puts as much energy in X, Y and Z together as in W; overlapping ones, nearly so.
        Assert.Equal(0, Signal.Decibels(channels[1..].SelectMany(channel => channel)), 1.0);
    }

    [Fact]
    public void Channels_above_the_order_are_left_out() =>
        AssertStarts([1, 2, 3, 4], ImpulseResponse.FromFile(Numbered(16), Convention.AmbiX).At(Rate, 1));

    [Fact]
    public void A_list_is_FuMa_and_as_long_as_its_longest_file()
    {
        string[] paths =
            [.. Enumerable.Range(1, 4).Select(c => folder.Write($"{c}.wav", Rate, [[c / 16f, .. new float[c % 4]]]))];
        ImpulseResponse response = ImpulseResponse.FromFiles(paths);
        AssertStarts([Root2, 3, 4, 2], response.At(Rate, 1));
        Assert.All(response.At(Rate, 1), channel => Assert.Equal(4, channel.Length));
        Assert.Equal(paths, response.Files);
        AssertStarts([1, 2, 3, 4], ImpulseResponse.FromFiles(paths, Convention.AmbiX).At(Rate, 1));
    }

    [Fact]
    public void Another_rate_keeps_the_level_and_gives_channels_of_one_length()
    {
        float[][] channels = ImpulseResponse.FromFile(Numbered(3), Convention.FuMa).At(88200, 1);
        AssertStarts([Root2, 3, 0, 2], channels);
        Assert.Single(channels.DistinctBy(channel => channel.Length));
    }

    [Fact]
    public void A_silent_response_gets_a_warning() => Assert.Contains(
        ImpulseResponse.FromFile(folder.Write("none.wav", Rate, new float[9])).Warnings,
        text => text.Contains("silent"));

    [Theory]
    [InlineData(4, null, "set format")]
    [InlineData(3, Convention.AmbiX, "square")]
    public void Channels_that_fit_no_convention_are_refused(int channels, Convention? convention, string advice)
    {
        string path = Numbered(channels);
        string message = Assert.Throws<GrainerException>(() => ImpulseResponse.FromFile(path, convention)).Message;
        Assert.Contains(path, message);
        Assert.Contains(advice, message);
    }

    [Fact]
    public void A_response_too_long_for_memory_is_refused()
    {
        ImpulseResponse response = ImpulseResponse.FromFile(folder.Write("long.wav", 1000, new float[2_000_000]));
        Assert.Contains("too long", Assert.Throws<GrainerException>(() => response.At(192000, 1)).Message);
    }

    [Fact]
    public void A_list_needs_mono_files_of_one_rate()
    {
        static string Refusal(params string[] paths) =>
            Assert.Throws<GrainerException>(() => ImpulseResponse.FromFiles(paths)).Message;

        string mono = Numbered(1);
        Assert.Contains("empty", Refusal());
        Assert.Contains("mono", Refusal(mono, mono, Numbered(2)));
        Assert.Contains("44100", Refusal(mono, mono, folder.Write("slow.wav", 44100, new float[9])));
    }

    private static void AssertStarts(double[] sixteenths, float[][] channels)
    {
        Assert.Equal(sixteenths.Length, channels.Length);
        Assert.All(channels, (channel, c) => Assert.Equal(sixteenths[c] / 16, channel[0], 1e-5));
    }

    /// <summary>A file whose channels start with 1/16, 2/16 and so on.</summary>
    private string Numbered(int channels) =>
        folder.Write($"{channels}.wav", Rate, [.. Enumerable.Range(1, channels).Select(c => new[] { c / 16f, 0 })]);
}
