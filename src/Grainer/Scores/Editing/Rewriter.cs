using Grainer.Scores.Format;

namespace Grainer.Scores.Editing;

/// <summary>Makes changes to a score's text, each by rewriting only the characters that it means.</summary>
internal sealed class Rewriter
{
    private readonly Dictionary<string, int> shared = [];
    private ScoreText? read;
    private string text;

    private Rewriter(ScoreText score) => (read, text) = (score, score.Text);

    private ScoreText Score => read ??= ScoreText.Read(text) ?? throw new GrainerException("that would not be YAML");

    private Layout Layout => new(text);

    private Samples Samples => new(Score, Layout);

    private ValueEdits Values => new(Score, Layout);

    /// <exception cref="GrainerException">A change makes no sense at its place.</exception>
    public static Edited Edit(ScoreText score, IEnumerable<Change> changes)
    {
        var rewriter = new Rewriter(score);
        foreach (Change change in changes)
        {
            rewriter.Make(change);
        }

        return new Edited(rewriter.text, [.. rewriter.shared.Select(each => new SharedAnchor(each.Key, each.Value))]);
    }

    private static GrainerException Misfit(Site site, string what) => new($"{string.Join('/', site.Path)} {what}");

    private void Make(Change change)
    {
        Site site = change.Path.Count is > 0 and <= Limits.MaxNesting
            ? Score[change.Path]
            : throw new GrainerException("a change needs the path of a key");
        switch (change)
        {
            case { Op: "number", Number: { } number } when double.IsFinite(number):
                SetNumber(site, number);
                break;
            case { Op: "nudge", Number: { } steps } when double.IsFinite(steps):
                SetNumber(site, Nudge.Moved(Score, site, steps));
                break;
            case { Op: "word", Text: { } word } when site.Node is { } node:
                Apply(Layout.Respell(node, word));
                break;
            case { Op: "word", Text: { } word }:
                Put(site, Spelling.Word(word));
                break;
            case { Op: "yaml", Text: { } yaml }:
                Put(site, yaml.Trim());
                _ = Score;
                break;
            case { Op: "add" }:
                Add(site, change.Text);
                _ = Score;
                break;
            case { Op: "remove" }:
                Remove(site);
                break;
            case { Op: "form", Text: { } form }:
                site = site.IsValue ? Spelt(site, null) : throw Misfit(site, "has no forms");
                Apply((site.Form ?? "number") == form ? [] : [Values.Recast(site, form)]);
                break;
            case { Op: "shift", Number: { } amount } when double.IsFinite(amount):
                site = amount == 0 ? site : Spelt(site, "0");
                Apply(Values.Shift(site, amount));
                break;
            case { Op: "scale", Number: { } factor } when double.IsFinite(factor):
                site = factor == 1 ? site : Spelt(site, null);
                Apply(Values.Scale(site, factor));
                break;
            default:
                throw new GrainerException($"the change {Wording.Quote(change.Op)} is unknown or lacks something");
        }
    }

    private void Apply(params IEnumerable<Splice> splices)
    {
        Splice[] all = [.. splices];
        foreach (Written changed in all.Select(splice => splice.Changed))
        {
            if (changed.SharedBy is { } anchor)
            {
                shared[anchor] = Math.Max(changed.Uses, shared.GetValueOrDefault(anchor));
            }
        }

        (text, read) = all.Length == 0 ? (text, read) : (Splice.Apply(text, all), null);
    }

    private void SetNumber(Site site, double number)
    {
        (double min, double max) = Slider.Bounds(site.Shape?.Number);
        number = site.Shape?.Number is null ? number : Math.Clamp(number, min, max);
        number = site.Shape is { IsWhole: true } ? Math.Round(number) : number;
        if (site.Node is null or { IsList: true } || (site.Node.IsMap && !site.IsValue))
        {
            Put(site, Numeral.Write(number, null, site.Shape?.Unit ?? Unit.Any, Score.Scope));
        }
        else if (site.Form == "value")
        {
            SetNumber(site["value"], number);
        }
        else
        {
            Apply(site.Node.IsMap ? Values.Recast(site, "number", number) : Values.Set(site, number));
        }
    }

    /// <summary>The place, with its default written out if it was left out.</summary>
    private Site Spelt(Site site, string? withoutDefault)
    {
        if (site.Node is null)
        {
            bool hasOwn = site.Shape is { Default: not null } or { Row.Rivals.Length: > 0 };
            Put(site, hasOwn || withoutDefault is null ? Samples.For(site) : withoutDefault);
        }

        return Score[site.Path];
    }

    private void Add(Site site, string? yaml)
    {
        if (site.Step.Key is not null && site.Node is not null && yaml is null)
        {
            return;
        }

        if (site.Step.Key is not null)
        {
            Put(site, yaml ?? Samples.For(site));
            return;
        }

        // A new map is a block where its neighbours are, and at the start of a list at the top level.
        Written? list = site.Parent!.Node;
        bool isBlock = list is null ? site.Path.Length == 2 && Score.Top.Node is not { IsFlow: true }
            : list.IsBlock && (list.IsMap || list.Children[^1] is { IsBlock: true, IsMap: true });
        Insert(site, yaml ?? (isBlock && site.Shape is { IsSection: true, Unit: null }
            ? string.Join('\n', Samples.Entries(site))
            : Samples.For(site)));
    }

    private void Put(Site site, string yaml)
    {
        if (site.Node is { } node)
        {
            Apply(Layout.Replace(node, yaml));
            return;
        }

        foreach (string rival in site.Shape?.Row?.Rivals ?? [])
        {
            Site other = Score[site.Parent!.Path][rival];
            if (other.Node is not null && other.Entry!.Parent != other.Parent!.Node)
            {
                // A merged key stays for the others that use it.
                Apply(Layout.Insert(other.Parent.Node!, other.Parent.Node!.Children.Count, $"{rival}: null"));
            }
            else if (other.Node is not null && other.Parent![site.Step].Entry is null && other.Entry!.Anchor is null)
            {
                Written key = other.Entry.Key!;
                Apply(new Splice(key.Start, key.End, site.Step.Key!, key.Parent!), Layout.Replace(other.Entry, yaml));
                return;
            }
            else if (other.Node is not null)
            {
                Remove(other);
            }
        }

        site = Score[site.Path];
        if (site.Entry is { } blank)
        {
            Apply(Layout.Replace(blank, yaml));
        }
        else
        {
            Insert(site, yaml);
        }
    }

    /// <summary>Writes a new key or item, and first whatever must be around it.</summary>
    private void Insert(Site site, string yaml)
    {
        Site parent = site.Parent!;
        string? key = site.Step.Key;
        if (site.Shape is null && parent.Node is not { Text: null })
        {
            throw Misfit(site, "is not a key of a score");
        }

        string entry = key is null ? yaml : $"{Spelling.Word(key)}:{(yaml.StartsWith('\n') ? "" : " ")}{yaml}";
        if (parent.Node is { Text: null } node && node.IsMap == key is not null
            && (site.Shape is not null || key is not null)
            && (key is null || !IsOtherMap(parent, key)))
        {
            // At the top level, settings go before the long lists.
            int lists = parent.Parent is null && site.Shape is not { IsList: true }
                ? node.Children.FindIndex(child => child is { IsList: true, IsBlock: true })
                : -1;
            int index = key is null ? Math.Clamp(site.Step.Index, 0, node.Children.Count)
                : lists > 0 ? lists
                : node.Children.Count;
            Apply(Layout.Insert(node, index, entry));
        }
        else if (parent.Node is null && parent.Path.Length < 2 && Score.Top.Node is not { IsFlow: true }
            && (parent.Parent is null || parent.Shape is { IsNamed: true } or { IsList: true }))
        {
            string lines = key is null ? $"- {yaml.Replace("\n", "\n  ")}" : entry;
            if (parent.Entry is { } blank)
            {
                Apply(Layout.Fill(blank, lines));
            }
            else
            {
                Insert(parent, $"\n{lines}".Replace("\n", "\n  "));
            }
        }
        else
        {
            Enclose(parent, site.Step);
            site = Score[site.Path];
            Action<Site, string> write = parent.Node is not null && key is null ? Insert : Put;
            write(site, yaml);
        }
    }

    /// <summary>Whether a value stands alone for the first key of a section, to which a key belongs.</summary>
    private static bool IsOtherMap(Site value, string key) =>
        value.IsValue && value.Shape!.HasRow(key)
        && (value.Form is not { } form || value.Shape.Keys(value.Node).All(known => known.Name != key)
            || !value.Shape.ValueForms!.GoesWith(key, form));

    /// <summary>Makes a place a list or a map, with what it has as its first item or key.</summary>
    private void Enclose(Site site, Step step)
    {
        if (site.Node is not { } node)
        {
            Put(site, Samples.Around(site, step));
        }
        else if (step.Key is null)
        {
            Apply(site.Shape is { IsList: true }
                && !node.IsList ? Layout.Enlist(node) : throw Misfit(site, "is no list"));
        }
        else
        {
            bool isOfValue = site.Shape!.ValueForms is not null && !IsOtherMap(site, step.Key);
            (string? main, Shape? shape) = site.Shape.Absent(key => false).FirstOrDefault();
            bool isKept = isOfValue || node.IsMap || shape?.Names is not null || Score.Number(site) is not null;
            Written entry = site.Entry!;
            Apply(node.IsList || main is null ? throw Misfit(site, "has no keys") : Layout.Replace(
                entry.Target is null ? node : entry,
                isKept ? Layout.Map($"{(isOfValue ? "value" : main)}: {Score.OneLine(entry, true)}") : "{}"));
        }
    }

    private void Remove(Site site)
    {
        if (site.Entry is { } entry)
        {
            bool mayBeEmpty = site.Parent!.Shape?.Row is { Kind.MayBeEmpty: true } && entry.Parent!.Anchor is null;
            Apply(Layout.Remove(entry, mayBeEmpty || entry.Parent!.Parent is null));
        }
    }
}
