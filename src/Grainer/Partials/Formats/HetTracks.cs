namespace Grainer.Partials.Formats;

/// <summary>The tracks in a stream of .het words, as far as the first fault.</summary>
internal sealed class HetTracks
{
    private readonly List<Track> amplitudes = [], frequencies = [];
    private readonly int? count;
    private readonly string? fault;
    private readonly bool hasStrays;
    private int at;

    public HetTracks(ReadOnlySpan<short> words)
    {
        count = words is [>= 0, ..] ? words[at++] : null;
        while (at < words.Length && fault is null)
        {
            short word = words[at++];

            // Blank lines and het_import leave zeros and ends between tracks.
            hasStrays |= word is > 0 and not Het.End;
            fault = word switch
            {
                Het.AmplitudeMarker => ReadTrack(words, isFrequency: false),
                Het.FrequencyMarker => ReadTrack(words, isFrequency: true),
                < 0 => $"has {word} where a track should start with {Het.AmplitudeMarker} or {Het.FrequencyMarker}",
                _ => null,
            };
        }
    }

    /// <summary>How well the words read: by whole tracks, and then by how far they got.</summary>
    public long Score => ((long)(amplitudes.Count + frequencies.Count) << 32) + at;

    public PartialModel ToModel(string path, List<string> warnings)
    {
        if (fault is not null)
        {
            throw new GrainerException($"{path} {fault}");
        }

        int found = amplitudes.Count;
        if (found != frequencies.Count)
        {
            throw new GrainerException($"{path} is cut off or inconsistent: "
                + $"it has amplitudes for {found} partials and frequencies for {frequencies.Count}");
        }

        if (found == 0)
        {
            throw new GrainerException($"{path} has no partials");
        }

        if (count is { } stated && stated != found)
        {
            warnings.Add($"{path} says that it has {stated} partials, but has {found}"
                + (stated > found ? ": it may be cut off" : ""));
        }

        if (hasStrays)
        {
            warnings.Add($"{path} has numbers outside its tracks, which are skipped");
        }

        return new PartialModel
        {
            Partials = [.. amplitudes.Zip(frequencies, (a, f) => new Partial { Amplitude = a, Frequency = f })],
            Duration = amplitudes.Max(track => track.Times[^1]),
        };
    }

    private static string FaultOfPoint(short time, short value, int timeBefore, string track, bool isFrequency)
    {
        if (time is Het.AmplitudeMarker or Het.FrequencyMarker || value is Het.AmplitudeMarker or Het.FrequencyMarker)
        {
            return $"is damaged: {track} lacks a number, or its closing {Het.End}";
        }

        if (time < 0)
        {
            return $"has a time of {time} ms in {track}, as hetro writes for a sound longer than {Het.LastSecond} s: "
                + "analyze it as ATS";
        }

        if (time < timeBefore)
        {
            return $"is damaged: {track} goes back from {timeBefore} to {time} ms";
        }

        string negative = $"is damaged: {track} is {value} at {time} ms, and cannot be negative";
        return isFrequency
            ? $"{negative}; hetro writes that for a harmonic above {short.MaxValue} Hz, so ask it for fewer"
            : negative;
    }

    /// <summary>Adds the track that starts here, or says what is wrong with it.</summary>
    private string? ReadTrack(ReadOnlySpan<short> words, bool isFrequency)
    {
        List<Track> tracks = isFrequency ? frequencies : amplitudes;
        string Name() => $"the {(isFrequency ? "frequency" : "amplitude")} of partial {tracks.Count}";
        int start = at, timeBefore = 0;
        for (; at + 1 < words.Length && words[at] != Het.End; at += 2)
        {
            (short time, short value) = (words[at], words[at + 1]);
            if (time < timeBefore || value < 0)
            {
                return FaultOfPoint(time, value, timeBefore, Name(), isFrequency);
            }

            timeBefore = time;
        }

        if (at == words.Length || words[at] != Het.End)
        {
            return $"is cut off within {Name()}, which should end with {Het.End}";
        }

        if (at == start)
        {
            return $"has no points for {Name()}";
        }

        double unit = isFrequency ? 1 : Het.FullScale;
        ReadOnlySpan<short> points = HetSteps.Remove(words[start..at], isFrequency);
        double[] times = new double[points.Length / 2], values = new double[times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = points[2 * i] / 1000.0;
            values[i] = points[(2 * i) + 1] / unit;
        }

        at++;
        tracks.Add(Track.Over(times, values));
        return null;
    }
}
