using System.Globalization;

namespace Grainer.Scores.Editing;

/// <summary>One step on the way to something in a score: a key, or else an index from 0.</summary>
internal readonly record struct Step(string? Key, int Index)
{
    public static implicit operator Step(string key) => new(key, 0);

    public static implicit operator Step(int index) => new(null, index);

    public override string ToString() => Key ?? Index.ToString(CultureInfo.InvariantCulture);
}
