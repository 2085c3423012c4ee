using Grainer.Files;

namespace Grainer.Ambisonics.Loudspeakers;

/// <summary>Where loudspeakers stand, and which channel feeds each.</summary>
/// <remarks>Layouts are equal if their names and loudspeakers are, so two loads of an unchanged file are.</remarks>
public sealed class LoudspeakerLayout : IEquatable<LoudspeakerLayout>
{
    private readonly double[][]?[] designs = new double[Harmonics.MaxOrder + 1][][];

    internal LoudspeakerLayout(string name, Loudspeaker[] loudspeakers, params Loudspeaker[] subwoofers)
    {
        Name = name;
        Loudspeakers = loudspeakers;
        Subwoofers = subwoofers;
        Channels = loudspeakers.Concat(subwoofers).Max(each => each.Channel ?? 0);
    }

    /// <summary>The name of a standard layout, or that of the file.</summary>
    public string Name { get; }

    /// <summary>The channels of the output, silent ones included.</summary>
    public int Channels { get; }

    /// <summary>Those that the field is decoded to, real and imaginary.</summary>
    internal Loudspeaker[] Loudspeakers { get; }

    internal Loudspeaker[] Subwoofers { get; }

    /// <summary>WAV's bits for the channels' places, or 0 where it has none for them.</summary>
    internal int ChannelMask { get; init; }

    /// <summary>The full path of the file that it was read from, if any.</summary>
    internal string? File { get; init; }

    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A standard layout: stereo, quad, 5.1, 7.1, 7.1.4, octagon or cube.</summary>
    /// <exception cref="GrainerException">There is none of that name.</exception>
    public static LoudspeakerLayout Named(string name) => StandardLayouts.Find(name)
        ?? throw new GrainerException($"there is no layout '{name}': choose {StandardLayouts.Choices}");

    /// <summary>Reads a JSON file of the IEM plug-ins, or a CSV file of azimuth, elevation and distance.</summary>
    /// <exception cref="GrainerException">The file cannot be read, or its loudspeakers make no layout.</exception>
    public static LoudspeakerLayout FromFile(string path) => LayoutFile.Read(path);

    /// <inheritdoc/>
    public bool Equals(LoudspeakerLayout? other) => other is not null && Name == other.Name
        && Loudspeakers.SequenceEqual(other.Loudspeakers) && Subwoofers.SequenceEqual(other.Subwoofers);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as LoudspeakerLayout);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Channels);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Its <see cref="AllRad"/> design, which is kept because every stem needs it.</summary>
    internal double[][] RowsAt(int order) =>
        order < designs.Length ? designs[order] ??= AllRad.Design(this, order) : AllRad.Design(this, order);

    /// <summary>The layout that a user means by a word: a standard one, or else the file at a path.</summary>
    internal static LoudspeakerLayout Find(string word, string path)
    {
        LoudspeakerLayout? standard = StandardLayouts.Find(word);
        if (standard is null && !Path.Exists(StoredName.Of(path)))
        {
            throw new GrainerException($"there is no layout or file '{path}': choose {StandardLayouts.Choices}");
        }

        return standard ?? FromFile(path);
    }
}
