using Grainer.Dsp;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.SoundFiles;

namespace Grainer.Rendering.Stems;

/// <summary>
/// Renders each part of a valid score alone into a spool. Every grain is made once, and as the parts take turns,
/// memory holds one reverb however many there are.
/// </summary>
internal sealed class StemRender(Score score, RenderOptions options, Spool spool) : IProgress<double>
{
    /// <summary>Stands for the single grains among the indices of streams.</summary>
    public const int SingleGrains = -1;

    // The share of the progress that writing the files gets.
    private const double Writing = 0.1;

    // In seconds: more than a decoder or the air rings before a sound.
    private const double Margin = 1;

    // The shares of the work before the current part, and in it.
    private double done, share;

    public long GrainCount { get; private set; }

    public List<string> Warnings { get; } = [];

    /// <summary>The samples of the longest part.</summary>
    public long Length { get; private set; }

    /// <summary>The single grains if there are any, and then every stream.</summary>
    public static int[] PartsOf(Score score) =>
        [.. Enumerable.Range(SingleGrains, score.Streams.Count + 1).Where(i => i >= 0 || score.Grains.Count > 0)];

    private Score Linked => field ??= score.Linked();

    public bool IsMuted(int part) => part != SingleGrains && score.Streams[part].Mute;

    /// <summary>A track for each part.</summary>
    public Spool.Track[] Run(int[] parts)
    {
        double[] work = [.. parts.Select(WorkOf)];
        double total = Math.Max(1, work.Sum());
        double lead = Margin + new Scheduler(score).Analyses
            .Select(analysis => (double)(analysis.Window + analysis.Hop) / score.Rate).DefaultIfEmpty().Max();
        var tracks = new Spool.Track[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            (done, share) = (done + share, (1 - Writing) * work[i] / total);
            tracks[i] = Render(parts[i], lead);
            Length = Math.Max(Length, tracks[i].End);
        }

        if (options.To is { } to)
        {
            Length = SampleAt(to);
        }
        else if (score.Air && Length > 0)
        {
            // The air's tail follows from the farthest grain and the last one, which may lie in different parts.
            Length = SampleAt((double)Renderer.Measure(score).Frames / score.Rate);
        }

        return tracks;
    }

    /// <summary>Tells of the share of the files that is written.</summary>
    public void ReportWritten(double files) => options.Progress?.Report(1 - (Writing * (1 - files)));

    void IProgress<double>.Report(double value) => options.Progress?.Report(done + (share * value));

    private double WorkOf(int part) =>
        part == SingleGrains ? score.Grains.Count : Census.Of(Linked.Streams[part], side: 4).Grains;

    private long SampleAt(double seconds) =>
        ((long)Math.Round(seconds * score.Rate) - (long)Math.Round(options.From * score.Rate)) * spool.Format.Channels;

    private Spool.Track Render(int part, double lead)
    {
        // The silence before a stream needs no decoding.
        double from = Math.Max(options.From, part == SingleGrains ? 0 : score.Streams[part].Start - lead);
        if (from >= options.To || IsMuted(part))
        {
            return new Spool.Track(0, 0, 0, IsSilent: true);
        }

        Score alone = score.Muting(i => i != part) with { Grains = part == SingleGrains ? score.Grains : [] };
        using var renderer = new Renderer(alone, options with { From = from, Progress = this }, Lanes.Width);
        Spool.Track track = spool.Add(renderer, SampleAt(from));
        GrainCount += renderer.GrainCount;
        Warnings.AddRange(renderer.Warnings);
        return track.End > track.Start ? track : track with { Start = 0, End = 0 };
    }
}
