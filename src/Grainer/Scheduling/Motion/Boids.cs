using System.Buffers;
using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.Scheduling.Motion;

/// <summary>
/// Birds that fly at about speed 1 in a ball of about radius 1, by the rules of Craig Reynolds's "Flocks, Herds, and
/// Schools". A seed keeps its flight for good, so neither the constants nor the order of the arithmetic may change.
/// </summary>
internal sealed class Boids
{
    public const double StepTime = 0.1;

    // The accelerations of the three rules, of the pull home from beyond its edge, and of each bird's whim.
    private const double Cohesion = 0.8, Separation = 2.5, Alignment = 3.5, Homing = 5, Whim = 1.6;
    private const double HomeEdge = 0.55, Slowest = 0.7, Fastest = 1.4, Farthest = 1.9;

    // Home wanders so far and gets a new goal so often, which keeps the flock from settling into a mill.
    private const double Wander = 0.35;
    private const int WanderSteps = 24, WhimSteps = 6, SettlingSteps = 40;

    private readonly ulong seed;
    private readonly Point[] points, velocities;

    // How far a bird sees. It has about as many neighbours in a flock of any size.
    private readonly double sight;
    private long steps;

    public Boids(int count, ulong seed)
    {
        (this.seed, points, velocities) = (seed, new Point[count], new Point[count]);
        sight = 1.7 * PortableMath.Exp2(-PortableMath.Log(count) / PortableMath.Log(8));
        Point heading = Draw(0, 0).Unit;
        for (int bird = 0; bird < count; bird++)
        {
            (points[bird], velocities[bird]) = (Draw(1, bird) * 0.55, (heading + (Draw(2, bird) * 0.3)).Unit);
        }

        while (steps < SettlingSteps)
        {
            Step();
        }
    }

    private Boids(Boids other) => (seed, points, velocities, sight, steps) =
        (other.seed, [.. other.points], [.. other.velocities], other.sight, other.steps);

    public Boids Copy() => new(this);

    public Point PointOf(int bird) => points[bird];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        // The birds are sorted into cubes as wide as their sight, with an empty one all round.
        int side = (int)(2 * Farthest / sight) + 3, cubes = side * side * side;
        int[] starts = ArrayPool<int>.Shared.Rent(cubes + 2);
        (Point, Point)[] sorted = ArrayPool<(Point, Point)>.Shared.Rent(points.Length);
        Array.Clear(starts, 0, cubes + 2);
        foreach (Point point in points)
        {
            starts[CubeOf(point, side) + 2]++;
        }

        for (int cube = 2; cube < cubes + 2; cube++)
        {
            starts[cube] += starts[cube - 1];
        }

        for (int bird = 0; bird < points.Length; bird++)
        {
            sorted[starts[CubeOf(points[bird], side) + 1]++] = (points[bird], velocities[bird]);
        }

        (long goal, long since) = Math.DivRem(steps, WanderSteps);
        Point home = (Draw(3, goal) * (WanderSteps - since) + Draw(3, goal + 1) * since) * (Wander / WanderSteps);
        for (int bird = 0; bird < points.Length; bird++)
        {
            Fly(bird, Flocking(bird, side, starts, sorted), home);
        }

        ArrayPool<int>.Shared.Return(starts);
        ArrayPool<(Point, Point)>.Shared.Return(sorted);
        steps++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CubeOf(Point point, int side) => (int)((point.X + Farthest) / sight) + 1
        + (side * ((int)((point.Y + Farthest) / sight) + 1 + (side * ((int)((point.Z + Farthest) / sight) + 1))));

    /// <summary>The three rules. A neighbour counts for more the nearer it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Point Flocking(int bird, int side, int[] starts, (Point Point, Point Velocity)[] sorted)
    {
        Point own = points[bird], towards = default, away = default, heading = default;
        double weights = 0, reach = sight * sight;
        int centre = CubeOf(own, side);
        for (int row = 0; row < 9; row++)
        {
            int cube = centre + (side * ((row % 3) - 1 + (side * ((row / 3) - 1))));
            foreach ((Point point, Point velocity) in sorted.AsSpan(starts[cube - 1]..starts[cube + 2]))
            {
                Point apart = point - own;
                double square = apart.Dot(apart);
                if (square < reach && square > 0)
                {
                    double length = Math.Sqrt(square), weight = 1 - (length / sight);
                    (towards, heading) = (towards + (apart * weight), heading + (velocity * weight));
                    (away, weights) = (away - (apart * (weight * weight * weight / length)), weights + weight);
                }
            }
        }

        return weights == 0 ? default : (towards * (Cohesion / sight / weights)) + (away * Separation)
            + (((heading * (1 / weights)) - velocities[bird]) * Alignment);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fly(int bird, Point acceleration, Point home)
    {
        Point homewards = home - points[bird];
        double strayed = homewards.Length;
        acceleration += strayed > HomeEdge ? homewards * (Homing * (strayed - HomeEdge) / strayed) : default;
        acceleration += Draw(4 + bird, (steps + bird) / WhimSteps) * Whim;

        // A bird makes up half of what its speed lacks, or has over.
        Point velocity = velocities[bird] + (acceleration * StepTime);
        double speed = velocity.Length;
        velocity = speed > 0 ? velocity * (Math.Clamp((1 + speed) / 2, Slowest, Fastest) / speed) : velocities[bird];
        Point point = points[bird] + (velocity * StepTime);
        velocities[bird] = velocity;
        points[bird] = point.Length < Farthest ? point : point * (0.999 * Farthest / point.Length);
    }

    /// <summary>A point in the cube from −1 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point Draw(int kind, long number)
    {
        const double Scale = 1.0 / (1 << 20);
        long bits = (long)Hash.Combine(Hash.Combine(seed, (ulong)kind), (ulong)number);
        return new Point((bits >> 43) + 0.5, ((bits << 21) >> 43) + 0.5, ((bits << 42) >> 43) + 0.5) * Scale;
    }
}
