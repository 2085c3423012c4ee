using Grainer.SoundFiles;
using Grainer.SoundFiles.Levels;

namespace Grainer.Cli.Terminal;

/// <summary>What to say of a sound that went past full scale, or fell short of its loudness.</summary>
internal static class LevelWarning
{
    /// <summary>How many samples did, and by how much.</summary>
    public static string Harm(SavedSound saved, int bits)
    {
        string samples = Words.Count(saved.ClippedSamples, "sample");
        return bits == 32
            ? $"{samples} went over full scale, by up to {Excess(saved):0.0} dB, and will clip when played"
            : $"{samples} clipped, by up to {Excess(saved):0.0} dB";
    }

    /// <summary>Why the sound does not have the loudness that was asked for, if it does not.</summary>
    public static string[] Shortfall(SavedSound saved, LevelGoal goal)
    {
        double ceiling = goal.Ceiling ?? LevelGoal.UsualCeiling;
        if (goal.Loudness is not { } wanted || saved.Loudness > wanted - 0.005)
        {
            return [];
        }

        return saved.Loudness is { } reached
            ? [$"the loudness is {reached:0.0#} LUFS, as {wanted - reached:0.0#} dB more would take the true peak "
                + $"past the ceiling of {ceiling} dBTP: ask for less, or soften the loudest moments"]
            : [$"the sound has no loudness to measure under the ceiling of {ceiling} dBTP, so --loudness is not met"];
    }

    /// <summary>The peak in dB over full scale, rounded up to a tenth.</summary>
    public static double Excess(SavedSound saved) => Math.Ceiling(Words.Decibels(saved.Peak) * 10) / 10;
}
