namespace Grainer.Partials;

/// <summary>The sound on each side of an excerpt, which the windows at its ends reach into.</summary>
internal readonly record struct Surroundings(ReadOnlyMemory<float> Before, ReadOnlyMemory<float> After)
{
    public bool IsEmpty => Before.IsEmpty && After.IsEmpty;

    /// <summary>The excerpt with as much of its surroundings as is asked for and there.</summary>
    /// <param name="excerpt">What lies between.</param>
    /// <param name="margin">The samples wanted on each side.</param>
    /// <param name="step">The excerpt starts at a multiple of this, after silence if need be.</param>
    public (float[] Sound, int First) Around(ReadOnlySpan<float> excerpt, int margin, int step = 1)
    {
        int first = (Math.Min(margin, Before.Length) + step - 1) / step * step;
        ReadOnlySpan<float> before = Before.Span[^Math.Min(first, Before.Length)..];
        ReadOnlySpan<float> after = After.Span[..Math.Min(margin, After.Length)];
        return ([.. new float[first - before.Length], .. before, .. excerpt, .. after], first);
    }
}
