namespace Grainer.Partials.Editing;

/// <summary>Takes part of a model, in time or in frequency. Every partial keeps its number.</summary>
internal static class Trimming
{
    /// <summary>The part between two times in seconds, moved to start at 0. It has no phases.</summary>
    public static PartialModel Cut(this PartialModel model, double from, double to) => new()
    {
        Partials = [.. model.Partials.Select(partial => new Partial
        {
            Amplitude = Cut(partial.AmplitudeUntil(to), from, to),
            Frequency = Cut(model.BridgedFrequency(partial), from, to),
        })],
        Noise = [.. model.Noise.Select(band => Cut(band, from, to))],
        Duration = to - from,
        Rate = model.Rate,
    };

    /// <summary>Scales each partial and band of noise as a second-order Butterworth high-pass would.</summary>
    public static PartialModel HighPassed(this PartialModel model, double corner)
    {
        double GainAt(double hz) => hz * hz / double.Hypot(hz * hz, corner * corner);
        double Centre(int band) => (CriticalBands.Edges[band] + CriticalBands.Edges[band + 1]) / 2;
        return model with
        {
            Partials = [.. model.Partials.Select(partial => partial with
            {
                Amplitude = TrackArithmetic.Combine(
                    partial.AmplitudeUntil(model.Duration), partial.Frequency, (_, level, hz) => level * GainAt(hz)),
            })],
            Noise = [.. model.Noise.Select((track, band) => track.Map(level => level * GainAt(Centre(band))))],
        };
    }

    private static Track Cut(Track track, double from, double to)
    {
        Range inside = track.After(from)..track.After(Math.BitDecrement(to));
        return Track.Over(
            [0, .. track.TimeArray[inside].Select(time => time - from), to - from],
            [track.At(from), .. track.Values[inside], track.JustBefore(to)]);
    }
}
