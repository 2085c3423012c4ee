namespace Grainer.Scores.Spots;

/// <summary>A stream's position and scan, as its grains draw them.</summary>
/// <param name="Position">In seconds.</param>
/// <param name="Scan">In lengths of the source.</param>
/// <param name="HasScan">Whether the stream gives its scan. If not, a live input's is 0.</param>
internal sealed record ReadPoint(Value Position, Value Scan, bool HasScan)
{
    public double In(DescribedSource source, in Moment moment) =>
        source.TimeAt(Position.At(moment, 0), HasScan || !source.IsLive ? Scan.At(moment, 0) : 0);
}
