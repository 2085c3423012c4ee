namespace Grainer.Scores;

public abstract partial class Value
{
    internal delegate double Measure(in Moment onset);

    /// <summary>
    /// A number of a grain's source, which stays as it was at the onset for as long as the grain sounds.
    /// </summary>
    /// <param name="measure">Finds it.</param>
    /// <param name="range">Its bounds.</param>
    /// <param name="parts">The values that it draws.</param>
    internal static Value Measured(
        Measure measure, (double Low, double High) range, params ReadOnlySpan<Value> parts) =>
        new MeasuredValue(measure, range.Low, range.High, parts);

    private sealed class MeasuredValue(Measure measure, double low, double high, ReadOnlySpan<Value> parts)
        : Value(low, high, isRandom: true, parts)
    {
        private protected override double Draw(in Moment moment, ulong key) => measure(moment.Onset);
    }
}
