namespace Grainer.Cli.Plots;

/// <summary>A random choice among a series' grains, which takes the same memory however many there are.</summary>
/// <param name="most">The grains that it keeps: those of the lowest <see cref="GrainPoint.Rank"/>.</param>
internal sealed class GrainSample(int most)
{
    private readonly PriorityQueue<GrainPoint, double> kept = new();

    public int Count => kept.Count;

    /// <summary>In the order of their onsets.</summary>
    public IEnumerable<GrainPoint> Grains =>
        kept.UnorderedItems.Select(item => item.Element).OrderBy(grain => grain.Time).ThenBy(grain => grain.Rank);

    public void Add(in GrainPoint grain)
    {
        if (kept.Count < most)
        {
            kept.Enqueue(grain, -grain.Rank);
        }
        else
        {
            kept.EnqueueDequeue(grain, -grain.Rank);
        }
    }
}
