using Grainer.Dsp;

namespace Grainer.Descriptors.Matching;

/// <summary>A sound as a unit from each onset to the next. Its descriptors are means, weighted by energy.</summary>
internal sealed class Segments : Units
{
    // Half a row's window. A row this near to an onset hears it, and an onset this near to an end is that end.
    private const double Reach = 0.02;

    private readonly Rows rows;
    private readonly double[] starts;

    public Segments(Rows rows) : base(rows.Description)
    {
        double[] onsets = [.. Description.Onsets.Where(onset => onset < Description.Duration)];
        (this.rows, starts) = (rows, onsets is [< Reach, ..] ? onsets : [0, .. onsets]);
    }

    public override int Count => starts.Length;

    public override float[] Loudness => field ??= Means(rows.Loudness);

    public override float[] Brightness => field ??= Means(rows.Brightness);

    public override float[] Noisiness => field ??= Means(rows.Noisiness);

    public override float[] Timbre => field ??= Means(rows.Timbre, Description.TimbreSize);

    /// <summary>A segment has a pitch if most of its energy has one.</summary>
    public override float[] Fundamental => field ??=
    [
        .. Means([.. rows.Fundamental.Select(pitch => float.IsNaN(pitch) ? 0f : 1)])
            .Zip(NearestFundamental, (pitched, pitch) => pitched > 0.5 ? pitch : float.NaN),
    ];

    public override float[] NearestFundamental => field ??=
    [
        .. Means([.. rows.NearestFundamental.Select(pitch => (float)PortableMath.Log2(pitch))])
            .Select(octaves => (float)PortableMath.Exp2(octaves)),
    ];

    public override Segments AsSegments => this;

    /// <summary>The index of the nearest of some rising times.</summary>
    public static int Nearest(double[] times, double seconds)
    {
        int after = Array.BinarySearch(times, seconds);
        after = Math.Min(after < 0 ? ~after : after, times.Length - 1);
        return after > 0 && seconds - times[after - 1] <= times[after] - seconds + Slack ? after - 1 : after;
    }

    public override double TimeOf(int unit) => starts[unit];

    public override int IndexAt(double seconds)
    {
        int found = Array.BinarySearch(starts, seconds + Slack);
        return Math.Max(found < 0 ? ~found - 1 : found, 0);
    }

    public double LengthOf(int unit) => (unit + 1 < Count ? starts[unit + 1] : Description.Duration) - starts[unit];

    public double OnsetNear(double seconds) => starts[Nearest(starts, seconds)];

    private float[] Means(float[] values, int width = 1)
    {
        var means = new float[Count * width];
        Span<double> sums = stackalloc double[width];
        for (int unit = 0; unit < Count; unit++)
        {
            int first = rows.IndexAt(starts[unit]), last = rows.IndexAt(starts[unit] + LengthOf(unit) - Reach);
            double energy = 0;
            sums.Clear();
            for (int row = first; row <= Math.Max(first, last); row++)
            {
                double weight = PortableMath.FromDecibels(2 * rows.Loudness[row]);
                energy += weight;
                for (int i = 0; i < width; i++)
                {
                    sums[i] += weight * values[(row * width) + i];
                }
            }

            for (int i = 0; i < width; i++)
            {
                means[(unit * width) + i] = (float)(sums[i] / energy);
            }
        }

        return means;
    }
}
