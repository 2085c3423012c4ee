namespace Grainer.Descriptors.Matching;

/// <summary>A sound as a unit for every 10 ms.</summary>
internal sealed class Rows(Description description) : Units(description)
{
    // Neighbours whose pitches are closer than this ratio, a whole tone, belong to one note.
    private const double Step = 1.12;

    public override int Count => Description.Rows;

    public override float[] Loudness => Description.Loudness;

    public override float[] Brightness => Description.Brightness;

    public override float[] Fundamental => Description.Fundamental;

    public override float[] NearestFundamental => field ??= Filled(Fundamental);

    public override float[] Noisiness => Description.Noisiness;

    public override float[] Timbre => Description.Timbre;

    public override Segments AsSegments => field ??= new Segments(this);

    public override double TimeOf(int unit) => unit * Description.Hop;

    public override int IndexAt(double seconds) =>
        (int)Math.Clamp(((seconds + Slack) / Description.Hop) + 0.5, 0, Count - 1);

    /// <summary>The pitch mark nearest to a time; null if there is no pitch there.</summary>
    public double? MarkNear(double seconds)
    {
        double[] marks = Description.Marks;
        if (marks.Length == 0 || !HasPitchAt(seconds))
        {
            return null;
        }

        double mark = marks[Segments.Nearest(marks, seconds)];
        return Math.Abs(mark - seconds) <= At(Descriptor.Period, seconds) + Description.Hop ? mark : null;
    }

    // A vibrato moves by tens of cents from row to row, which tuning must follow.
    protected override double FundamentalAt(double seconds)
    {
        double place = Math.Clamp(seconds / Description.Hop, 0, Count - 1);
        int row = (int)place;
        double before = Fundamental[row], after = Fundamental[Math.Min(row + 1, Count - 1)];
        return after < before * Step && before < after * Step
            ? before + ((after - before) * (place - row))
            : base.FundamentalAt(seconds);
    }

    private static float[] Filled(float[] pitches)
    {
        var filled = new float[pitches.Length];
        int last = -1;
        for (int row = 0; row < pitches.Length; row++)
        {
            if (!float.IsNaN(pitches[row]))
            {
                int middle = last < 0 ? 0 : ((last + row) / 2) + 1;
                filled.AsSpan((last + 1)..middle).Fill(pitches[Math.Max(last, 0)]);
                filled.AsSpan(middle..(row + 1)).Fill(pitches[last = row]);
            }
        }

        filled.AsSpan(last + 1).Fill(last < 0 ? NoPitch : pitches[last]);
        return filled;
    }
}
