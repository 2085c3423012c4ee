using System.Collections.Concurrent;

namespace Grainer.Ambisonics.Binaural;

/// <summary>How two ears hear each direction. It never changes, so scores and renders can share it.</summary>
public sealed class Head : IEquatable<Head>
{
    // A design takes longer than most renders, and a head is nearly always asked for the same few again.
    private readonly ConcurrentDictionary<(int Order, int Rate), EarFilters> designs = new();

    internal Head(int rate, IReadOnlyList<Measurement> measurements) => (Rate, Measurements) = (rate, measurements);

    internal int Rate { get; }

    /// <summary>At least one, all with responses of one length.</summary>
    internal IReadOnlyList<Measurement> Measurements { get; }

    /// <summary>Whether the right ear is the mirror image of the left.</summary>
    internal bool Symmetric { get; init; }

    /// <summary>The full path of the file that it came from.</summary>
    internal string? File { get; init; }

    /// <summary>Loads a SOFA file of the kind SimpleFreeFieldHRIR, at any rate and with any directions.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="GrainerException">The file cannot be read, is of another kind, or is damaged.</exception>
    public static Head FromSofa(string path) => SofaFile.Read(path);

    /// <summary>Whether the two hold the same responses for the same directions, wherever they came from.</summary>
    public bool Equals(Head? other) => ReferenceEquals(this, other)
        || (other is not null && Rate == other.Rate && Measurements.SequenceEqual(other.Measurements));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Head);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rate, Measurements.Count);

    internal EarFilters FiltersFor(int order, int rate) =>
        designs.GetOrAdd((order, rate), key => EarFilters.Design(this, key.Order, key.Rate));
}
