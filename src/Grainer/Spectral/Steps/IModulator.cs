namespace Grainer.Spectral.Steps;

/// <summary>The sound whose spectral envelope a <see cref="CrossStep{T}"/> takes.</summary>
internal unsafe interface IModulator
{
    /// <summary>The rate at which it is analysed, so that its envelope does not depend on the output's.</summary>
    const int Rate = 48000;

    /// <summary>Writes it from a place in samples at that rate, and then one vector of zeros.</summary>
    void Read(double start, float* target, int count);
}
