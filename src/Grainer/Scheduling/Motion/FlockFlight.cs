using Grainer.Ambisonics;

namespace Grainer.Scheduling.Motion;

/// <summary>
/// The paths of some <see cref="Boids"/>, for any thread at any time of their clock. It keeps the legs of the flight
/// that were last asked for, and flies another from the nearest state before it, which gives the same numbers.
/// </summary>
internal sealed class FlockFlight
{
    // A leg has three steps of the next, so that a spline never needs two legs.
    private const int LegSteps = 32, SplineSteps = 3;
    private const int KeptBytes = 24 << 20, MostLegs = 512, MostCheckpoints = 64;

    // A score that is read again while it plays finds its birds where they are.
    private static readonly Dictionary<(int, ulong), WeakReference<FlockFlight>> Living = [];

    private readonly Leg?[] legs;
    private readonly List<Boids> checkpoints;

    // The legs from one checkpoint to the next. It doubles whenever there are too many.
    private long spacing = 4;
    private long uses;
    private Leg? latest;

    private FlockFlight(int birds, ulong seed)
    {
        Birds = birds;
        legs = new Leg?[Math.Min(MostLegs, KeptBytes / (birds * 3 * sizeof(float) * (LegSteps + SplineSteps)))];
        checkpoints = [new Boids(birds, seed)];
    }

    public int Birds { get; }

    public static FlockFlight Of(int birds, ulong seed)
    {
        lock (Living)
        {
            if (!Living.TryGetValue((birds, seed), out var known) || !known.TryGetTarget(out FlockFlight? flight))
            {
                Living[(birds, seed)] = new(flight = new FlockFlight(birds, seed));
            }

            return flight;
        }
    }

    /// <summary>A bird's point, on a cubic B-spline of its steps so that its Doppler shift has no corner.</summary>
    public Point At(int bird, double clock)
    {
        double steps = clock / Boids.StepTime, t = steps - Math.Floor(steps), u = 1 - t;
        (long index, long step) = Math.DivRem((long)steps, LegSteps);
        Leg leg = latest is { } last && last.Index == index ? last : Find(index);
        ReadOnlySpan<float> p = leg.Points.AsSpan(3 * ((bird * (LegSteps + SplineSteps)) + (int)step), 12);
        double a = u * u * u / 6, d = t * t * t / 6, b = (2.0 / 3) - (t * t) + (3 * d), c = 1 - a - b - d;
        return new Point(
            (a * p[0]) + (b * p[3]) + (c * p[6]) + (d * p[9]),
            (a * p[1]) + (b * p[4]) + (c * p[7]) + (d * p[10]),
            (a * p[2]) + (b * p[5]) + (c * p[8]) + (d * p[11]));
    }

    private Leg Find(long index)
    {
        lock (legs)
        {
            Leg? nearest = null;
            int oldest = 0;
            for (int i = 0; i < legs.Length; i++)
            {
                nearest = legs[i]?.Index <= index && !(legs[i]!.Index < nearest?.Index) ? legs[i] : nearest;
                oldest = (legs[i]?.LastUse ?? 0) < (legs[oldest]?.LastUse ?? 0) ? i : oldest;
            }

            Leg leg = nearest?.Index == index ? nearest : legs[oldest] = Fly(index, nearest);
            leg.LastUse = ++uses;
            return latest = leg;
        }
    }

    private Leg Fly(long index, Leg? earlier)
    {
        int checkpoint = (int)Math.Min(index / spacing, checkpoints.Count - 1);
        bool goesOn = earlier?.Index + 1 >= checkpoint * spacing;
        Boids boids = (goesOn ? earlier!.End : checkpoints[checkpoint]).Copy();
        for (long at = goesOn ? earlier!.Index + 1 : checkpoint * spacing; ; at++)
        {
            Mark(at, boids);
            if (at == index)
            {
                break;
            }

            for (int step = 0; step < LegSteps; step++)
            {
                boids.Step();
            }
        }

        var points = new float[3 * Birds * (LegSteps + SplineSteps)];
        Boids end = boids;
        for (int step = 0; step < LegSteps + SplineSteps; step++)
        {
            end = step == LegSteps ? boids.Copy() : end;
            for (int bird = 0, at = 3 * step; bird < Birds; bird++, at += 3 * (LegSteps + SplineSteps))
            {
                Point point = boids.PointOf(bird);
                (points[at], points[at + 1], points[at + 2]) = ((float)point.X, (float)point.Y, (float)point.Z);
            }

            boids.Step();
        }

        return new Leg(index, points, end);
    }

    private void Mark(long leg, Boids boids)
    {
        if (leg != checkpoints.Count * spacing)
        {
            return;
        }

        checkpoints.Add(boids.Copy());
        if (checkpoints.Count > MostCheckpoints)
        {
            Boids[] kept = [.. checkpoints.Where((_, i) => i % 2 == 0)];
            checkpoints.Clear();
            checkpoints.AddRange(kept);
            spacing *= 2;
        }
    }

    /// <summary>Each bird's points step by step, and the birds as the next leg finds them.</summary>
    private sealed record Leg(long Index, float[] Points, Boids End)
    {
        public long LastUse { get; set; }
    }
}
