namespace Grainer.Scores.Spots;

/// <summary>A stream's position and scan, as its grains draw them.</summary>
internal sealed record ReadPoint(Value Position, Value Scan)
{
    public double In(DescribedSource source, in Moment moment) =>
        source.TimeAt(Position.At(moment, 0), Scan.At(moment, 0));
}
