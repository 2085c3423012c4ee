namespace Grainer.Scores.Format.Values;

/// <summary>Finds a number that seems to lack the suffix of its neighbour, as the 40 of <c>[40, 120 ms]</c>.</summary>
internal static class BareNumbers
{
    // These keys of a value are in its own unit.
    private static readonly string[] Parts =
        ["line", "pick", "sequence", "range", "normal", "drift", "to", "value", "offset", "plus"];

    // These say how far it strays.
    private static readonly string[] Spreads = ["scale", "spread", "deviation"];

    /// <summary>The numbers of a value that are in its own unit.</summary>
    public static List<Node> In(Node value)
    {
        List<Node> numbers = [];
        Gather(value, skipsSpread: false, numbers);
        return numbers;
    }

    /// <param name="value">A value that has no mistake.</param>
    /// <param name="unit">Its unit.</param>
    /// <param name="isPlace">Whether it is a place, which a small spread says nothing about.</param>
    /// <param name="scope">Takes the warning.</param>
    public static void Warn(Node value, Unit unit, bool isPlace, Scope scope)
    {
        if (value.Entries is null || unit.Scaled is not var (suffix, factor))
        {
            return;
        }

        List<Node> numbers = [];
        Gather(value, skipsSpread: isPlace || suffix == "%", numbers);
        double marked = 0;
        foreach (Node number in numbers)
        {
            bool isMarked = number.Text!.TrimEnd().EndsWith(suffix, StringComparison.OrdinalIgnoreCase);
            marked = isMarked ? Math.Max(marked, Math.Abs(unit.Read(number, scope))) : marked;
        }

        foreach (Node bare in numbers.Where(number => marked > 0 && Unit.None.Plain(number.Text!) is not null))
        {
            // A few hertz beside kilohertz are too low to hear.
            double plain = Math.Abs(unit.Read(bare, scope));
            if (factor < 1 ? plain >= 10 * marked : plain is > 0 and < 20)
            {
                scope.Warn(bare.Place, $"{bare.Text} has no unit, so it is not in {suffix} as its neighbour is; "
                    + $"write {bare.Text} {suffix}{(unit.Symbol is "" ? "" : $", or {bare.Text}{unit.Symbol}")}");
            }
        }
    }

    private static void Gather(Node node, bool skipsSpread, List<Node> numbers)
    {
        if (node is { Text: not null, IsNull: false })
        {
            numbers.Add(node);
        }

        node.Items?.ForEach(item => Gather(item, skipsSpread, numbers));
        foreach (Node point in node.Find("points")?.Items ?? [])
        {
            numbers.AddRange(point.Items is [_, { Text: not null } y, ..] ? [y] : []);
        }

        foreach (string key in skipsSpread ? Parts : [.. Parts, .. Spreads])
        {
            if (node.Find(key) is { } part)
            {
                Gather(part, skipsSpread, numbers);
            }
        }
    }
}
