using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Studio.Views;

/// <summary>
/// Gives a share of one stream's grains. It steps through the true onsets where that is cheap. Where it is not, it
/// draws grains at times of its own, spread as the true ones are.
/// </summary>
internal sealed class StreamSampler
{
    private const int Knots = 64, RandomKnots = 12, Draws = 768;

    // So many steps are spent even where hundreds of streams share the effort.
    private const int FewestSteps = 200;

    private readonly GrainStream stream;
    private readonly DrawKey key;
    private readonly Palette palette;
    private readonly StreamCursor cursor;
    private readonly StreamMotion? paths;
    private readonly Parameter speed;
    private readonly Value? ball;

    // Onsets a second, in even parts of the stream.
    private readonly double[] rates;

    // A true onset before the last stretch, from which the next need not start afresh.
    private (double Offset, long Number)? bookmark;

    /// <param name="score">Linked.</param>
    /// <param name="index">The stream's.</param>
    /// <param name="palette">Numbers sources and envelopes.</param>
    /// <param name="flies">
    /// Whether a flock is flown. The sound shares that flight, so a look far ahead fills the flock's ball at random.
    /// </param>
    public StreamSampler(Score score, int index, Palette palette, bool flies)
    {
        (stream, key, this.palette) = (score.Streams[index], DrawKey.Of(score, index), palette);
        paths = stream.HasPath ? new StreamMotion(flies ? stream : stream with { Flock = null }, key) : null;
        ball = flies ? null : stream.Flock?.Radius;
        cursor = new StreamCursor(score, index, palette) { Paths = paths };
        speed = new Parameter(stream.Speed, key["speed"]);
        MeanDuration = Spread.Of(stream, stream.Duration, key["duration"], Math.Abs).Mean;
        var pace = new Parameter(stream.Pace, key[stream.Density is null ? "gap" : "density"]);
        Pass first = stream.Passes().FirstOrDefault();

        // Many draws in a row, or a sequence of gaps that are mostly nothing would seem endlessly dense.
        rates = new double[stream.Pace.IsConstant ? 1 : stream.Pace.IsSmooth ? Knots : RandomKnots];
        int draws = stream.Pace.IsSmooth ? 1 : Draws / RandomKnots;
        for (int knot = 0; knot < rates.Length; knot++)
        {
            double mean = 0;
            for (int i = knot * draws; i < (knot + 1) * draws; i++)
            {
                double drawn = pace.At(MomentAt(first, (i + 0.5) / draws / rates.Length * stream.Length, i));
                mean += (stream.Density is null ? Math.Abs(drawn) : Math.Max(drawn, 0)) / draws;
            }

            rates[knot] = stream.Density is not null ? mean : 1 / (mean < Limits.MinGap ? GrainStream.EscapeGap : mean);
        }
    }

    public double MeanDuration { get; }

    private double CellsPerSecond => stream.Density is { IsConstant: false } ? stream.Cells / stream.Length : 0;

    /// <summary>About how many grains a pass starts between two times.</summary>
    public double Expected(in Pass pass, double from, double to) =>
        Count(Math.Max(from - pass.Start, 0), Math.Min(to - pass.Start, pass.Length))
        * Math.Clamp(stream.Probability.High, 0, 1);

    /// <summary>Writes a share of the grains that a pass starts between two times.</summary>
    /// <returns>Whether those were the true grains, and all of them.</returns>
    public bool Write(in Pass pass, double from, double to, double share, Effort effort, MarkWriter writer)
    {
        (from, to) = (Math.Max(from - pass.Start, 0), Math.Min(to - pass.Start, pass.Length));
        double allowed = Math.Max(effort.Steps, FewestSteps);
        double steps = StepsBetween(from, to);
        if (steps > allowed && (share < 1 || steps > allowed + (4 * Count(from, to))))
        {
            Scatter(pass, from, to, share, effort, writer);
            return false;
        }

        // Just past the end, which ends the search through a density of nothing.
        Pass cut = pass with { Length = Math.Min(pass.Length, to + 1e-6) };
        Onsets onsets = Reach(cut, from, allowed, out bool isTrue);
        effort.Steps -= stream.Notes is null ? 0 : StepsBetween(0, to);
        for (; !onsets.Ended; onsets.Advance())
        {
            if (effort.IsOverdue() || writer.IsFull)
            {
                return false;
            }

            if (share >= 1 || Hash.Unit(Hash.Combine(key.Bits ^ pass.Stroke.Salt, (ulong)onsets.Number)) < share)
            {
                Draw(pass, onsets.Moment, writer);
            }
        }

        return isTrue && share >= 1;
    }

    /// <summary>The onsets from an offset on. If that is too far to step to, they start there afresh.</summary>
    private Onsets Reach(in Pass pass, double from, double steps, out bool isTrue)
    {
        bool keepsPlace = stream is { Notes: null, IsEven: false };
        Onsets onsets = bookmark is var (offset, number) && offset < from
            ? Onsets.After(stream, pass, key, offset, number)
            : Onsets.Of(stream, pass, key);
        onsets.Approach(from);
        for (double cells = CellsPerSecond; !onsets.Ended && onsets.Offset < from && steps > 0;)
        {
            double last = onsets.Offset;
            bookmark = keepsPlace ? (last, onsets.Number) : null;
            onsets.Advance();
            steps -= 1 + ((onsets.Offset - last) * cells);
        }

        isTrue = onsets.Ended || onsets.Offset >= from;
        if (!isTrue)
        {
            onsets = Onsets.After(stream, pass, key, from, (long)Count(0, from));
            onsets.Advance();
        }

        return onsets;
    }

    /// <summary>One try in each slot of time. Slots are a power of two long, so that stretches agree on them.</summary>
    private void Scatter(in Pass pass, double from, double to, double share, Effort effort, MarkWriter writer)
    {
        double most = rates[KnotAt(from)..(KnotAt(to) + 1)].Max() * share;
        double slot = Math.Pow(2, Math.Floor(-Math.Log2(most)));
        for (long n = (long)(from / slot); most > 0 && n * slot < to && !writer.IsFull && !effort.IsOverdue(); n++)
        {
            ulong bits = Hash.Combine(key.Bits ^ pass.Stroke.Salt, (ulong)n);
            double offset = (n + Hash.Unit(bits)) * slot;
            if (offset >= from && offset < to && Hash.Unit(Hash.Mix(bits)) < rates[KnotAt(offset)] * share * slot)
            {
                Draw(pass, MomentAt(pass, offset, n), writer);
            }
        }
    }

    private void Draw(in Pass pass, in Moment moment, MarkWriter writer)
    {
        if (cursor.TryDraw(pass, moment, out ScheduledGrain grain))
        {
            double pace = palette.Sources[grain.Source] is PartialSource ? Math.Sign(grain.Pitch) * speed.At(moment)
                : stream.HasBins ? Math.Sign(grain.Pitch)
                : grain.Pitch;
            writer.Add(grain, pace, paths, ball is null ? default : InBall(moment) * ball.At(moment, key.Bits));
        }
    }

    private static Point InBall(in Moment moment) =>
        Point.Towards(360 * moment.Uniform(1), double.AsinPi((2 * moment.Uniform(2)) - 1) * 180)
        * Math.Cbrt(moment.Uniform(3));

    private Moment MomentAt(in Pass pass, double offset, long number) =>
        Moment.Of(offset / stream.Length, stream.Length, pass.Start + offset, number, pass.Stroke);

    private int KnotAt(double offset) => (int)Math.Clamp(offset / stream.Length * rates.Length, 0, rates.Length - 1);

    private double StepsBetween(double from, double to) => Count(from, to) + ((to - from) * CellsPerSecond);

    private double Count(double from, double to)
    {
        double count = 0, width = stream.Length / rates.Length;
        for (int knot = KnotAt(from); knot <= KnotAt(to); knot++)
        {
            count += rates[knot] * Math.Max(0, Math.Min(to, (knot + 1) * width) - Math.Max(from, knot * width));
        }

        return count;
    }
}
