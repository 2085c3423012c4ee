using Grainer.Scores;
using Grainer.Tests.Scores;
using static Grainer.Tests.Support.Draws;

namespace Grainer.Tests.Scheduling;

public class DrawTests : ScoreFolder
{
    [Theory]
    [InlineData("{line: [0, 100, 0]}", 0, 50, 100, 50)]
    [InlineData("{curve: ramp, scale: 8, offset: 1, phase: 0.25, cycles: -1}", 3, 1, 7, 5)]
    [InlineData("{curve: [[0, 0], [1, 8 deg]], cycles: 2}", 0, 4, 0, 4)]
    [InlineData("{sequence: [1, {sequence: [2, 3]}]}", 1, 2, 1, 3)]
    [InlineData("{pick: [1, 2], weights: [{sequence: [0, 1]}, {sequence: [1, 0]}]}", 2, 1, 2, 1)]
    [InlineData("{value: {range: [5, 5]}, spread: 0}", 5, 5, 5, 5)]
    public void Forms_give_their_numbers(string value, double a, double b, double c, double d) =>
        Assert.Equal([a, b, c, d], Grains($"length: 4, gap: 1, azimuth: {value}").Select(grain => grain.Azimuth));

    [Fact]
    public void Keys_combine_and_mirror()
    {
        Grain grain = Grains(
            "length: 1, source: {pool: [a, b], index: -0.5}, pitch: -3, transpose: 12, gain: {line: [-2, 0]}, "
            + "level: -20, position: {line: [-1, 0]}, scan: 25%",
            "sources: {a: a.wav, b: b.wav}\n")[0];
        Assert.Equal(("b", -6, 0.2, 1.5), (grain.Source, grain.Pitch, grain.Gain, grain.Position));
    }

    [Theory]
    [InlineData("band: {low: 375, high: 750}", 8, 1, 8)]
    [InlineData("band: {low: 376}", 9, 1, 504)]
    [InlineData("band: {high: 24 kHz}, analysis: {size: 64}", 0, 1, 32)]
    [InlineData("bins: {first: 3.9, step: 2.5, count: 10.9}", 3, 2, 10)]
    [InlineData("bins: {first: -3, step: 2, count: 10}", 1, 2, 8)]
    [InlineData("bins: {first: 1, step: 4, count: all}", 1, 4, 128)]
    [InlineData("bins: {first: 600}", 512, 1, 0)]
    [InlineData("bins: {}", 0, 1, 513)]
    public void Bins_are_cut_to_those_that_exist(string keys, int first, int step, int count) =>
        Assert.Equal(new BinRange { First = first, Step = step, Count = count }, Grains($"length: 1, {keys}")[0].Bins);

    [Theory]
    [InlineData(30, 0)]
    [InlineData(70, 50)]
    [InlineData(180, -90)]
    public void Scatter_is_even_over_its_cap(double radius, double elevation)
    {
        Grain[] grains = Grains($"length: 250, azimuth: 40, elevation: {elevation}, scatter: {radius}");
        double[] depths = [.. grains.Select(grain => 1 - Sin(grain.Elevation) * Sin(elevation)
            - Cos(grain.Elevation) * Cos(elevation) * Cos(grain.Azimuth - 40)).Order()];
        Assert.All(depths.Index(), depth =>
            Assert.Equal((double)depth.Index / depths.Length, depth.Item / (1 - Cos(radius)), 0.02));
        Assert.Equal(0.5, grains.Average(grain => grain.Azimuth > 40 ? 1 : 0), 0.02);
    }

    // What a seed gives is promised for good. A change that fails this test changes every piece.
    [Fact]
    public void Draws_are_SplitMix64_of_the_seeds_the_key_and_the_grain_number()
    {
        Grain[] grains = Grains(
            "name: low, length: 50, gap: 1, azimuth: {range: [0, 1]}, elevation: {value: 0, spread: 1}, "
            + "send: {pick: [7, {range: [0, 1]}]}, transpose: {range: [0, 12]}, probability: 0.5",
            OneSource + "seed: 7\n");
        ulong stream = Named(Mix(7), "low");
        int[] sounding = [.. Enumerable.Range(0, 50).Where(n => Draw(Named(stream, "chance"), n) < 0.5)];
        Assert.Equal(sounding, grains.Select(grain => (int)grain.Time));
        foreach ((Grain grain, int n) in grains.Zip(sounding))
        {
            ulong send = Named(stream, "send");
            Assert.Equal(Draw(Named(stream, "azimuth"), n), grain.Azimuth);
            Assert.Equal(2 * Draw(Part(Named(stream, "elevation"), -1), n) - 1, grain.Elevation);
            Assert.Equal(Draw(send, n) < 0.5 ? 7 : Draw(Part(send, 1), n), grain.Send);
            Assert.Equal(Math.Pow(2, Draw(Named(stream, "transpose"), n)), grain.Pitch, 1e-15);
        }
    }

    [Fact]
    public void Scatter_and_Poisson_timing_have_keys_of_their_own()
    {
        Grain grain = Grains("seed: 5, length: 99, gap: 1, timing: poisson, scatter: 180")[0];
        ulong stream = Named(Mix(1), "5");
        Assert.Equal(-Math.Log(1 - Draw(Named(stream, "timing"), 0)), grain.Time, 1e-14);
        double ahead = 1 - 2 * Draw(Named(stream, "outwards"), 0), round = 360 * Draw(Named(stream, "round"), 0);
        Assert.Equal(ahead, Cos(grain.Azimuth) * Cos(grain.Elevation), 1e-14);
        Assert.Equal(Math.Sqrt(1 - ahead * ahead) * Sin(round), Sin(grain.Elevation), 1e-14);
    }

    private static double Sin(double degrees) => double.SinPi(degrees / 180);

    private static double Cos(double degrees) => double.CosPi(degrees / 180);
}
