using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Scheduling.Motion;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>
/// A grain's flight in cells, which are halved where a path needs it. They depend on the grain alone, so all its parts
/// agree on them, and the places are found once for all its paths. Cells before 0 and from <see cref="Cells"/> on hold
/// the first and the last place.
/// </summary>
internal sealed class Course(int rate)
{
    // A stream does not tell where its values turn, so a grain that rides it is looked at more often.
    private const int SweepCell = 4096, StreamCell = 1024;
    private const int MostKept = 16_384;

    // In frames: in a shorter stretch the six places show what a curve's corners do.
    private const double CornerFrames = 16;

    private readonly Dictionary<int, int> cells = [];
    private readonly Knots knots = new(0, Stretch.Shares[1], Stretch.Shares[3], 1);
    private Stretch[] stretches = new Stretch[64];
    private Trajectory trajectory;

    // Where the direction stays, a place is the origin and a multiple of the way, which spares the trigonometry.
    private (Point Origin, Point Way)? line;
    private double[]? corners;
    private double cyclesInFrame;
    private int count, cellFrames;

    /// <summary>The grain's duration in frames.</summary>
    public double Frames { get; private set; }

    public int Cells { get; private set; }

    /// <summary>The place at age 0.</summary>
    public Point Start { get; private set; }

    /// <summary>The reference is good until the next stretch is made.</summary>
    public ref readonly Stretch this[int index] => ref stretches[index];

    public void Begin(in Trajectory flown, double duration)
    {
        trajectory = flown;
        Frames = duration * rate;
        cellFrames = flown.RidesStream ? StreamCell : SweepCell;
        Cells = Math.Max(1, (int)Math.Ceiling(Frames / cellFrames));
        (corners, cyclesInFrame) = (flown.RidesStream ? null : flown.Sweep.Curve.Corners, flown.Sweep.Cycles / Frames);
        line = null;
        if (!flown.RidesStream && flown.Change is { Azimuth: 0, Elevation: 0 })
        {
            Point origin = flown.Start.Point;
            line = (origin, flown.Start.Plus(flown.Change, 1).Point - origin);
        }

        Start = At(0);
        Forget();
    }

    /// <summary>The cell that holds an age in frames.</summary>
    public int CellAt(double age) => age < 0 ? (int)Math.Floor(age / cellFrames)
        : age < Frames ? Math.Min((int)(age / Frames * Cells), Cells - 1)
        : Cells + (int)((age - Frames) / cellFrames);

    /// <summary>The index of a cell's stretch. Earlier indices lapse.</summary>
    [MethodImpl(Lanes.Kernel)]
    public int Cell(int cell)
    {
        if (!cells.TryGetValue(cell, out int index))
        {
            if (count > MostKept)
            {
                Forget();
            }

            double from = Edge(cell), to = Edge(cell + 1);
            cells[cell] = index = Add(from, to, At(from), At(to));
        }

        return index;
    }

    /// <summary>The index of a stretch's first half. The second follows it.</summary>
    [MethodImpl(Lanes.Kernel)]
    public int Halves(int index)
    {
        if (stretches[index].Halves == 0)
        {
            Stretch whole = stretches[index];
            Point middle = At(whole.Cut);
            int first = Add(whole.From, whole.Cut, whole.Places[0], middle);
            Add(whole.Cut, whole.To, middle, whole.Places[Stretch.Count - 1]);
            stretches[index].Halves = first;
        }

        return stretches[index].Halves;
    }

    private void Forget()
    {
        cells.Clear();
        count = 0;
    }

    private double Edge(int cell) => cell < 0 ? (double)cell * cellFrames
        : cell < Cells ? Frames * cell / Cells
        : Frames + ((double)(cell - Cells) * cellFrames);

    [MethodImpl(Lanes.Kernel)]
    private Point At(double age)
    {
        if (line is not var (origin, way))
        {
            return trajectory.At(age / rate);
        }

        double share = trajectory.Sweep.At(age / rate);
        return new Point(origin.X + (share * way.X), origin.Y + (share * way.Y), origin.Z + (share * way.Z));
    }

    [MethodImpl(Lanes.Kernel)]
    private int Add(double from, double to, Point first, Point last)
    {
        if (count == stretches.Length)
        {
            Array.Resize(ref stretches, 2 * count);
        }

        ref Stretch stretch = ref stretches[count];
        ref Six<Point> places = ref stretch.Places;
        (stretch.From, stretch.To, stretch.Travel, stretch.Halves, places[0]) = (from, to, 0, 0, first);
        bool holds = to <= 0 || from >= Frames;
        for (int i = 1; i < Stretch.Count; i++)
        {
            places[i] = holds || i == Stretch.Count - 1 ? last : At(stretch.Age(i));
            stretch.Travel += (places[i] - places[i - 1]).Length;
        }

        Cubic x = knots.Through(first.X, places[1].X, places[3].X, last.X);
        Cubic y = knots.Through(first.Y, places[1].Y, places[3].Y, last.Y);
        Cubic z = knots.Through(first.Z, places[1].Z, places[3].Z, last.Z);
        double early = Stretch.Shares[2], late = Stretch.Shares[4];
        double? corner = holds || to - from < CornerFrames ? null : CornerWithin(from, to);
        stretch.Cut = corner ?? (from + to) / 2;
        stretch.Error = corner is not null ? double.PositiveInfinity : Math.Max(
            (new Point(x.At(early), y.At(early), z.At(early)) - places[2]).Length,
            (new Point(x.At(late), y.At(late), z.At(late)) - places[4]).Length);
        return count++;
    }

    /// <summary>The age of the curve's corner that is nearest to the middle of two ages, if it lies between.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double? CornerWithin(double from, double to)
    {
        const double Clearance = 0.01;
        if (corners is null || cyclesInFrame == 0)
        {
            return null;
        }

        double middle = cyclesInFrame * (from + to) / 2, cycle = Math.Floor(middle), x = middle - cycle;
        int after = Array.BinarySearch(corners, x);
        after = Math.Clamp(after < 0 ? ~after : after, 1, corners.Length - 1);
        double nearest = corners[after] - x < x - corners[after - 1] ? corners[after] : corners[after - 1];
        double age = (cycle + nearest) / cyclesInFrame;
        return age > from + Clearance && age < to - Clearance ? age : null;
    }
}
