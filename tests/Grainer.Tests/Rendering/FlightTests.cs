using Grainer.Scores;
using Grainer.Tests.Support;
using static Grainer.Tests.Rendering.Flying;

namespace Grainer.Tests.Rendering;

/// <summary>Moving grains, at each vector width, against the <see cref="Reference"/>.</summary>
public class FlightTests
{
    private const double Bound = -80;

    [Theory]
    [InlineData(1, 60, 1, 1)]
    [InlineData(3, 60, 1, 1)]
    [InlineData(7, 60, 1, 1)]
    [InlineData(2, 10, 1.5, 1)]
    [InlineData(3, 0.3, 2, 1)]
    [InlineData(3, 23, 30, 1)]
    [InlineData(4, 60, 1, 0.4)]
    [InlineData(3, 60, 1, 0)]
    [InlineData(3, 20, 0.3, 1)]
    public void A_grain_flies_by(int order, double speed, double nearest, double doppler)
    {
        const double Duration = 0.21;
        GrainStream stream = Line(Duration, [nearest, 0.1 * speed, 0], [0, -speed * Duration, 0]);
        AssertFlies(
            Silence with { Output = new() { Order = order }, Streams = [stream with { Doppler = doppler }] },
            Duration, age => [nearest, speed * (0.1 - age), 0], doppler);
    }

    [Fact]
    public void A_grain_flies_through_the_head() => AssertFlies(
        Silence with { Streams = [Line(0.21, [0, 2, 0], [0, -4.2, 0])] }, 0.21, age => [0, 2 - (20 * age), 0],
        bound: -60);

    [Theory]
    [InlineData(3, 1, 1)]
    [InlineData(7, 3.5, 2)]
    public void Each_echo_has_its_own_shift_and_the_walls_of_the_start(double y, double rise, int order) =>
        AssertFlies(
            Silence with { Room = Hall with { Order = order }, Streams = [Line(0.12, [2, y, 0], [1, -6, rise])] },
            0.12, age => [2 + (age / 0.12), y - (6 * age / 0.12), rise * age / 0.12]);

    [Theory]
    [InlineData(2, 1)]
    [InlineData(-3.3, 0.5)]
    [InlineData(200, 0.004)]
    public void A_grain_sways_on_a_curve(double cycles, double size)
    {
        var move = new Move
        {
            Azimuth = 30 * size,
            Elevation = -15 * size,
            Distance = 0.5 * size,
            Curve = Curve.Sine,
            Cycles = cycles,
        };
        AssertFlies(Silence with { Streams = [One(0.4, move) with { Azimuth = 20, Distance = 3 }] }, 0.4, age =>
        {
            double sway = size * double.SinPi(2 * cycles * age / 0.4);
            return Polar(20 + (30 * sway), -15 * sway, 3 + (0.5 * sway));
        });
    }

    [Fact]
    public void Random_flights_keep_the_bound()
    {
        var random = new Random(1);
        double Within(double most) => most * ((2 * random.NextDouble()) - 1);
        for (int i = 0; i < 40; i++)
        {
            // From 1 to 11 m out, at up to 60 m/s.
            double duration = 0.06 + Within(0.05), near = 1 + Math.Pow(Within(3.2), 2), speed = Within(42);
            double azimuth = Within(180), elevation = Within(60), away = Math.Abs(Within(speed * duration));
            double turn = double.RadiansToDegrees(speed * duration / (near + away));
            GrainStream stream = One(duration, new() { Azimuth = turn, Distance = away });
            AssertFlies(
                Silence with
                {
                    Output = new() { Order = 1 + (i % 4) },
                    Streams = [stream with { Azimuth = azimuth, Elevation = elevation, Distance = near }],
                },
                duration, age => Polar(azimuth + (turn * age / duration), elevation, near + (away * age / duration)),
                bound: -76);
        }
    }

    [Fact]
    public void A_grain_turns_at_corners() => AssertFlies(
        Silence with { Streams = [One(0.1, new() { Distance = 0.8, Curve = Curve.Triangle, Cycles = 3.5 })] },
        0.1, age => [1 + (1.6 * Math.Abs(Math.IEEERemainder(35 * age, 1))), 0, 0]);

    [Fact]
    public void A_grain_rides_its_stream()
    {
        GrainStream stream = One(0.3, Move.Stream) with
        {
            Length = 0.2,
            Azimuth = Value.Line(0, 200),
            Distance = Value.Line(2, 8),
        };
        AssertFlies(Silence with { Streams = [stream] }, 0.3, age =>
            Polar(1000 * Math.Min(age, 0.2), 0, 2 + (30 * Math.Min(age, 0.2))));
    }

    [Theory]
    [InlineData(0.0003)]
    [InlineData(0.002)]
    [InlineData(1.1)]
    public void Any_duration_flies(double duration) => AssertFlies(
        Silence with { Streams = [Line(duration, [2, 1, 0], [50 * duration, 0, 0])] },
        duration, age => [2 + (50 * age), 1, 0], bound: duration < 0.001 ? -50 : Bound);

    [Theory]
    [InlineData(32000)]
    [InlineData(44100)]
    [InlineData(192000)]
    public void Any_rate_flies(int rate) => AssertFlies(
        Silence with { Rate = rate, Streams = [Line(0.1, [1, 2, 0], [0, -4, 0])] }, 0.1,
        age => [1, 2 - (40 * age), 0]);

    [Fact]
    public void A_flight_past_the_limit_gets_as_much_less_doppler_as_its_fastest_path_needs()
    {
        // It circles at one distance, so only the echo comes nearer: at the speed of the grain, where it grazes.
        var wall = new Grainer.Rooms.Wall { Side = Grainer.Rooms.WallSide.Front, Distance = 6 };
        GrainStream stream = One(0.05, new() { Azimuth = 360 }) with { Distance = 3 };
        AssertFlies(
            Silence with { Room = new() { Walls = [wall] }, Streams = [stream] }, 0.05,
            age => Polar(7200 * age, 0, 3), doppler: 170 / (Math.Tau * 3 / 0.05), bound: -65, new Chord(100, 300));
    }

    private static void AssertFlies(
        Score score, double duration, Func<double, double[]> place, double doppler = 1, double bound = Bound,
        Chord sound = null)
    {
        score = sound is null ? score : score with { Sources = Render.Over(sound.Sample(1)).Sources };
        double[] expected =
            Reference.Flight(score, Onset, duration, age => (sound ?? Sound).At(Position + age), place, doppler);
        Assert.All(Widths.Supported, width => Signal.AssertNull(expected, Render.Frames(score, width: width), bound));
    }
}
