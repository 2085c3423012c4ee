namespace Grainer.Rendering.Voices;

/// <summary>All that a part of a gliding or filtered voice inherits from the parts before it.</summary>
internal sealed class Checkpoint
{
    private double[] leads = [];
    private int leadCount;

    /// <summary>The part at whose start it holds.</summary>
    public int Index { get; set; }

    /// <summary>The integral of the pitch so far, in frames.</summary>
    public double Travel { get; set; }

    public (double First, double Second) Filter { get; set; }

    /// <summary>The turns by which the glide has put each partial ahead. It is empty before the first part.</summary>
    public ReadOnlySpan<double> Leads
    {
        get => leads.AsSpan(0, leadCount);
        set
        {
            leads = leads.Length < value.Length ? new double[value.Length] : leads;
            leadCount = value.Length;
            value.CopyTo(leads);
        }
    }

    /// <summary>Goes back to the start of a voice.</summary>
    public void Clear() => (Index, Travel, Filter, leadCount) = (0, 0, default, 0);

    public void CopyFrom(Checkpoint other)
    {
        (Index, Travel, Filter) = (other.Index, other.Travel, other.Filter);
        Leads = other.Leads;
    }
}
