using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Tests.Support;
using static Grainer.Tests.Rendering.OneGrain;

namespace Grainer.Tests.Rendering;

/// <summary>Filtered grains, at each vector width, against a direct form in doubles over the plain grain.</summary>
public class GrainFilterTests
{
    private const int Rate = Signal.Rate;

    private static readonly Source Noise = Source.FromSamples(Signal.Noise(Rate), Rate, loop: true);

    [Theory]
    [InlineData(GrainFilterType.LowPass, 900, 0.7071, 0.05)]
    [InlineData(GrainFilterType.LowPass, 20, 0.5, 0.01)]
    [InlineData(GrainFilterType.LowPass, 12_000, 0.5, 0.0001)]
    [InlineData(GrainFilterType.LowPass, 300, 0.01, 0.002)]
    [InlineData(GrainFilterType.LowPass, 1, 2, 0.3)]
    [InlineData(GrainFilterType.HighPass, 3000, 2, 0.5)]
    [InlineData(GrainFilterType.HighPass, 40_000, 30, 0.02)]
    [InlineData(GrainFilterType.BandPass, 440, 60, 0.004)]
    [InlineData(GrainFilterType.BandPass, 9000, 0.01, 0.004)]
    [InlineData(GrainFilterType.BandPass, 2000, 1000, 0.1)]
    public void It_is_the_bilinear_transform_and_rings_to_its_end(
        GrainFilterType type, double hz, double q, double duration)
    {
        GrainStream plain = OneGrain.Stream with { Duration = duration };
        GrainStream filtered = plain with { Filter = new() { Type = type, Frequency = hz, Q = q } };
        int length = Play(Noise, filtered).Length;
        double[] expected = Filter(Play(Noise, plain), type, hz, q, 2 * length);
        AssertPlays(expected, Noise, filtered, -80);
        Assert.InRange(expected[length..].Max(Math.Abs) / expected.Max(Math.Abs), 0, Math.Pow(10, -90.0 / 20));
    }

    [Fact]
    public void The_ring_lasts_no_longer_than_its_fall_by_90_decibels()
    {
        var filter = new GrainFilter { Type = GrainFilterType.BandPass, Frequency = 200, Q = 50 };
        int ring = Play(Noise, OneGrain.Stream with { Filter = filter }).Length - Play(Noise, OneGrain.Stream).Length;
        Assert.Equal(4.5 * Math.Log(10) * 50 / (Math.PI * 200), (double)ring / Rate, 0.005);
    }

    [Theory]
    [InlineData(0.03, 0, true)]
    [InlineData(1.5, 0, true)]
    [InlineData(1.5, 5, true)]
    [InlineData(0.3, 5, false)]
    public void It_follows_the_glide_and_the_bins(double duration, double glide, bool hasBins)
    {
        GrainStream plain = OneGrain.Stream with
        {
            Start = 0.1,
            Duration = duration,
            Pitch = 1.3,
            Glide = new() { By = glide },
            Bins = hasBins ? new() { Count = 30 } : null,
        };
        var filter = new GrainFilter { Type = GrainFilterType.BandPass, Frequency = 600, Q = 300 };
        Assert.All(Widths.Supported, width => Signal.AssertNull(
            Filter(Play(Noise, plain, width), filter.Type, 600, 300, 5 * Rate),
            Play(Noise, plain with { Filter = filter }, width),
            -80));
    }

    [Fact]
    public void Grains_that_share_the_lanes_each_have_their_own()
    {
        GrainStream[] streams = [.. Enumerable.Range(0, 37).Select(i => OneGrain.Stream with
        {
            Duration = 0.0002 + (0.0001 * i * i), Position = 0.02 * i,
            Filter = new() { Type = (GrainFilterType)(i % 3), Frequency = 300 * (38 - i), Q = 0.4 + (i % 7) },
        })];
        var expected = new double[Rate];
        for (int i = 0; i < streams.Length; i++)
        {
            float[] plain = Play(Noise, streams[i] with { Filter = null });
            double[] one = Filter(plain, (GrainFilterType)(i % 3), 300 * (38 - i), 0.4 + (i % 7), Rate);
            expected = [.. expected.Zip(one, (a, b) => a + b)];
        }

        Assert.All(Widths.Supported, width =>
            Signal.AssertNull(expected, Render.Omni(Render.Over(Noise) with { Streams = streams }, width), -90));
    }

    [Fact]
    public void A_filter_left_in_silence_reaches_zero_and_no_denormal_numbers()
    {
        var filter = new GrainFilter { Type = GrainFilterType.LowPass, Frequency = 100, Q = 2 };
        Source burst = Source.FromSamples(Signal.Noise(Rate / 10), Rate);
        float[] heard = Play(burst, OneGrain.Stream with { Duration = 2, Filter = filter });
        Assert.DoesNotContain(heard, float.IsSubnormal);
        Assert.Equal((true, 0), (heard[..Rate].Max() > 1e-4, heard[Rate..].Max(Math.Abs)));
    }

    [Theory]
    [InlineData("glide: {range: [-9, 9]}")]
    [InlineData("glide: stream, transpose: {drift: [-5, 5]}, move: {azimuth: 60}")]
    [InlineData("filter: {type: band-pass, frequency: {range: [300, 900]}, q: 200}, move: {x: 3}")]
    [InlineData("glide: 4, filter: {type: low-pass, frequency: 500, q: 90}, bins: {count: 20}")]
    public void Threads_and_excerpts_change_no_byte(string keys) => Assert.All(["{bell: {}}", "n.wav"], source =>
    {
        using var folder = new TempFolder();
        folder.Write("n.wav", Rate, Signal.Noise(3 * Rate));
        Score score = Score.Load(folder.Write("piece.yaml", $$"""
            sources: {s: {{source}}}
            output: {order: 1}
            streams: {length: 2, density: 6, position: 0.1, duration: {range: [0.02, 1.6]}, {{keys}}}
            """));
        float[] whole = Render.Frames(score, new() { Threads = 1 });
        Assert.True(whole.AsSpan().SequenceEqual(Render.Frames(score, new() { Threads = 5 })));
        Assert.Equal(whole.Length / 4, Renderer.Measure(score).Frames);

        // An excerpt may add its grains in another order, so its bytes are compared for one alone.
        score = score with { Streams = [score.Streams[0] with { Length = 0.01, Duration = 2.6 }] };
        float[] excerpt = Render.Frames(score, new() { From = 1.75, To = 2 });
        Assert.True(excerpt.Max() > 0 && Render.Frames(score).AsSpan(7 * Rate, Rate).SequenceEqual(excerpt));
    });

    [Fact]
    public void An_excerpt_hears_the_ring_of_a_grain_long_over()
    {
        var filter = new GrainFilter { Type = GrainFilterType.BandPass, Frequency = Value.Range(300, 400), Q = 500 };
        Score score = Render.Over(Noise) with
        {
            Output = new() { Order = 1 },
            Streams = [OneGrain.Stream with { Filter = filter }],
        };
        Signal.AssertNull(
            Render.Frames(score)[(12 * Rate)..(16 * Rate)], Render.Frames(score, new() { From = 3, To = 4 }), -140);
    }

    [Fact]
    public void Long_gliding_and_ringing_grains_allocate_nothing()
    {
        GrainStream stream = OneGrain.Stream with
        {
            Length = 100,
            Gap = 2048.0 / Rate,
            Duration = 0.2,
            Glide = new() { By = 5 },
            Filter = new() { Type = GrainFilterType.BandPass, Frequency = 500, Q = 20 },
        };
        using var renderer = new Renderer(Render.Over(Noise) with { Streams = [stream] }, new() { Threads = 1 });
        var buffer = new float[16 * 2 * Rate];
        renderer.Read(buffer);
        Allocation.AssertNone(() => Assert.True(renderer.Read(buffer) == buffer.Length));
    }

    // Robert Bristow-Johnson's "Cookbook formulae for audio EQ biquad filter coefficients".
    private static double[] Filter(float[] sound, GrainFilterType type, double hz, double q, int length)
    {
        (double sin, double cos) = double.SinCosPi(2 * Math.Min(hz / Rate, 0.49));
        double alpha = sin / (2 * q), x1 = 0, x2 = 0, y1 = 0, y2 = 0;
        (double b0, double b1, double b2) = type switch
        {
            GrainFilterType.LowPass => ((1 - cos) / 2, 1 - cos, (1 - cos) / 2),
            GrainFilterType.HighPass => ((1 + cos) / 2, -1 - cos, (1 + cos) / 2),
            _ => (alpha, 0, -alpha),
        };
        var filtered = new double[length];
        for (int n = 0; n < length; n++)
        {
            double x = n < sound.Length ? sound[n] : 0;
            filtered[n] = ((b0 * x) + (b1 * x1) + (b2 * x2) + (2 * cos * y1) - ((1 - alpha) * y2)) / (1 + alpha);
            (x1, x2, y1, y2) = (x, x1, filtered[n], y1);
        }

        return filtered;
    }
}
