namespace Grainer.Sources;

/// <summary>What <see cref="Source.Load"/> takes of a file.</summary>
public sealed record SourceOptions
{
    /// <summary>The channel, counted from 1. Without one, B-format gives its W and other files their mean.</summary>
    public int? Channel { get; init; }

    /// <summary>What the channels hold, if grains are to keep them apart. It rules out a channel.</summary>
    public SourceImage? Image { get; init; }

    /// <summary>Whether the sound repeats beyond its ends. If not, it is silent there.</summary>
    public bool Loop { get; init; }

    /// <summary>Where in the file the sound starts, in seconds.</summary>
    public double From { get; init; }

    /// <summary>Where it ends; by default, with the file.</summary>
    public double? To { get; init; }

    /// <summary>The corner in Hz, from 1, of a second-order Butterworth filter against offset and rumble.</summary>
    public double? HighPass { get; init; }

    /// <summary>Where the sound ends in a file of some length, in seconds.</summary>
    /// <exception cref="GrainerException">Nothing of the file is left, or the filter does not fit it.</exception>
    internal double EndIn(string path, double seconds, double highestCorner, List<string> warnings)
    {
        if (!(From >= 0 && From < seconds))
        {
            throw new GrainerException($"from is {From:0.###} s, but {path} runs from 0 to {seconds:0.###} s");
        }

        if (To is { } to && !(to > From))
        {
            throw new GrainerException($"to must be later than from, which is {From:0.###} s");
        }

        if (HighPass is { } corner && !(corner >= 1 && corner < highestCorner))
        {
            throw new GrainerException($"high-pass must be from 1 Hz to under {highestCorner:0.#} Hz for {path}");
        }

        // A length that was read off a display may be rounded up.
        if (To > seconds + 1)
        {
            warnings.Add($"to is {To:0.###} s, but {path} ends at {seconds:0.###} s, and so does the source");
        }

        return Math.Min(To ?? seconds, seconds);
    }
}
