using Grainer.Dsp;
using Grainer.Rendering;
using Grainer.Rendering.Jobs;
using Grainer.Rooms;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>Only some processors are slow with denormal numbers, so these tests count them.</summary>
public sealed class FaintTests : IDisposable
{
    private readonly TempFolder folder = new();

    public FaintTests()
    {
        float[] noise = Signal.Noise(Signal.Rate / 4);
        float[] fading = [.. noise.Select((x, n) => (float)(x * Math.Pow(10, -60.0 * n / noise.Length)))];
        folder.Write("noise.wav", Signal.Rate, noise);
        folder.Write("fading.wav", Signal.Rate, fading);
    }

    /// <summary>What a stream adds, and what the score does.</summary>
    public static TheoryData<string, string> Features => new()
    {
        { "pitch: 1.3", "" },
        { "azimuth: 180, elevation: 90", "output: {order: 3}" },
        { "bins: {first: 5, count: 60}, pitch: 1.2", "" },
        { "glide: 5, filter: {type: band-pass, frequency: 900, q: 5}", "" },
        { "move: {azimuth: 170}", "air: true" },
        { "pitch: 1", "room: {size: [9, 8, 7], filter: {type: high-shelf, frequency: 9000, gain: 0.5}}\nair: true" },
        { "pitch: 1", "reverb: {decay: 0.2}" },
        { "pitch: 1", "reverb: {response: fading.wav}" },
        { "pitch: 1", "output: {format: uhj}" },
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Features))]
    public void Hardly_a_denormal_reaches_a_bus_and_none_the_output(string keys, string top)
    {
        Score[] scores =
        [
            Piece("fading.wav", keys, top),
            Piece("noise.wav", keys + ", level: {line: [-300, -900]}", top),
            Piece("noise.wav", keys, top) with { Level = -760 },
        ];
        Assert.All(scores, score =>
        {
            // A faint sample may meet a gain that is just crossing 0.
            Assert.InRange(Buses(score).Count(float.IsSubnormal), 0, 5);
            Assert.Equal(0, Render.Frames(score).Count(float.IsSubnormal));
        });
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void A_sound_340_dB_down_is_the_same_sound(string keys, string top)
    {
        const double Gain = 1.0 / (1L << 56);
        Score loud = Piece("noise.wav", keys, top);
        double[] expected = [.. Render.Frames(loud).Select(x => x * Gain)];
        Score[] quiet =
        [
            loud with { Streams = [loud.Streams[0] with { Gain = Gain }] },
            loud with { Level = 20 * Math.Log10(Gain) },
        ];
        Assert.All(quiet, score =>
        {
            float[] heard = Render.Frames(score, new() { Threads = 1 });
            Assert.InRange(heard.Zip(expected, (x, y) => Math.Abs(x - y)).Max(), 0, 1e-20);
            Assert.Equal(expected.Length, heard.Length);
            Assert.Equal(heard, Render.Frames(score, new() { Threads = 3 }));
        });
    }

    [Fact]
    public unsafe void A_wall_filter_falls_silent_without_denormal_numbers()
    {
        Biquad filter = new WallFilter { Type = WallFilterType.HighShelf, Frequency = 9000, Gain = 0.5 }.At(48_000);
        AlignedBuffer input = new(4 * Block.Frames), output = new(4 * Block.Frames);
        input.Span[0] = 1;

        Assert.False(filter.AddFour(input.Pointer, output.Pointer, new double[Biquad.StateLength]));
        Assert.Equal((float)filter.B0, output.Span[0]);
        Assert.DoesNotContain(output.Span.ToArray(), float.IsSubnormal);
        GC.KeepAlive(input);
    }

    /// <summary>All that the workers mix, before the mixdown.</summary>
    private static List<float> Buses(Score score)
    {
        var scheduler = new Scheduler(score);
        var setup = new Setup(score, scheduler, 3);
        var cutter = new JobCutter(scheduler, setup, -8);
        var job = new Job(new Pages(new PagePool(setup)));
        var worker = Worker.Create(setup);
        while (cutter.NextBlock < 40)
        {
            cutter.Fill(job, cutter.NextBlock);
            worker.Render(job);
        }

        return [.. Enumerable.Range(-8, 60).SelectMany(block => Enumerable.Range(0, setup.SendBus + 1)
            .SelectMany(bus => job.Pages.Take(block, bus)?.Span.ToArray() ?? []))];
    }

    private Score Piece(string source, string keys, string top) => Score.Parse(
        $$"""
        sources: { s: {{source}} }
        streams: [{ length: 0.2, density: 100, duration: 0.04, position: { line: [0, 0.2] }, {{keys}} }]
        {{top}}
        """,
        folder.Root);
}
