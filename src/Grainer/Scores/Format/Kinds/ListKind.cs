using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A list of things of one kind. Where one is enough, it may stand without the list.</summary>
internal sealed class ListKind<T>(Kind<T> item, string expected, int min = 0, int max = int.MaxValue)
    : Kind<IReadOnlyList<T>>
{
    public override bool MayBeEmpty => min == 0;

    public override IReadOnlyList<T> Read(Node node, Scope scope)
    {
        List<Node> items = node.Items ?? [node];
        return items.Count >= min && items.Count <= max
            ? scope.ReadEach(items, one => item.Read(one, scope))
            : throw node.IsNot(expected);
    }

    public override IReadOnlyList<T> Check(IReadOnlyList<T> value, Scope scope)
    {
        if (value.Count < min || value.Count > max)
        {
            throw new GrainerException($"expected {expected}, but found a list of {value.Count}");
        }

        for (int i = 0; i < value.Count && !scope.IsFull; i++)
        {
            scope.Try(null, i, null, () => item.Check(value[i] ?? throw new GrainerException("is null"), scope));
        }

        return value;
    }

    public override IReadOnlyList<T> Link(IReadOnlyList<T> value, Linker linker)
    {
        T[]? items = null;
        for (int i = 0; i < value.Count && !typeof(T).IsValueType; i++)
        {
            if (item.Link(value[i], linker) is var linked && !ReferenceEquals(linked, value[i]))
            {
                (items ??= [.. value])[i] = linked;
            }
        }

        return items ?? value;
    }

    public override IReadOnlyList<T> Hold(
        IReadOnlyList<T>? value, ReadOnlySpan<string> path, double number, Scope scope)
    {
        // Only the plain spelling of an index counts, so that one value has one path.
        T[] items = [.. value ?? []];
        if (path.IsEmpty || !int.TryParse(path[0], out int index) || $"{index}" != path[0]
            || (uint)index >= items.Length)
        {
            throw new GrainerException($"say which item of the list, counted from 0: it has {items.Length}");
        }

        items[index] = item.Hold(items[index], path[1..], number, scope);
        return items;
    }

    public override Schema Describe(Definitions definitions)
    {
        Schema one = definitions.Refer("item", item, () => item.Describe(definitions));
        return min > 1 ? Schema.List(one, min, max) : Schema.AnyOf(Schema.List(one, min, max), one);
    }
}
