namespace Grainer.Scores.Format;

/// <summary>What other programs call the things that have keys here.</summary>
internal static class Synonyms
{
    /// <summary>How to say it instead, if one of the keys does it.</summary>
    public static string? Remedy(string name, string[] keys)
    {
        (string Key, string Advice)[] ways = name.ToLowerInvariant() switch
        {
            "pan" or "panning" or "angle" => [("azimuth", "in degrees: 30 is to the left, and -30 to the right")],
            "width" => [("scatter", "in degrees")],
            "volume" or "vol" or "amp" or "amplitude" or "db" => [("level", "in dB"), ("gain", "a factor")],
            "size" or "grainsize" or "grain-size" or "grain_size" => [("duration", "such as 50 ms")],
            "window" or "shape" => [("envelope", "such as hann")],
            "rate" => [("density", "for grains a second, or pitch for the speed of reading")],
            "reverse" or "backwards" => [("pitch", "which reads backwards at -1")],
            "semitones" or "detune" => [("transpose", "in semitones")],
            "wet" or "mix" or "reverb" => [("send", "a factor on the score's reverb")],
            "start" or "begin" or "offset" => [("from", "in seconds or m:ss")],
            "end" or "stop" => [("to", "in seconds or m:ss"), ("length", "the seconds from its start")],
            "file" or "sample" or "sound" => [("source", "the name of one of the score's sources")],
            _ => [],
        };
        return ways.Where(way => keys.Contains(way.Key)).Select(way => $"use {way.Key}, {way.Advice}").FirstOrDefault();
    }
}
