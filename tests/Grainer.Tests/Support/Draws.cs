namespace Grainer.Tests.Support;

/// <summary>A plain reference for the hashes behind random draws.</summary>
public static class Draws
{
    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    public static ulong Output(ulong state, long index) => Mix(state + (ulong)(index + 1) * 0x9E3779B97F4A7C15);

    public static ulong Named(ulong key, string name) =>
        name.Aggregate(Output(key, name.Length), (state, letter) => Output(state, letter));

    public static ulong Part(ulong key, int place) => Output(Mix(~key), place);

    public static double Draw(ulong key, int number) => (Output(key, number) >> 11) / Math.Pow(2, 53);
}
