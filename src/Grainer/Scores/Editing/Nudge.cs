using Grainer.Scores.Format;

namespace Grainer.Scores.Editing;

/// <summary>Moves a number by steps that are round in the way it is written.</summary>
internal static class Nudge
{
    private const int MostSteps = 10_000;

    /// <summary>The place of the number that is written around an offset, if there is one.</summary>
    public static Site? Find(ScoreText score, int offset)
    {
        // What is set aside under an anchor gets its unit from a key that uses it.
        static IEnumerable<Site> Known(Site site) =>
            site.Parts.Where(part => part.Shape is not null).SelectMany(Known).Prepend(site);
        return Known(score.Top).FirstOrDefault(site =>
            site.Node is { Text: not null } node && node.Start <= offset && offset <= node.End
            && score.Number(site) is not null);
    }

    public static double Moved(ScoreText score, Site site, double steps)
    {
        double number = score.Number(site) ?? throw new GrainerException($"{site.Step} is not a number");
        (string text, Unit unit, Slider slider) =
            (site.Node!.Text!, site.Shape!.Unit!, new Numbers(score).SliderOf(site)!);
        steps = Math.Round(Math.Clamp(steps, -MostSteps, MostSteps));
        string suffix = Numeral.Suffix(text);
        if (Note.Semitones(text) is not null)
        {
            return unit == Unit.None ? number + steps : number * Math.Pow(2, steps / 12);
        }

        if (unit.Plain($"0{suffix}") == 1)
        {
            return number * Math.Pow(10, steps / 20);
        }

        double size = Numeral.Read($"1{suffix}", unit, score.Scope) ?? 1, count = number / size;
        string digits = text[..^suffix.Length];
        double? even = slider.IsWhole ? 1
            : suffix.Contains("beat", StringComparison.OrdinalIgnoreCase)
                ? 1 / Math.Max(4, Unit.None.Plain(digits.Contains('/') ? digits.Split('/')[1] : "4") ?? 4)
            : slider.IsLog ? null
            : Math.Min(PowerBelow((slider.Max - slider.Min) / size / 40), Finest(digits, count, size));
        for (int i = 0, way = Math.Sign(steps); i < Math.Abs(steps); i++)
        {
            // By ratio, a step is one in the second digit.
            double step = even ?? Math.Max(1e-6, PowerBelow(count * (1 + (way * 1e-6))) / 10);
            count = (way > 0 ? Math.Floor((count / step) + 1e-6) + 1 : Math.Ceiling((count / step) - 1e-6) - 1) * step;
        }

        return count * size;
    }

    private static double PowerBelow(double number) => Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(number)) + 1e-9));

    /// <summary>The step that a number's decimals, or a small unit such as ms, ask for.</summary>
    private static double Finest(string digits, double count, double size) =>
        digits.IndexOf('.') is >= 0 and var point ? Math.Pow(10, -Math.Min(3, digits.Length - point - 1))
        : size < 1 ? Math.Max(1, PowerBelow(count) / 10)
        : double.MaxValue;
}
