using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Grainer.Partials.Formats;

/// <summary>Writes a model as hetro does: as text, or as little-endian words after a count.</summary>
internal sealed class HetWriter
{
    private readonly string path;
    private readonly bool isBinary;
    private readonly List<List<short>> tracks = [];

    /// <summary>Rounds the model to the format's whole numbers, or refuses it.</summary>
    public HetWriter(PartialModel model, string path, bool isBinary, List<string> warnings)
    {
        (this.path, this.isBinary) = (path, isBinary);
        double duration = model.Duration;
        if (!Het.Reaches(duration))
        {
            throw Refusal($"ends at {Het.LastSecond} s, and this sound lasts {duration:0.###} s");
        }

        if (model.Partials.Count is 0 or > short.MaxValue)
        {
            throw Refusal($"holds 1 to {short.MaxValue} partials, not {model.Partials.Count}");
        }

        foreach (Partial partial in model.Partials)
        {
            // An analysis has frames past its duration, which would lengthen the sound.
            double end = partial.Amplitude.Times[^1] > duration ? duration : Het.LastSecond;
            Add(Het.AmplitudeMarker, partial.Amplitude, end, Het.FullScale, "amplitudes from 0 to 1");
            Add(Het.FrequencyMarker, model.FrequencyOf(partial), end, 1, $"frequencies from 0 to {short.MaxValue} Hz");
        }

        LastUntil((short)Het.Milliseconds(duration));
        tracks = tracks.ConvertAll(Finished);
        if (model.Noise.Any(band => Bounds.Largest(band.Values) > 0))
        {
            warnings.Add($"{path} lacks the noise, which a .het file cannot hold: ATS and CSV keep it");
        }
    }

    public void Write(Stream stream)
    {
        if (isBinary)
        {
            short[] words = [(short)(tracks.Count / 2), .. tracks.SelectMany(track => track)];
            var bytes = new byte[words.Length * sizeof(short)];
            for (int i = 0; i < words.Length; i++)
            {
                BinaryPrimitives.WriteInt16LittleEndian(bytes.AsSpan(i * sizeof(short)), words[i]);
            }

            stream.Write(bytes);
            return;
        }

        using var text = new StreamWriter(stream, bufferSize: 1 << 15, leaveOpen: true);
        text.Write($"{Het.Title} {tracks.Count / 2}\n");
        foreach (List<short> track in tracks)
        {
            text.Write(string.Join(',', track.Select(word => word.ToString(CultureInfo.InvariantCulture))));
            text.Write(track[0] == Het.FrequencyMarker ? "\n\n" : "\n");
        }
    }

    private static List<short> Finished(List<short> track) =>
        [track[0], .. HetSteps.Add(CollectionsMarshal.AsSpan(track)[1..], track[0] == Het.FrequencyMarker), Het.End];

    // The file has no duration but its last amplitude point, so a closing silence needs a point.
    private void LastUntil(short millisecond)
    {
        if (tracks.Exists(track => track[0] == Het.AmplitudeMarker && track[^2] >= millisecond))
        {
            return;
        }

        List<short> first = tracks[0];
        (short lastTime, short lastLevel) = (first[^2], first[^1]);
        if (lastLevel != 0)
        {
            first.AddRange([lastTime, 0]);
        }

        first.AddRange([millisecond, 0]);
    }

    private void Add(short marker, Track track, double end, double unit, string range)
    {
        List<short> words = [marker];

        // adsyn starts a track's first line at time 0, wherever its first point lies.
        if (Het.Milliseconds(Math.Min(track.Times[0], end)) > 0)
        {
            AddPoint(0, track.Values[0]);
        }

        int kept = track.After(end);
        for (int i = 0; i < kept; i++)
        {
            AddPoint(track.Times[i], track.Values[i]);
        }

        if (kept < track.Times.Length && (kept == 0 || track.Times[kept - 1] < end))
        {
            AddPoint(end, track.At(end));
        }

        tracks.Add(words);

        void AddPoint(double time, double value)
        {
            double whole = Math.Round(value * unit);
            if (whole is < 0 or > short.MaxValue)
            {
                throw Refusal($"holds {range}, and partial {tracks.Count / 2} has {value:0.#####} at {time:0.###} s");
            }

            words.Add((short)Het.Milliseconds(time));
            words.Add((short)whole);
        }
    }

    private GrainerException Refusal(string limit) => new($"cannot write {path}: a .het file {limit}; use ATS");
}
