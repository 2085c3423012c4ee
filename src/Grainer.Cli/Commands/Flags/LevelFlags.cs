using System.CommandLine;
using Grainer.SoundFiles.Levels;

namespace Grainer.Cli.Commands.Flags;

/// <summary>The options that bring a new sound file to a level.</summary>
internal sealed class LevelFlags
{
    private readonly NumberFlag normalize = new(
        "--normalize", "DBFS", "Bring the peak to this level, such as -1", LevelGoal.LowestPeak, 0, "dBFS");

    private readonly NumberFlag loudness = new(
        "--loudness", "LUFS", "Bring the loudness to this level, such as -23", LevelGoal.LowestLoudness, 0, "LUFS");

    private readonly NumberFlag ceiling = new(
        "--ceiling", "DBTP", $"With --loudness, the highest true peak; by default {LevelGoal.UsualCeiling}",
        LevelGoal.LowestCeiling, 0, "dBTP");

    public Option[] Options => [normalize, loudness, ceiling];

    public LevelGoal In(ParseResult line) => Checked(new(normalize.In(line), loudness.In(line), ceiling.In(line)));

    private static LevelGoal Checked(LevelGoal goal) => goal switch
    {
        { Peak: not null, Loudness: not null } =>
            throw new UsageException("--normalize sets the peak and --loudness the loudness: give one of them"),
        { Ceiling: not null, Loudness: null } =>
            throw new UsageException("--ceiling goes with --loudness: add that, or set the peak with --normalize"),
        _ => goal,
    };
}
