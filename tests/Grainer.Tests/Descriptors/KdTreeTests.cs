using Grainer.Descriptors.Matching;

namespace Grainer.Tests.Descriptors;

public sealed class KdTreeTests
{
    // Small whole numbers make every sum exact, and many distances equal.
    [Theory]
    [InlineData(1, 4, 9)]
    [InlineData(17, 4, 1)]
    [InlineData(3000, 4, 6)]
    [InlineData(3000, 12, 3)]
    [InlineData(2049, 16, 100)]
    public void It_finds_what_a_full_sort_does_with_ties_by_index(int count, int size, int levels)
    {
        var random = new Random(count + size);
        float[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => (float)random.Next(levels))];
        float[] points = Draw(count * size);
        var tree = new KdTree(points, size);

        for (int trial = 0; trial < 30; trial++)
        {
            float[] query = Draw(size);
            int wanted = 1 + (trial % 5 * 9);
            IEnumerable<int> sorted = Enumerable.Range(0, count)
                .OrderBy(point => query.Select((x, i) => Math.Pow(x - points[(point * size) + i], 2)).Sum());

            Assert.Equal(
                sorted.Take(wanted), tree.Nearest(query, new long[wanted]).ToArray().Select(rank => (int)rank));
        }
    }
}
