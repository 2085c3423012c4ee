using System.Text.Json;
using Grainer.Cli.Terminal;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.SoundFiles.Levels;

namespace Grainer.Cli.Commands;

/// <summary>What a finished render has to say, for a person or for a program.</summary>
internal sealed class RenderReport(string path, Score score, SavedStems files, double elapsedSeconds)
{
    private readonly SavedSound saved = files.Mix;
    private readonly int channels = files.Mix.Channels;
    private readonly long grains = files.GrainCount;

    public LevelGoal Goal { get; init; }

    /// <summary>That of the stems, if they were asked for.</summary>
    public string? Folder { get; init; }

    public IReadOnlyList<string> Warnings =>
    [
        .. score.Warnings.Union(files.Warnings),
        .. LevelWarnings(saved, score.Output.Bits),
        .. saved.Peak > 0 ? LevelWarning.Shortfall(saved, Goal) : [],
        .. StemWarnings,
    ];

    // Streams can cancel, so a stem may go over where the mix does not.
    private IEnumerable<string> StemWarnings =>
        from stem in files.Stems
        where stem.Sound.ClippedSamples > 0 && saved.ClippedSamples == 0
        select $"{stem.Path}: {LevelWarning.Harm(stem.Sound, score.Output.Bits)}: choose a lower level for the mix";

    private double Seconds => (double)saved.Frames / score.Rate;

    private double Speed => Seconds / elapsedSeconds;

    public string ToLine() =>
        $"{path}: {Words.Length(Seconds)}, {Words.Format(score.Output, channels)}, " +
        $"{Words.Count(grains, "grain")}, {Words.Level(saved)}, " +
        (Folder is null ? "" : $"{Words.Count(files.Stems.Count, "stem")} in {Folder}, ") +
        $"rendered in {Words.Length(elapsedSeconds)} ({Words.Speed(Speed)})";

    public string ToJson() => JsonLine.Of(WriteKeys, Warnings);

    private void WriteKeys(Utf8JsonWriter json)
    {
        json.WriteString("output", path);
        json.WriteString("format", score.Output.Format.ToString().ToLowerInvariant());
        json.WriteNumber("order", score.Output.Order);
        json.WriteNumber("channels", channels);
        json.WriteNumber("rate", score.Rate);
        json.WriteNumber("bits", score.Output.Bits);
        json.WriteNumber("seed", score.Seed);
        json.WriteNumber("frames", saved.Frames);
        json.WriteNumber("seconds", Seconds);
        json.WriteNumber("grains", grains);
        json.WriteNumber("peak", saved.Peak);
        json.WriteNumber("clipped", saved.ClippedSamples);
        if (Goal.Loudness is not null)
        {
            json.WriteNumberOrNull("loudness", saved.Loudness);
            json.WriteNumberOrNull("truePeak", saved.TruePeak);
        }

        if (Folder is not null)
        {
            json.WriteStartArray("stems");
            foreach ((string stem, _) in files.Stems)
            {
                json.WriteStringValue(stem);
            }

            json.WriteEndArray();
        }

        json.WriteNumber("elapsed", Math.Round(elapsedSeconds, 4));
        json.WriteNumber("speed", Math.Round(Speed, 2));
    }

    private static string[] LevelWarnings(SavedSound saved, int bits)
    {
        if (saved.ClippedSamples == 0)
        {
            return saved.Peak > 0 ? [] : ["the sound is silent: check the times, gains and read positions"];
        }

        double cut = Math.Floor(LevelWarning.Excess(saved)) + 1;
        string harm = LevelWarning.Harm(saved, bits);
        return [$"{harm}: render with --normalize -1, or lower the score's level by {cut} dB"];
    }
}
