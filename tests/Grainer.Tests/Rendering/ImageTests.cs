using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Rendering;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>Grains of sources with an image, held against the mono grains that they stand for.</summary>
public sealed class ImageTests : IDisposable
{
    private const int Rate = Signal.Rate;
    private const string Room = "room: {size: [9, 8, 4]}\nreverb: {decay: 0.1}\n", Reverb = "reverb: {decay: 0.1}\n";

    private static readonly float[] One = Signal.Noise(Rate), Other = Signal.Noise(Rate, seed: 2);

    private readonly TempFolder folder = new();

    public ImageTests()
    {
        folder.Write("one.wav", Rate, One);
        folder.Write("other.wav", Rate, Other);
        folder.Write("pair.wav", Rate, One, Other);
    }

    /// <summary>What a stream adds, and what the score does.</summary>
    public static TheoryData<string, string> Cases => new()
    {
        { "pitch: 1.3", "" },
        { "pitch: -0.7", "air: true\nrate: 44100\n" },
        { "bins: {first: 5, count: 60}", "" },
        { "bins: {first: 5, count: 60}, pitch: 1.4", "" },
        { "band: {low: 300}, pitch: 0.5", "rate: 16000\n" },
        { "spectrum: [{threshold: {below: -45}}], glide: 3", "" },
        { "glide: 14, filter: {type: band-pass, frequency: 900, q: 5}", "" },
        { "move: {azimuth: 170}", "" },
        { "move: {azimuth: -40, distance: 3}, glide: -5", "air: true\n" },
        { "pitch: 1", "listener: {yaw: {line: [0, 90]}, pitch: 20}\noutput: {format: uhj}\n" },
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    [InlineData("move: stream, elevation: {line: [0, 50]}", "output: {format: binaural}\n")]
    public void A_stereo_grain_is_two_at_half_the_gain(string keys, string top)
    {
        string Side(string source, int azimuth) => $"source: {source}, gain: 0.5, azimuth: {azimuth}, {keys}";
        Score pair = Piece("pair.wav, image: stereo", Room + top, $"source: s, azimuth: 40, width: 100, {keys}");
        Score apart = Piece("pair.wav", Room + top, Side("one", 90), Side("other", -10));

        Signal.AssertNull(Render.Frames(apart), Render.Frames(pair), -100);
    }

    [Fact]
    public void At_no_width_it_is_the_mono_grain_and_by_default_60_degrees_wide()
    {
        const string Keys = "source: s, pitch: 1.2, bins: {count: 99}";
        float[] Heard(string image, string width) => Render.Frames(Piece("pair.wav" + image, Room, Keys + width));

        Assert.Equal(Heard("", ""), Heard(", image: stereo", ", width: 0"));
        Assert.Equal(Heard(", image: stereo", ", width: 60"), Heard(", image: stereo", ""));
    }

    [Theory]
    [InlineData("pair.wav, image: stereo")]
    [InlineData("field.wav, image: ambix")]
    public void A_place_by_x_and_y_turns_an_image_as_its_direction_does(string source)
    {
        WriteField(2, (One, 30, 10), (Other, -100, 40));
        Score polar = Piece(source, "", "source: s, azimuth: 90, move: {distance: 1}");
        Score offset = Piece(source, "", "source: s, move: {y: 1}, y: 2");
        offset = offset with { Streams = [offset.Streams[0] with { Distance = 0 }] };

        Signal.AssertNull(Render.Frames(polar), Render.Frames(offset), -90);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    [InlineData("move: stream, elevation: {line: [0, 150]}", "")]
    [InlineData("move: {elevation: 200, x: 2}", "")]
    public void A_field_of_one_wave_from_the_front_is_the_mono_grain(string keys, string top)
    {
        WriteField(3, (One, 0, 0));
        keys = $"azimuth: {{range: [-180, 180]}}, {keys}{(keys.Contains("elevation: {") ? "" : ", elevation: 25")}";
        float[] mono = Render.Frames(Piece("field.wav", Reverb + top, $"source: one, {keys}"));

        // It takes no notice of the room.
        Score field = Piece("field.wav, image: ambix", Room + top, $"source: s, {keys}");
        foreach (int width in Widths.Supported)
        {
            Signal.AssertNull(mono, Render.Frames(field, width: width), -65);
        }
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(7, 7)]
    [InlineData(5, 2)]
    public void A_field_is_tilted_and_then_turned_up_to_the_order_of_the_output(int order, int heard)
    {
        WriteField(order, (One, 90, 0), (Other, 0, 90));
        string top = $"output: {{order: {heard}}}\n";
        float[] field = Render.Frames(Piece("field.wav, image: ambix", top, "source: s, azimuth: 70, elevation: 25"));
        float[] waves = Render.Frames(
            Piece("field.wav", top, "source: one, azimuth: 160", "source: other, azimuth: 250, elevation: 65"));

        int channels = Harmonics.ChannelCount(heard), kept = Harmonics.ChannelCount(order);
        Signal.AssertNull([.. waves.Select((x, i) => i % channels < kept ? x : 0)], field, -100);
    }

    [Fact]
    public void A_field_keeps_its_directions_within_one_metre()
    {
        WriteField(1, (One, 0, 0));
        float[] heard = Render.Frames(Piece("field.wav, image: ambix", "", "source: s") with
        {
            Output = new() { Order = 1 },
            Streams = [],
            Grains = [new() { Source = "s", Distance = 0, Envelope = "rectangle", Azimuth = 90, Position = 0.5 }],
        });
        float[] mono = Render.Omni(Render.Over(One) with
        {
            Grains = [new() { Distance = 0, Envelope = "rectangle", Position = 0.5 }],
        });

        // A mono grain's W has risen by √2 there.
        Signal.AssertNull([.. mono.SelectMany(w => (double[])[w / Math.Sqrt(2), w / Math.Sqrt(2), 0, 0])], heard, -100);
    }

    [Fact]
    public void A_long_transposed_grain_keeps_each_note_where_it_was()
    {
        float[] tone = Signal.Tone(1000, Rate);
        float[] early = [.. tone.Select((x, n) => n < 0.4 * Rate ? x : 0)];
        float[] late = [.. tone.Select((x, n) => n > 0.6 * Rate ? x : 0)];
        WriteField(1, (early, 90, 0), (late, -90, 0));
        Score score = Piece("field.wav, image: ambix", "output: {order: 1}\n", "source: s");
        Grain grain = new() { Source = "s", Duration = 1, Pitch = 1.5, Bins = new() { Count = 100 } };

        float[][] frames = [.. Render.Frames(score with { Streams = [], Grains = [grain] }).Chunk(4)];

        foreach ((Range time, int side) in new[] { (9600..14400, 1), (33600..38400, -1) })
        {
            Signal.AssertNull([.. frames[time].Select(f => side * f[0])], [.. frames[time].Select(f => f[1])], -80);
            Assert.InRange(Signal.Amplitude([.. frames[time].Select(f => f[0])], 1500), 0.05, 0.5);
        }
    }

    [Fact]
    public void A_step_that_changes_nothing_leaves_a_diffuse_field_as_bins_do()
    {
        WriteField(1, (One, 90, 0), (Other, -30, 20));
        float[] Heard(string keys) => Render.Frames(Piece("field.wav, image: ambix", "", $"source: s, {keys}"));

        // A hop may gain a whole turn more than that channel's own analysis gave it, so only the frames must agree.
        const string Analysis = "analysis: {size: 256, hop: 8}";
        Signal.AssertNull(
            Heard($"{Analysis}, bins: {{}}"), Heard($"{Analysis}, spectrum: [{{threshold: {{below: -300}}}}]"), -40);
    }

    [Theory]
    [InlineData(1, "pitch: 1")]
    [InlineData(2, "move: {azimuth: 30}")]
    public void Headphones_hear_a_field_at_its_own_order(int order, string keys)
    {
        WriteField(order, (One, 60, 0));
        float[] Heard(int output) => Render.Frames(Piece(
            "field.wav, image: ambix", $"output: {{format: binaural, order: {output}}}\n", $"source: s, {keys}"));

        Signal.AssertNull(Heard(order), Heard(3), -100);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_beam_is_a_mono_grain_of_what_it_hears(string keys, string top)
    {
        // At first order, max-rE is (1 + 3g cos θ) / (1 + 3g), with g = cos(137.9° / 2.51).
        double g = double.CosPi(137.9 / 2.51 / 180), rear = (1 - (3 * g)) / (1 + (3 * g));
        WriteField(1, (One, 120, 30), (Other, -60, -30));
        folder.Write("heard.wav", Rate, [.. One.Zip(Other, (a, b) => (float)(a + (rear * b)))]);
        float[] Heard(string source, string more) =>
            Render.Frames(Piece(source, Room + top, $"source: s, elevation: 30, {more}, {keys}"));

        Signal.AssertNull(
            Heard("heard.wav", "azimuth: 5"),
            Heard("field.wav, image: ambix", "azimuth: 5, beam: {azimuth: 120}"),
            -70);
        Signal.AssertNull(
            Heard("heard.wav", "azimuth: 120"), Heard("field.wav, image: ambix", "azimuth: 120, beam: {}"), -70);
    }

    [Fact]
    public void A_beam_of_mixed_order_has_a_gain_of_1_on_its_axis()
    {
        // W, X and Y of a wave from 60° above the front.
        float[][] channels = [[.. One.Select(x => x / MathF.Sqrt(2))], [.. One.Select(x => x / 2)], new float[Rate]];
        Grain grain = new() { Elevation = 60 };
        Score beamed = Render.Over(Source.FromChannels(channels, Rate, SourceImage.FuMa)) with
        {
            Grains = [grain with { Image = new() { BeamAzimuth = 0 } }],
        };

        Signal.AssertNull(Render.Frames(Render.Over(One) with { Grains = [grain] }), Render.Frames(beamed), -110);
    }

    [Fact]
    public void A_list_has_a_row_for_each_grain_and_renders_the_same()
    {
        Score score = Mixed("move: {azimuth: 20, x: 1}, y: 1, glide: 2");
        using var list = new StringWriter();
        GrainList.Write(score, list);
        folder.Write("list.csv", list.ToString());
        Score listed = Score.Parse($"{MixedSources}{Room}grains: list.csv", folder.Root);

        string[] rows = list.ToString().TrimEnd().Split('\n');
        Assert.EndsWith(",width,beam-azimuth,beam-elevation", rows[0]);
        Assert.Equal(1 + (4 * 4), rows.Length);
        Assert.Empty(listed.Warnings);
        Signal.AssertNull(Render.Frames(score), Render.Frames(listed), -120);
    }

    [Theory]
    [InlineData("pitch: 1")]
    [InlineData("move: {azimuth: 90}, glide: 3, filter: {type: low-pass, frequency: 2000}")]
    [InlineData("pitch: 1.5, bins: {count: 50}")]
    public void Threads_excerpts_and_playing_change_nothing(string keys)
    {
        Score score = Mixed(keys);
        float[] whole = Render.Frames(score, new RenderOptions { Threads = 1 }), played = new float[whole.Length];
        using var performance = new Performance(score);
        for (int done = 0, count = 1; count > 0 && done < played.Length; done += count)
        {
            count = performance.Read(played.AsSpan(done));
        }

        Assert.Equal(whole, Render.Frames(score, new RenderOptions { Threads = 5 }));
        Assert.Equal(whole, played);
        Signal.AssertNull(whole[(16 * Rate / 4)..], Render.Frames(score, new RenderOptions { From = 0.25 }), -110);
    }

    [Fact]
    public void A_beam_can_be_held_while_a_field_plays()
    {
        WriteField(1, (One, 90, 0));
        Score score = Piece("field.wav, image: ambix", "output: {order: 1}\n", "name: a, source: s");
        using var performance = new Performance(score with { Streams = [score.Streams[0] with { Length = 2 }] });
        float[] before = new float[4 * Rate / 4], after = new float[4 * Rate];

        performance.Read(before);
        performance.Hold("a", "beam/azimuth", 90);
        performance.Read(after);

        // The sound moves from Y to X.
        float[][] early = [.. before.Chunk(4)], late = [.. after.Chunk(4).Skip(Rate / 2)];
        Signal.AssertNull([.. early.Select(frame => frame[0])], [.. early.Select(frame => frame[1])], -100);
        Signal.AssertNull([.. late.Select(frame => frame[0])], [.. late.Select(frame => frame[3])], -100);
        Assert.Contains("stereo", Assert.Throws<GrainerException>(() => performance.Hold("a", "width", 9)).Message);
    }

    private static string MixedSources =>
        "sources: {pair: {file: pair.wav, image: stereo}, field: {file: field.wav, image: ambix}, one: one.wav}\n";

    private static string Stream(string keys) =>
        $"{{seed: a, length: 0.2, gap: 0.0537, duration: {{range: [0.03, 0.2]}}, position: 0.4, distance: 2, {keys}}}";

    private Score Mixed(string keys)
    {
        WriteField(2, (One, 30, 10), (Other, -100, 40));
        string[] kinds =
        [
            "source: pair, width: {range: [-90, 200]}", "source: field", "source: one",
            "source: field, beam: {elevation: {range: [0, 60]}}",
        ];
        IEnumerable<string> streams = kinds.Select(kind => Stream($"{kind}, scatter: 90, {keys}"));
        return Score.Parse($"{MixedSources}{Room}streams: [{string.Join(',', streams)}]", folder.Root);
    }

    private Score Piece(string source, string top, params string[] streams) => Score.Parse(
        $"sources: {{s: {{file: {source}}}, one: one.wav, other: other.wav}}\n{top}"
        + $"streams: [{string.Join(',', streams.Select(Stream))}]",
        folder.Root);

    private void WriteField(int order, params (float[] Sound, double Azimuth, double Elevation)[] waves)
    {
        var gains = new double[Harmonics.ChannelCount(order)];
        float[][] channels = [.. gains.Select(_ => new float[Rate])];
        foreach ((float[] sound, double azimuth, double elevation) in waves)
        {
            (double x, double y, double z) = Point.Towards(azimuth, elevation);
            Harmonics.Evaluate(order, x, y, z, gains);
            channels = [.. channels.Zip(
                gains, (sum, gain) => sum.Zip(sound, (a, b) => (float)(a + (gain * b))).ToArray())];
        }

        folder.Write("field.wav", Rate, channels);
    }
}
