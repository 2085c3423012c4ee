namespace Grainer.SoundFiles.Levels;

/// <summary>The level that a sound is brought to as it is saved: a peak, a loudness, or none.</summary>
/// <param name="Peak">In dBFS.</param>
/// <param name="Loudness">In LUFS.</param>
/// <param name="Ceiling">The highest true peak that the loudness may cost, in dBTP.</param>
internal readonly record struct LevelGoal(double? Peak, double? Loudness = null, double? Ceiling = null)
{
    /// <summary>The least of each. A loudness must stay clear of the standard's gate at −70 LUFS.</summary>
    public const int LowestPeak = -200, LowestLoudness = -60, LowestCeiling = -60;

    public const int UsualCeiling = -1;

    public bool IsSet => Peak is not null || Loudness is not null;

    public void Validate()
    {
        string? mistake = this switch
        {
            { Peak: not null, Loudness: not null } => "a sound is scaled to a peak or to a loudness: give one of them",
            { Ceiling: not null, Loudness: null } => "a ceiling goes with a loudness: give both",
            { Peak: not (null or (>= LowestPeak and <= 0)) } =>
                $"the peak to normalize to is a level from {LowestPeak} to 0 dBFS, such as -1",
            { Loudness: not (null or (>= LowestLoudness and <= 0)) } =>
                $"a loudness is from {LowestLoudness} to 0 LUFS, such as -23",
            { Ceiling: not (null or (>= LowestCeiling and <= 0)) } =>
                $"a ceiling is from {LowestCeiling} to 0 dBTP, such as {UsualCeiling}",
            _ => null,
        };
        if (mistake is not null)
        {
            throw new GrainerException(mistake);
        }
    }
}
