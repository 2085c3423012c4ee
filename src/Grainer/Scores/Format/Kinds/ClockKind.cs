using System.Globalization;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A place in a recording: seconds, or <c>m:ss</c> or <c>h:mm:ss</c> as a player shows it.</summary>
internal sealed class ClockKind : Kind<double>
{
    private static readonly NumberKind Seconds = new(Unit.Seconds, 0, Limits.MaxTime);

    public override double Read(Node node, Scope scope)
    {
        if (node.Text?.Trim().Split(':') is not { Length: > 1 } parts)
        {
            return Seconds.Read(node, scope);
        }

        double seconds = 0;
        for (int i = 0; i < parts.Length; i++)
        {
            NumberStyles style = i == parts.Length - 1 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            seconds = parts.Length <= 3
                && double.TryParse(parts[i], style, CultureInfo.InvariantCulture, out double part)
                && (i == 0 || part < 60)
                ? (60 * seconds) + part
                : throw node.IsNot("seconds, m:ss or h:mm:ss, such as 90 or 1:30");
        }

        return Check(seconds, scope);
    }

    public override double Check(double value, Scope scope) => Seconds.Check(value, scope);

    public override Schema Describe(Definitions definitions) =>
        Schema.AnyOf(Seconds.Describe(definitions), Schema.Text(@"\s*\d+(?::[0-5]?\d){1,2}(?:\.\d*)?\s*"));
}
