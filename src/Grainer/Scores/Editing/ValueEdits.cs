using Grainer.Scores.Format;

namespace Grainer.Scores.Editing;

/// <summary>Shifts, scales and recasts a written value of any form.</summary>
internal sealed class ValueEdits(ScoreText score, Layout layout)
{
    private readonly Numbers numbers = new(score);

    /// <summary>Writes a number over a scalar, in its manner.</summary>
    public Splice Set(Site site, double number) => layout.Respell(site.Node!, Spell(number, site, site.Node!.Text));

    /// <summary>Adds an amount, or as much of it as keeps the value within its bounds.</summary>
    public IEnumerable<Splice> Shift(Site value, double amount)
    {
        (double min, double max) = Slider.Bounds(value.Shape?.Number);
        (double low, double high) = numbers.Reach(value) ?? (max, min);
        amount = Math.Clamp(amount, Math.Min(0, min - low), Math.Max(0, max - high));
        return amount == 0 ? [] : Shifted(value, amount);
    }

    /// <summary>Multiplies by a factor, or by as much of it as keeps the value within its bounds.</summary>
    public IEnumerable<Splice> Scale(Site value, double factor)
    {
        (double min, double max) = Slider.Bounds(value.Shape?.Number);
        foreach (double end in numbers.Reach(value) is var (low, high) ? [low, high] : (double[])[])
        {
            factor = end == 0 ? factor : Math.Clamp(end * factor, Math.Min(min, end), Math.Max(max, end)) / end;
        }

        return factor == 1 ? [] : Scaled(value, factor);
    }

    /// <summary>Rewrites a value in another form. The keys that go with that form too stay.</summary>
    /// <param name="value">The value.</param>
    /// <param name="form">The key that names the form, or "number".</param>
    /// <param name="number">What a number becomes, in place of the value's middle.</param>
    public Splice Recast(Site value, string form, double? number = null)
    {
        Written node = value.Node!;
        Slider slider = numbers.SliderOf(value)!;
        Site[] leaves = [.. Numbers.Leaves(value).Where(leaf => score.Number(leaf) is not null)];
        bool isDirect = node["times"] is null && node["plus"] is null;
        string? like = isDirect ? leaves.Select(leaf => leaf.Node!.Text).MaxBy(
            text => !char.IsAsciiDigit(text![^1]) || char.IsLetter(text[0])) : null;
        string Say(double each) => Spell(each, value, like);
        string Width(double each) => like is not null && Note.Semitones(like) is null ? Say(each) : Numeral.Short(each);

        double middle = number ?? numbers.Middle(value) ?? slider.Middle;
        (double low, double high) = numbers.Reach(value) is { } reach
            && reach.Low < reach.High ? reach : Around(middle, slider);
        string[] all = isDirect
            && leaves.Length > 1 ? [.. leaves.Select(leaf => score.OneLine(leaf.Node!, true))] : [Say(low), Say(high)];
        string list = $"[{string.Join(", ", all)}]", ends = all.Length == 2 ? list : $"[{Say(low)}, {Say(high)}]";
        double step = score.LengthAround(value) / (all.Length - 1);
        string[] entries = form switch
        {
            "number" or "value" => [$"value: {Say(middle)}"],
            "line" or "pick" or "sequence" => [$"{form}: {list}"],
            "range" or "drift" => [$"{form}: {ends}"],
            "points" =>
                [$"points: [{string.Join(", ", all.Select((each, i) => $"[{Numeral.Short(i * step)}, {each}]"))}]"],
            "curve" => ["curve: hann", $"offset: {Say(low)}", $"scale: {Width(high - low)}"],

            // Draws are cut off at four deviations.
            "normal" => [$"normal: {Say((low + high) / 2)}", $"deviation: {Width((high - low) / 8)}"],
            "follow" => [$"follow: {Spelling.Word(Leader(value))}", $"to: {ends}"],
            _ => throw new GrainerException($"a value has no form {Wording.Quote(form)}"),
        };

        // The keys of a control's fader are rows of a table, and are no part of its value.
        string[] kept =
        [
            .. from part in value.Parts
               let key = part.Step.Key!
               where part.Shape?.Row is not null
                   || (form != "number" && key is not ("times" or "plus" or "curve" or "rate")
                   && value.Shape!.ValueForms!.GoesWith(key, form))
               select $"{part.Entry!.Name}: {score.OneLine(part.Entry, true)}",
        ];
        return form == "number" && kept.Length == 0
            ? layout.Replace(node, Say(middle))
            : layout.ReplaceByMap(node, [.. entries, .. kept]);
    }

    private static (double, double) Around(double middle, Slider slider)
    {
        double half = (slider.Max - slider.Min) / 12;
        (double low, double high) = slider.IsLog ? (middle / 2, middle * 2) : (middle - half, middle + half);
        return (Math.Max(low, slider.Min), Math.Min(high, slider.Max));
    }

    // A control that follows another could close a circle.
    private string Leader(Site value) =>
        value.Path[0].Key == "controls" ? "time" : score.Words(value["follow"]).First();

    private string Spell(double number, Site site, string? like) => Numeral.Write(
        site.Shape is { IsWhole: true } ? Math.Round(number) : number, like, site.Shape?.Unit ?? Unit.Any, score.Scope);

    private IEnumerable<Splice> Shifted(Site value, double amount)
    {
        if (value.Node is not { IsMap: true } map)
        {
            return value.Node is { IsList: true }
                ? value.Parts.SelectMany(item => Shifted(item, amount))
                : [Set(value, NumberAt(value) + amount)];
        }

        // Ratios cannot pass through zero.
        bool isDirect = map["times"] is null && map["plus"] is null
            && (map["log"] is null || numbers.Reach(value)?.Low + amount > 0);
        return isDirect && Numbers.Levels(value).Any()
            ? Numbers.Levels(value).SelectMany(level => Shifted(level, amount))
            : Through(value, isDirect && value.Form == "curve" ? "offset" : "plus", amount, Shifted);
    }

    private IEnumerable<Splice> Scaled(Site value, double factor)
    {
        if (value.Node is not { IsMap: true } map)
        {
            return value.Node is { IsList: true }
                ? value.Parts.SelectMany(item => Scaled(item, factor))
                : [Set(value, NumberAt(value) * factor)];
        }

        IEnumerable<Splice> Each(params string[] keys) =>
            keys.Where(key => map[key] is not null).SelectMany(key => Scaled(value[key], factor));
        bool isDirect = map["times"] is null && (map["log"] is null || factor > 0);
        IEnumerable<Splice> body = isDirect && Numbers.Levels(value).Any()
            ? Numbers.Levels(value).SelectMany(level => Scaled(level, factor)).Concat(Each("deviation"))
            : isDirect && value.Form == "curve" ? Through(value, "scale", factor, Scaled).Concat(Each("offset"))
            : Through(value, "times", factor, Scaled);
        return body.Concat(Each("plus", "spread"));
    }

    /// <summary>Changes one of a value's keys, or adds it with the number.</summary>
    private IEnumerable<Splice> Through(
        Site value, string key, double number, Func<Site, double, IEnumerable<Splice>> change) =>
        value[key].Node is not null ? change(value[key], number)
        : value[key].Entry is { } blank ? [layout.Replace(blank, Numeral.Short(number))]
        : [layout.Insert(value.Node!, value.Node!.Children.Count, $"{key}: {Numeral.Short(number)}")];

    private double NumberAt(Site site) =>
        score.Number(site) ?? throw new GrainerException($"{string.Join('/', site.Path)} is not a number");
}
