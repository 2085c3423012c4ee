namespace Grainer.Live.Osc;

/// <summary>One message of Open Sound Control.</summary>
/// <param name="Address">It starts with a slash.</param>
/// <param name="Types">A letter for each argument.</param>
/// <param name="Number">The argument, if there is just one and it is a number or a truth value.</param>
internal sealed record OscMessage(string Address, string Types, double? Number)
{
    /// <summary>The arguments, if they are two numbers, as a note has.</summary>
    public (double First, double Second)? Pair { get; init; }

    /// <summary>The arguments, if they are three numbers, as a head tracker sends.</summary>
    public double[]? Triple { get; init; }
}
