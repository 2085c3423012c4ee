using Grainer.Dsp;

namespace Grainer.Spectral;

/// <summary>How a sound is cut into overlapping frames: the transform's size, the hop and the window.</summary>
internal sealed class Framing
{
    private readonly string shape;

    public Framing(int size, int hop, int windowLength, string shape)
    {
        this.shape = shape;
        Size = size;
        Hop = hop;
        HalfWindow = windowLength / 2;
        Reach = Lanes.Pad(HalfWindow);
        Window = new AlignedBuffer(2 * Reach);
        Shape = WindowShapes.Create(shape, windowLength);
        for (int n = -HalfWindow; n < HalfWindow; n++)
        {
            // A window longer than the transform needs zeros at multiples of the size, for the bins to add up again.
            double angle = Math.PI * n / size, sinc = n == 0 || windowLength <= size ? 1 : Math.Sin(angle) / angle;
            double weight = Window.Span[Reach + n] = (float)(Shape[HalfWindow + n] * sinc * 2 / size);
            FullScale += weight / 2;
            NoisePower += weight * weight;
        }
    }

    public int Size { get; }

    public int Hop { get; }

    public int HalfWindow { get; }

    /// <summary>The samples that a frame reads on each side of its centre: half the window, in whole vectors.</summary>
    public int Reach { get; }

    /// <summary>The window, with its centre at <see cref="Reach"/>.</summary>
    public AlignedBuffer Window { get; }

    /// <summary>The window without its sinc and scale, with its centre at <see cref="HalfWindow"/>.</summary>
    public double[] Shape { get; }

    /// <summary>The amplitude of a bin with a full-scale sine on its centre.</summary>
    public double FullScale { get; }

    /// <summary>The mean square amplitude of a bin in white noise whose mean square is 1.</summary>
    public double NoisePower { get; }

    public int Bins => (Size / 2) + 1;

    /// <summary>The same frames and width of bins for a sound at so many times the rate.</summary>
    public Framing Times(int factor) =>
        factor == 1 ? this : new(Size * factor, Hop * factor, 2 * HalfWindow * factor, shape);
}
