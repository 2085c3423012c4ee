using Grainer.Ambisonics;
using Grainer.Scores;
using Grainer.SoundFiles;

namespace Grainer.Cli.Terminal;

/// <summary>Quantities as the tool's messages spell them.</summary>
internal static class Words
{
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Length(double seconds)
    {
        long tenths = (long)Math.Round(seconds * 10);
        return tenths < 600 ? $"{seconds:0.00} s" : $"{tenths / 600} min {tenths % 600 / 10.0:0.0} s";
    }

    public static string Size(double bytes) => bytes switch
    {
        < 1e6 => $"{bytes / 1e3:0} kB",
        < 1e9 => $"{bytes / 1e6:0.0} MB",
        _ => $"{bytes / 1e9:0.00} GB",
    };

    public static string Speed(double times) => $"{times.ToString(times < 10 ? "0.0#" : "N0", null)}x real time";

    public static double Decibels(double amplitude) => 20 * Math.Log10(amplitude);

    public static string Peak(double amplitude) =>
        amplitude > 0 ? $"peak {Decibels(amplitude):+0.0;-0.0;0.0} dBFS" : "silent";

    public static string Loudness(double? loudness, double? truePeak) =>
        (loudness is null ? "no loudness" : $"{loudness:0.0} LUFS") + $", true peak {truePeak:+0.0;-0.0;0.0} dBTP";

    public static string Level(SavedSound saved) =>
        saved.TruePeak is null ? Peak(saved.Peak) : Loudness(saved.Loudness, saved.TruePeak);

    public static string Format(OutputSettings output, int channels) => output.Format switch
    {
        OutputFormat.Uhj => "UHJ stereo",
        OutputFormat.Binaural => $"binaural from order {output.Order}",
        OutputFormat.Speakers =>
            $"loudspeakers {output.Layout} from order {output.Order} ({Count(channels, "channel")})",
        _ => $"{output.Format} order {output.Order} ({Count(channels, "channel")})",
    };
}
