using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Grainer.Partials;
using Grainer.Sources;

namespace Grainer.Studio.Views;

/// <summary>A source in even columns of time.</summary>
/// <param name="Columns">Their number.</param>
/// <param name="Levels">For each column of a recording: the least sample, the greatest, and their RMS.</param>
/// <param name="Tracks">For each of the strongest partials, column by column: its frequency and amplitude.</param>
internal sealed record Wave(int Columns, byte[] Levels, byte[] Tracks)
{
    private const int MostColumns = 2048, TrackColumns = 160, MostTracks = 48;

    // A sound that stays on disk is only dipped into, as its pages are shared with what is playing.
    private const int PagedColumns = 400, PagedSamples = 4096;

    private static readonly ConditionalWeakTable<Source, Wave> Known = [];

    public static Wave Of(Source source, CancellationToken stop) => Known.GetValue(source, _ => source switch
    {
        SampledSource sound => OfSamples(sound, stop),
        PartialSource partials => OfPartials(partials.Model, stop),
        _ => new Wave(0, [], []),
    });

    private static Wave OfSamples(SampledSource sound, CancellationToken stop)
    {
        int columns = (int)Math.Min(sound.Length, sound.IsPaged ? PagedColumns : MostColumns);
        var dip = new float[sound.IsPaged ? Math.Min(PagedSamples, sound.Length / columns) : 0];
        var levels = new List<float>(3 * columns);
        for (int column = 0; column < columns; column++)
        {
            stop.ThrowIfCancellationRequested();
            long start = sound.Length * column / columns, end = sound.Length * (column + 1) / columns;
            sound.CopyTo(start, dip);
            ReadOnlySpan<float> samples = sound.IsPaged ? dip : sound.Samples.AsSpan((int)start..(int)end);
            float rms = MathF.Sqrt(TensorPrimitives.SumOfSquares(samples) / samples.Length);
            levels.AddRange(TensorPrimitives.Min(samples), TensorPrimitives.Max(samples), rms);
        }

        return new Wave(columns, ViewJson.Pack(levels), []);
    }

    private static Wave OfPartials(PartialModel model, CancellationToken stop)
    {
        List<float> tracks = [];
        foreach (Partial partial in model.Partials.OrderByDescending(Peak).Take(MostTracks))
        {
            stop.ThrowIfCancellationRequested();
            for (int column = 0; column < TrackColumns; column++)
            {
                double time = model.Duration * (column + 0.5) / TrackColumns;
                tracks.AddRange((float)partial.Frequency.At(time), (float)partial.Amplitude.At(time));
            }
        }

        return new Wave(TrackColumns, [], ViewJson.Pack(tracks));

        static double Peak(Partial partial) =>
            partial.Amplitude.Values.IsEmpty ? 0 : TensorPrimitives.Max(partial.Amplitude.Values);
    }

    internal sealed record Question(string Source);
}
