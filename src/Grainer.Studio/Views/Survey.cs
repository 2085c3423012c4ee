using Grainer.Dsp;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;

namespace Grainer.Studio.Views;

/// <summary>
/// Finds the grains of a linked score in a stretch of time, or an even sample of them, at a bounded cost.
/// </summary>
internal sealed class Survey(Score score)
{
    /// <summary>The most grains that a view shows at once.</summary>
    public const int MostMarks = 5000;

    /// <summary>The seconds for which a grain is still seen after its end.</summary>
    public const double Afterglow = 0.25;

    // The onsets that one question may step through: a few milliseconds' work.
    private const int Steps = 150_000;
    private const int PatienceMs = 2000;

    private readonly Palette palette = new(score);
    private readonly StreamSampler?[] samplers = new StreamSampler?[score.Streams.Count];

    public Score Score => score;

    private Listener Head => field ??= Listener.Of(score);

    public Marks Take(Question question, CancellationToken stop)
    {
        (double from, double to) = (question.From, question.To);
        if (!(from <= to && double.IsFinite(to - from)))
        {
            throw new GrainerException("a stretch of time cannot end before it starts");
        }

        to = question.IsSounding ? Math.Min(to, from + 1) : to;
        var writer = new MarkWriter(palette, from, to, question.IsSounding);
        var stretches = new List<(StreamSampler Sampler, Pass[] Passes, double From, double AtOnce)>();
        for (int i = Math.Max(0, question.FirstStream); i <= Math.Min(question.LastStream, samplers.Length - 1); i++)
        {
            GrainStream stream = score.Streams[i];
            double earliest = from - (question.IsSounding ? stream.Duration.Magnitude + Afterglow : 0);
            Pass[] passes = [.. PassesOf(stream, question.Notes).Where(one => one.Start <= to && one.End >= earliest)];
            if (passes.Length > 0)
            {
                StreamSampler sampler = samplers[i] ??= new StreamSampler(score, i, palette, question.IsSounding);
                double count = passes.Sum(pass => sampler.Expected(pass, earliest, to));
                double overlap = question.IsSounding ? (sampler.MeanDuration + Afterglow) / (to - earliest) : 1;
                stretches.Add((sampler, passes, earliest, count * Math.Min(overlap, 1)));
            }
        }

        int[] singles = question.FirstStream < 0 ? SinglesIn(from, to, question.IsSounding) : [];
        double quota = Quota([.. stretches.Select(stretch => stretch.AtOnce), singles.Length]);
        long deadline = Environment.TickCount64 + PatienceMs;
        bool isSample = singles.Length > quota;
        foreach ((StreamSampler sampler, Pass[] passes, double earliest, double atOnce) in stretches)
        {
            // No stream takes all of the time that is left.
            var effort = new Effort(Steps / stretches.Count, (Environment.TickCount64 + deadline) / 2, stop);
            double share = atOnce > quota ? quota / atOnce : 1;
            foreach (Pass pass in passes)
            {
                isSample |= !sampler.Write(pass, earliest, to, share, effort, writer);
            }
        }

        WriteSingles(singles, quota / singles.Length, writer);
        return writer.Finish(isSample, [.. HeadAt(from), .. HeadAt(to)]);
    }

    /// <summary>The most that one stream may show, so that a sparse one stays whole beside a dense one.</summary>
    private static double Quota(double[] counts)
    {
        Array.Sort(counts);
        double left = MostMarks;
        for (int i = 0; i < counts.Length; left -= counts[i++])
        {
            if (counts[i] * (counts.Length - i) > left)
            {
                return left / (counts.Length - i);
            }
        }

        return double.PositiveInfinity;
    }

    private static IEnumerable<Pass> PassesOf(GrainStream stream, IReadOnlyList<Key>? keys) =>
        stream.Mute ? []
        : !stream.AwaitsNotes || keys is null ? stream.Passes()
        : keys.Take(Limits.MaxLiveNotes).Select(key => stream.PassOf(
            key.Start, key.Held ?? double.PositiveInfinity,
            new Stroke((uint)Hash.Mix(key.Number), key.Note, key.Velocity)));

    private double[] HeadAt(double time)
    {
        Moment moment = Moment.Of(0, 0, Math.Max(time, 0), 0);
        return [Head.Yaw.At(moment, 0), Head.Pitch.At(moment, 0), Head.Roll.At(moment, 0)];
    }

    private int[] SinglesIn(double from, double to, bool isSounding) =>
    [
        .. Enumerable.Range(0, score.Grains.Count).Where(i => score.Grains[i] is var grain && grain.Time <= to
            && grain.Time + (isSounding ? grain.Duration + Afterglow : 0) >= from),
    ];

    private void WriteSingles(int[] indices, double share, MarkWriter writer)
    {
        var motion = new ListedMotion(score.Grains);
        ulong memberKey = DrawKey.Of(score)["grains"]["member"].Bits;
        foreach (int i in indices.Where(i => Hash.Unit(Hash.Mix((ulong)i)) < share))
        {
            Grain grain = score.Grains[i];
            var scheduled = new ScheduledGrain
            {
                Time = grain.Time,
                Duration = grain.Duration,
                Position = grain.Position,
                Pitch = grain.Pitch,
                Gain = grain.Gain,
                Azimuth = grain.Azimuth,
                Elevation = grain.Elevation,
                Distance = grain.Distance,
                Source = Choice.Member(palette.SourcesOf(grain.Source), memberKey, new Moment(0, i)),
                Envelope = palette.EnvelopeOf(grain.Envelope),
                Stream = -1,
                Number = i,
            };
            writer.Add(scheduled, grain.Pitch, grain.Motion is null ? null : motion);
        }
    }

    /// <param name="From">In seconds.</param>
    /// <param name="To">Likewise.</param>
    /// <param name="IsSounding">
    /// Whether it wants all that sound then, with their paths, or only those that start.
    /// </param>
    /// <param name="FirstStream">At −1, single grains are wanted too.</param>
    /// <param name="LastStream">It may lie past the last.</param>
    /// <param name="Notes">The live notes. Without a list, one at the root stands for them.</param>
    internal sealed record Question(
        double From, double To, bool IsSounding, int FirstStream, int LastStream, IReadOnlyList<Key>? Notes);

    /// <summary>A live note, by its place in the order of all that were struck.</summary>
    internal sealed record Key(ulong Number, byte Note, byte Velocity, double Start, double? Held);
}
