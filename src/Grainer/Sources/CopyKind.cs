namespace Grainer.Sources;

/// <summary>How a <see cref="SourceCopy"/> is filtered, laid out and read.</summary>
internal enum CopyKind
{
    /// <summary>Two samples for each cell, in the two planes of the <see cref="Interpolator"/>.</summary>
    Planes,

    /// <summary>Four samples for each cell, of which the <see cref="RowInterpolator"/> weighs four.</summary>
    ShortRows,

    /// <summary>The same behind steeper filters, and it weighs six.</summary>
    LongRows,
}
