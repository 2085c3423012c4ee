using Grainer.Scores.Format;

namespace Grainer.Scores;

/// <summary>Notes that repeat up and down without end, to which a pitch can be rounded.</summary>
public sealed class Scale
{
    /// <summary>How far from 0 a degree or a root may be.</summary>
    internal const int MaxSemitones = 100_000;

    // In semitones. Degrees that differ by less are one note, parted only by rounding.
    private const double Hair = 1e-9;

    /// <summary>One period's notes in semitones above the root, rising.</summary>
    private readonly double[] notes;

    /// <summary>Where each note takes over from the one below it, in semitones above <see cref="floor"/>.</summary>
    private readonly double[] borders;

    /// <summary>Halfway from the first note to the one below it, so that no note lies in two periods.</summary>
    private readonly double floor;

    private readonly double period, root;

    /// <param name="degrees">At least one, in semitones and in any order.</param>
    /// <param name="period">The semitones after which they repeat, above 0.</param>
    internal Scale(IEnumerable<double> degrees, double period)
    {
        List<double> distinct = [];
        foreach (double note in degrees.Select(degree => degree - period * Math.Floor(degree / period)).Order())
        {
            if (distinct is [] || (note - distinct[^1] > Hair && distinct[0] + period - note > Hair))
            {
                distinct.Add(note);
            }
        }

        this.period = period;
        notes = [.. distinct];
        floor = (notes[^1] - period + notes[0]) / 2;
        borders = [0, .. notes.Zip(notes.Skip(1), (below, note) => (below + note) / 2 - floor)];
    }

    private Scale(Scale scale, double root) =>
        (notes, borders, floor, period, this.root) = (scale.notes, scale.borders, scale.floor, scale.period, root);

    /// <summary>The major scale.</summary>
    public static Scale Major { get; } = FromSemitones(0, 2, 4, 5, 7, 9, 11);

    /// <summary>The natural minor scale.</summary>
    public static Scale Minor { get; } = FromSemitones(0, 2, 3, 5, 7, 8, 10);

    /// <summary>The major pentatonic scale.</summary>
    public static Scale Pentatonic { get; } = FromSemitones(0, 2, 4, 7, 9);

    /// <summary>Every second semitone.</summary>
    public static Scale WholeTone { get; } = FromSemitones(0, 2, 4, 6, 8, 10);

    /// <summary>Every semitone.</summary>
    public static Scale Chromatic { get; } = FromSemitones(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);

    internal static IReadOnlyList<string> BuiltInNames { get; } =
        ["major", "minor", "pentatonic", "whole-tone", "chromatic"];

    /// <summary>A scale that repeats each octave.</summary>
    /// <param name="degrees">Semitones from the root, in any order and any octave. 0 is a note only if listed.</param>
    /// <exception cref="GrainerException">There is no degree, or one is out of range.</exception>
    public static Scale FromSemitones(params IReadOnlyList<double> degrees)
    {
        ArgumentNullException.ThrowIfNull(degrees);
        return degrees.Count > 0
            ? new Scale(degrees.Select(degree => InRange(degree, "a degree")), 12)
            : throw new GrainerException("a scale needs at least one degree, as in [0, 3, 7]");
    }

    /// <summary>Reads a Scala file. Its scale has the note 1/1, and repeats at its last degree.</summary>
    /// <exception cref="GrainerException">The file cannot be read, or has a mistake.</exception>
    public static Scale Load(string path)
    {
        try
        {
            return ScalaFile.Read(path, warn: (_, _) => { });
        }
        catch (MistakeException mistake)
        {
            throw new GrainerException($"{mistake.Place}: {mistake.Message}");
        }
    }

    /// <summary>A copy that starts so many semitones from 0, wherever this one starts.</summary>
    /// <exception cref="GrainerException">The root is out of range.</exception>
    public Scale From(double root) => new(this, InRange(root, "a root"));

    /// <summary>The note that is fewest cents away, in semitones. Halfway between two, it is the higher.</summary>
    public double Snap(double semitones)
    {
        double above = semitones - (root + floor);
        double start = period * Math.Floor(above / period), within = above - start;
        double[] from = borders;
        int note = 0;

        // A binary search by masks: random pitches would defeat the prediction of a branch.
        for (int left = from.Length; left > 1; left -= left >> 1)
        {
            int half = left >> 1;
            note += half & -(within >= from[note + half] ? 1 : 0);
        }

        return start + notes[note] + root;
    }

    /// <summary>The scale of one of <see cref="BuiltInNames"/>, in any letter case.</summary>
    internal static Scale? BuiltIn(string name) => name.ToLowerInvariant() switch
    {
        "major" => Major,
        "minor" => Minor,
        "pentatonic" => Pentatonic,
        "whole-tone" => WholeTone,
        "chromatic" => Chromatic,
        _ => null,
    };

    /// <summary>Refuses semitones so far out that a scale's steps would be lost in rounding.</summary>
    internal static double InRange(double semitones, string what) => Math.Abs(semitones) <= MaxSemitones
        ? semitones
        : throw new GrainerException(
            $"{what} must be within {MaxSemitones} semitones of 0, not {Wording.Show(semitones)}");
}
