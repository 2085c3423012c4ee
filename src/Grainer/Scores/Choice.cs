namespace Grainer.Scores;

/// <summary>Gives each grain one of several names: its source or its envelope.</summary>
public sealed class Choice
{
    private Choice(IReadOnlyList<string> names, Value index) => (Names, Index) = (names, index);

    internal IReadOnlyList<string> Names { get; }

    internal Value Index { get; }

    /// <summary>The same name for every grain.</summary>
    public static implicit operator Choice(string name) => Pool([name], 0);

    /// <summary>One of the names at random, all being equally likely.</summary>
    public static Choice Pick(params IReadOnlyList<string> names) => Pool(names, Value.Pick(Indices(names)));

    /// <summary>One of the names at random, each as likely as its weight.</summary>
    public static Choice Pick(IReadOnlyList<string> names, IReadOnlyList<Value> weights) =>
        Pool(names, Value.Pick(Indices(names), weights));

    /// <summary>The names one after another, over and over.</summary>
    public static Choice Sequence(params IReadOnlyList<string> names) => Pool(names, Value.Sequence(Indices(names)));

    /// <summary>The name at an index, which is rounded down, counts from 0 and wraps around.</summary>
    public static Choice Pool(IReadOnlyList<string> names, Value index) =>
        names.Count > 0 ? new([.. names], index) : throw new GrainerException("a pool needs at least one name");

    /// <summary>The item of a pool at an index as a grain draws it under a key.</summary>
    internal static T From<T>(T[] pool, Value index, ulong key, in Moment moment)
    {
        // A whole number that a line has missed by its last bit is not rounded down.
        long i = pool.Length == 1 ? 0 : (long)Math.Floor(index.At(moment, key) + 1e-9) % pool.Length;
        return pool[i < 0 ? i + pool.Length : i];
    }

    /// <summary>A grain's draw among the files of a folder.</summary>
    internal static int Member(int[] group, ulong key, in Moment moment) =>
        group.Length == 1 ? group[0] : group[(int)(moment.Uniform(key) * group.Length)];

    private static Value[] Indices(IReadOnlyList<string> names)
    {
        var indices = new Value[names.Count];
        for (int i = 0; i < indices.Length; i++)
        {
            indices[i] = i;
        }

        return indices;
    }
}
