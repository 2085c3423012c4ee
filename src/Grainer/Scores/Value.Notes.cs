namespace Grainer.Scores;

public abstract partial class Value
{
    /// <summary>A number of a grain's note, between two bounds. It stays the same throughout a pass.</summary>
    internal static Value OfStroke(Func<Stroke, double> number, double low, double high) =>
        new StrokeValue(number, low, high);

    private sealed class StrokeValue(Func<Stroke, double> number, double low, double high) : Value(low, high)
    {
        private protected override double Draw(in Moment moment, ulong key) => number(moment.Stroke);
    }
}
