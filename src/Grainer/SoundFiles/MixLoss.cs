namespace Grainer.SoundFiles;

/// <summary>Measures how far channels cancel when they are added.</summary>
internal sealed class MixLoss
{
    // Unrelated channels keep their energy in the sum. A stereo pair falls to this at a correlation of −0.75.
    private const double LeastShare = 0.25;

    private double apart, together;

    /// <summary>Adds the energy of some frames' channels, and that of their sums.</summary>
    public void Add(double apart, double together)
    {
        this.apart += apart;
        this.together += together;
    }

    /// <summary>A warning if they cancel, given how to choose the first channel.</summary>
    public string[] Warnings(string path, string choice) => together < LeastShare * apart
        ? [$"the channels of {path} cancel in the mix, as one is in opposite phase: read one of them, with {choice}"]
        : [];
}
