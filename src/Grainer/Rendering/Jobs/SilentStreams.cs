using System.Runtime.CompilerServices;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.Sources;

namespace Grainer.Rendering.Jobs;

/// <summary>Finds the streams that have grains but make no sound. Single grains count as one stream, −1.</summary>
internal sealed class SilentStreams(int streams)
{
    private readonly bool[] hasGrains = new bool[1 + streams], hasBins = new bool[1 + streams];
    private readonly bool[] isHeard = new bool[1 + streams];

    /// <summary>Notes a grain that has a length and a gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(in ScheduledGrain grain)
    {
        int i = 1 + grain.Stream;
        if (!hasBins[i])
        {
            hasGrains[i] = true;
            hasBins[i] = (grain.Step == 0 || grain.Count > 0) && (grain.Partials.Step == 0 || grain.Partials.Count > 0);
        }
    }

    /// <summary>Notes a grain's sound. Any thread may call it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hear(int stream, ReadOnlySpan<float> voice)
    {
        if (!isHeard[1 + stream] && Sounds(voice))
        {
            isHeard[1 + stream] = true;
        }
    }

    /// <summary>Names the silent streams among those that lie wholly between two times, in seconds.</summary>
    public IEnumerable<string> Warnings(Score score, double from, double to)
    {
        for (int i = 0; i < isHeard.Length; i++)
        {
            GrainStream? stream = i == 0 ? null : score.Streams[i - 1];
            double end = stream is null ? double.MaxValue : stream.End + stream.Duration.Magnitude;
            if (hasGrains[i] && !isHeard[i] && (stream?.Start ?? 0) >= from && end <= to)
            {
                string who = stream is null
                    ? "the single grains are silent"
                    : $"the stream {Wording.Quote(score.StreamName(i - 1))} is silent";
                yield return $"{who}: {(hasBins[i] ? EmptyReads(score, stream) : EmptyBands(score, stream))}";
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Sounds(ReadOnlySpan<float> voice)
    {
        foreach (float sample in voice)
        {
            if (sample != 0)
            {
                return true;
            }
        }

        return false;
    }

    private static string EmptyReads(Score score, GrainStream? stream)
    {
        string length = stream is not null && score.SourcesOf(stream).Distinct().ToArray() is [Source only]
            ? $" of {only.Duration:0.###} s"
            : "";
        string steps = stream is { Spectrum.Count: > 0 } ? ", or its spectrum steps leave nothing" : "";
        return $"every grain reads silence{steps}; check where they lie in the source{length}";
    }

    private static string EmptyBands(Score score, GrainStream? stream)
    {
        int size = (stream?.Analysis ?? score.Analysis).Size;
        return stream is not null && score.SourcesOf(stream).All(source => source is PartialSource)
            ? "no grain keeps a partial; widen its band or its bins"
            : $"no grain keeps a bin, which lie {(double)score.Rate / size:0.#} Hz apart up to {score.Rate / 2} Hz; "
                + "widen the band or the bins, or raise the analysis size";
    }
}
