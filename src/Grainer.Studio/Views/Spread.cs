using Grainer.Scores;

namespace Grainer.Studio.Views;

/// <summary>Where a linked value lies over its whole stream.</summary>
internal readonly record struct Spread(double Low, double Mean, double High)
{
    private const int Draws = 48;

    /// <param name="stream">Linked.</param>
    /// <param name="value">One of its values. Null counts as 0.</param>
    /// <param name="key">That of the value's draws.</param>
    /// <param name="shape">What the scheduler does to each draw.</param>
    public static Spread Of(GrainStream stream, Value? value, DrawKey key, Func<double, double>? shape = null)
    {
        value ??= 0;
        Stroke stroke = stream.Passes().FirstOrDefault().Stroke;
        double mean = Enumerable.Range(0, value.IsConstant ? 1 : Draws)
            .Select(i => value.At(stream.MomentAt((i + 0.5) / Draws, i) with { Stroke = stroke }, key.Bits))
            .Select(shape ?? (number => number)).Average();
        return new Spread(value.Low, mean, value.High);
    }
}
