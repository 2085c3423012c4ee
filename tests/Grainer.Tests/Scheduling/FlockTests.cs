using Grainer.Ambisonics;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scheduling;

public class FlockTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(7, 3)]
    [InlineData(30, 4)]
    [InlineData(30, 5)]
    [InlineData(300, 6)]
    [InlineData(2000, 7)]
    public void Birds_keep_near_keep_moving_keep_apart_and_head_one_way(int birds, ulong seed)
    {
        var flight = FlockFlight.Of(birds, seed);
        int[] watched = [.. Enumerable.Range(0, Math.Min(birds, 30))];
        List<double> speeds = [], gaps = [], agreements = [];
        for (double clock = 0; clock < (birds > 100 ? 10 : 200); clock += 0.37)
        {
            Point[] points = [.. Enumerable.Range(0, birds).Select(bird => flight.At(bird, clock))];
            Point Velocity(int bird) => (flight.At(bird, clock + 1e-3) - points[bird]) * 1e3;
            Assert.All(points, point => Assert.InRange(point.Length, 0, 2));
            speeds.AddRange(watched.Select(bird => Velocity(bird).Length));
            foreach (int bird in watched.Where(_ => birds > 1))
            {
                int next = Enumerable.Range(0, birds).Where(other => other != bird)
                    .MinBy(other => (points[other] - points[bird]).Length);
                gaps.Add((points[next] - points[bird]).Length);
                agreements.Add(Velocity(bird).Unit.Dot(Velocity(next).Unit));
            }
        }

        Assert.InRange(speeds.Max(), 0, 2);
        Assert.InRange(speeds.Average(), 0.8, 1.2);
        if (birds > 1)
        {
            // Spread evenly through the ball, neighbours would lie about 0.9 ÷ ∛birds apart.
            Assert.InRange(gaps.Order().ElementAt(gaps.Count / 2) * Math.Cbrt(birds), 0.2, 2);
            Assert.InRange(agreements.Average(), 0.6, 1);
        }
    }

    [Fact]
    public void A_flight_is_the_same_in_whatever_order_it_is_asked()
    {
        // So long that the legs and the checkpoints have both been thinned.
        const int Steps = 30_000;
        var boids = new Boids(3, 11);
        var expected = new Point[Steps];
        for (int step = 0; step < Steps; step++, boids.Step())
        {
            expected[step] = boids.PointOf(2);
        }

        var flight = FlockFlight.Of(3, 11);
        var random = new Random(1);
        foreach (int step in Enumerable.Range(0, 2000).Select(_ => random.Next(Steps - 3)))
        {
            Point spline = ((expected[step] + expected[step + 3]) + ((expected[step + 1] + expected[step + 2]) * 23))
                * (1.0 / 48);
            Assert.InRange((flight.At(2, (step + 0.5) * Boids.StepTime) - spline).Length, 0, 1e-6);
        }
    }

    [Fact]
    public void The_radius_scales_the_flight_and_the_speed_runs_its_clock()
    {
        // Speed t over radius 2 has run the clock to t²/4 by time t, where speed 1 over radius 1 is at t.
        Point[] steady = Offsets(new Flock { Birds = 1, Radius = 1, Speed = 1 });
        Point[] quickening = Offsets(new Flock { Birds = 1, Radius = 2, Speed = Value.Line(0, 10) });

        Assert.All([0, 2, 4, 6], t => Assert.InRange((quickening[t] - (steady[t * t / 4] * 2)).Length, 0, 1e-9));
    }

    [Fact]
    public void A_flock_with_no_radius_or_no_speed_stands_still()
    {
        Assert.All(Offsets(new Flock { Radius = 0 }), point => Assert.Equal(0, point.Length));
        Assert.Single(Offsets(new Flock { Birds = 1, Speed = 0 }).Distinct());
    }

    [Fact]
    public void A_change_of_speed_while_playing_leaves_the_birds_where_they_are()
    {
        Score slow = Piece(new Flock { Birds = 1, Speed = 1 }), fast = Piece(new Flock { Birds = 1, Speed = 9 });
        var scheduler = new Scheduler(slow, from: 5);

        scheduler.Change(fast, [0], 5);

        scheduler.TryNext(out ScheduledGrain grain);
        GrainMotion expected = slow.ListGrains().ElementAt(5).Motion, actual = scheduler.Describe(grain).Motion;
        Assert.Equal(expected.X, actual.X, 1e-9);
    }

    private static Score Piece(Flock flock) =>
        Render.Over(new float[1]) with { Streams = [new GrainStream { Length = 10, Gap = 1, Flock = flock }] };

    private static Point[] Offsets(Flock flock) =>
        [.. Piece(flock).ListGrains().Select(grain => new Point(grain.Motion.X, grain.Motion.Y, grain.Motion.Z))];
}
