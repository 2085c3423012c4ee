using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Rendering;
using Grainer.Rooms;
using Grainer.Scores;
using Grainer.Tests.Support;
using static Grainer.Tests.Rendering.Flying;

namespace Grainer.Tests.Rendering;

/// <summary>Moving grains where they meet the rest of the renderer, and at their limits.</summary>
public class FlightRenderTests
{
    private static readonly OutputSettings FirstOrder = new() { Order = 1 };

    private static readonly Curve Square = Curve.FromPoints(new(0, 0), new(0.5, 0), new(0.5, 1), new(1, 1));

    private static readonly GrainFilter Ringing = new() { Type = GrainFilterType.BandPass, Frequency = 1370, Q = 40 };

    // Short and long grains that come and go, from up to 30 m.
    private static readonly GrainStream Swarm = new()
    {
        Length = 0.5,
        Density = 30,
        Duration = Value.Range(0.01, 0.4),
        Position = Value.Range(0, 1),
        Azimuth = Value.Range(0, 360),
        Distance = Value.Range(0, 30),
        Doppler = Value.Range(0, 1),
        Move = new() { Distance = Value.Range(-20, 20), Azimuth = Value.Range(-30, 30) },
    };

    private static readonly Score Busy = Silence with
    {
        Output = FirstOrder,
        Room = Hall with { Depth = 1 },
        Streams =
        [
            Swarm,
            Swarm with { Move = null },
            Swarm with { Density = 6, Bins = new() { Count = 40 } },
            Swarm with { Density = 6, Glide = new() { By = 3 }, Filter = Ringing },
        ],
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Threads_change_no_byte(bool air) => Assert.Equal(
        Render.Frames(Busy with { Air = air }, new() { Threads = 1 }),
        Render.Frames(Busy with { Air = air }, new() { Threads = 3 }, chunk: 1000));

    [Theory]
    [InlineData(false, 0.25)]
    [InlineData(false, 0.625)]
    [InlineData(true, 0.5)]
    public void An_excerpt_is_that_span_of_the_whole(bool air, double from)
    {
        Score score = Busy with { Air = air };
        float[] whole = Render.Frames(score), excerpt = Render.Frames(score, new() { From = from, To = from + 0.125 });

        Signal.AssertNull(whole.AsSpan((int)(4 * from * Signal.Rate), excerpt.Length).ToArray(), excerpt, -120);
    }

    [Fact]
    public void Playing_gives_the_render()
    {
        float[] expected = Render.Frames(Busy), played = new float[expected.Length];
        using var performance = new Performance(Busy, threads: 2);
        performance.Read(played);

        Signal.AssertNull(expected, played, -120);
    }

    [Fact]
    public void The_file_holds_the_last_echo_and_its_length_is_known_beforehand()
    {
        Score score = Busy with { Streams = [Line(0.3, [1, 0, 0], [45, 0, 0])] };
        float[] whole = Render.Frames(score);

        Assert.Equal(whole.Length / 4, Renderer.Measure(score).Frames);
        Signal.AssertNull(Render.Frames(score, new() { To = 1 }), whole, -130);
    }

    [Theory]
    [InlineData(OutputFormat.AmbiX, 4, 2.5, false)]
    [InlineData(OutputFormat.AmbiX, 1, 40, true)]
    [InlineData(OutputFormat.Uhj, 1, 2.5, false)]
    [InlineData(OutputFormat.Binaural, 3, 2.5, false)]
    [InlineData(OutputFormat.Binaural, 3, 0.4, true)]
    public void A_grain_that_hardly_moves_sounds_like_a_still_one(
        OutputFormat format, int order, double distance, bool air)
    {
        GrainStream dry = One(0.2, null) with { Azimuth = 50, Elevation = 10, Distance = distance };
        GrainStream[] still =
            [dry, dry with { Start = 0.3, Bins = new() { Count = 64 } }, dry with { Start = 0.5, Filter = Ringing }];
        Score score = Silence with
        {
            Output = new() { Format = format, Order = order },
            Air = air,
            Room = Hall with { Walls = [.. Hall.Walls.Select(wall => wall with { Jitter = 0.1 })] },
            Reverb = new() { Decay = 0.2 },
        };
        GrainStream[] moving = [.. still.Select(stream => stream with { Move = new() { X = 1e-9 } })];

        Signal.AssertNull(
            Render.Frames(score with { Streams = still }), Render.Frames(score with { Streams = moving }), -80);
    }

    [Fact]
    public void A_grain_that_moves_by_nothing_is_a_still_one() => Assert.Equal(
        Render.Frames(Busy with { Streams = [One(0.2, null)] }),
        Render.Frames(Busy with { Streams = [One(0.2, new() { X = 0 })] }));

    [Fact]
    public void The_send_is_not_shifted()
    {
        static float[] Reverb(Move move)
        {
            Score score = Silence with { Output = FirstOrder, Streams = [One(0.2, move)] };
            float[] dry = Render.Frames(score), wet = Render.Frames(score with { Reverb = new() { Decay = 0.3 } });
            return [.. wet.Select((x, n) => x - dry.ElementAtOrDefault(n))];
        }

        Signal.AssertNull(Reverb(null), Reverb(new() { Distance = 8 }), -100);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.8)]
    [InlineData(1.5)]
    public void The_air_follows_the_distance(double age)
    {
        const double Speed = 68, Heard = 9000 / (1 + (Speed / 340));
        Score score = Render.Over(Signal.Tone(9000, 3 * Signal.Rate)) with
        {
            Streams = [Line(2, [1, 0, 0], [2 * Speed, 0, 0])],
        };
        double distance = 1 + (Speed * age);
        int centre = (int)((Onset + age + (distance / 340)) * Signal.Rate);
        double Level(bool air) =>
            Signal.Decibels(Render.Omni(score with { Air = air })[(centre - 256)..(centre + 256)]);

        Assert.Equal(distance * Air.Absorption(Heard), Level(false) - Level(true), 0.6);
    }

    [Theory]
    [InlineData(80)]
    [InlineData(120)]
    [InlineData(169)]
    public void What_a_shift_would_raise_past_the_band_is_removed(double speed)
    {
        double frequency = 0.601 * Signal.Rate * (1 - (speed / 340));
        GrainStream stream = Line(0.25, [200, 0, 0], [-0.25 * speed, 0, 0]);
        Score score = Render.Over(Signal.Tone(frequency, Signal.Rate));
        double plain = Signal.Decibels(Render.Omni(score with { Streams = [stream with { Doppler = 0 }] }));

        Assert.All(Widths.Supported, width => Assert.InRange(
            Signal.Decibels(Render.Omni(score with { Streams = [stream] }, width)) - plain, -300, -75));
    }

    [Theory]
    [InlineData(169, 1, 169, 0)]
    [InlineData(-169, 1, -169, 0)]
    [InlineData(300, 0.5, 150, 0)]
    [InlineData(900, 1, 170, 1)]
    [InlineData(-900, 0.5, -170, 1)]
    public void The_shift_stops_at_half_the_speed_of_sound(double speed, double doppler, double felt, int warnings)
    {
        GrainStream stream = Line(0.2, [200, 0, 0], [0.2 * speed, 0, 0]) with { Doppler = doppler };
        Score score = Render.Over(Signal.Tone(1000, Signal.Rate)) with { Streams = [stream, stream] };
        double[] expected = Reference.Flight(
            score, Onset, 0.2, age => Math.Sin(Math.Tau * 1000 * (Position + age)), age => [200 + (speed * age), 0, 0],
            felt / speed);

        Signal.AssertNull(expected, Render.Frames(score), -65);
        Assert.Equal(warnings, WarningsOf(score).Count(warning => warning.Contains("'doppler'")));
    }

    [Theory]
    [InlineData("square", 3, 2, 0)]
    [InlineData("square", 3, 900, 0)]
    [InlineData("ramp", 7.5, -2, 0)]
    [InlineData("ramp", 1, -2, 1e5)]
    [InlineData("sine", 1000, -2, 360)]
    [InlineData("sine", 1, -1, 0)]
    public void A_wild_path_is_no_louder_than_a_grain_in_the_head(
        string curve, double cycles, double distance, double azimuth)
    {
        var move = new Move
        {
            Distance = distance,
            Azimuth = azimuth,
            Cycles = cycles,
            Curve = curve switch { "square" => Square, "sine" => Curve.Sine, _ => Curve.Ramp },
        };
        Score score = Render.Over(Signal.Tone(1000, Signal.Rate, amplitude: 1)) with { Output = FirstOrder };
        foreach (int width in Widths.Supported)
        {
            float[] heard = Render.Frames(score with { Air = true, Streams = [One(0.1, move)] }, width: width);

            Assert.All(heard, sample => Assert.True(float.IsFinite(sample)));
            Assert.InRange(heard.Max(Math.Abs), 0.1, 1.02 * Math.Sqrt(2) / 0.1);
        }
    }

    [Fact]
    public void A_running_render_allocates_nothing()
    {
        // The streams repeat every 8192 frames, so the buffers reach their full size early on.
        GrainStream brief = Line(0.03, [2, 0, 0], [0, 1, 0]) with { Length = 60, Gap = 1024.0 / Signal.Rate };
        Score score = Busy with { Streams = [brief, brief with { Gap = 8192.0 / Signal.Rate, Duration = 0.5 }] };
        using var renderer = new Renderer(score, new() { Threads = 1 });
        var buffer = new float[3 * 4 * Signal.Rate];
        renderer.Read(buffer);
        Allocation.AssertNone(() => Assert.True(renderer.Read(buffer) == buffer.Length));
    }

    private static IReadOnlyList<string> WarningsOf(Score score)
    {
        using var renderer = new Renderer(score);
        var buffer = new float[8192];
        while (renderer.Read(buffer) > 0)
        {
        }

        return renderer.Warnings;
    }
}
