using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Grainer.Dsp;

/// <summary>
/// Turns what lies far below hearing into zeros. Many processors are slow with denormal numbers, and .NET cannot
/// have them flushed. So each stage clears its own faint values, before a product can fall under 10⁻³⁸.
/// </summary>
internal static class Faint
{
    /// <summary>For a sound at the level of the output: −440 dB.</summary>
    public const float Sound = 1e-22f;

    /// <summary>For one factor of a sound, such as a source or a gain, whose others may raise it by 120 dB.</summary>
    public const float Factor = 1e-26f;

    [MethodImpl(Lanes.Inline)]
    public static float Gain(double gain) => Math.Abs(gain) < Factor ? 0 : (float)gain;

    [MethodImpl(Lanes.Inline)]
    public static T Clear<T>(T values, float floor) where T : unmanaged, ILanes<T> =>
        T.Select(T.LessThan(T.Abs(values), T.Of(floor)), default, values);

    [MethodImpl(Lanes.Kernel)]
    public static void Clear(Span<float> values, float floor)
    {
        Span<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        foreach (ref Vector<float> vector in vectors)
        {
            Vector<int> isFaint = Vector.LessThan(Vector.Abs(vector), new Vector<float>(floor));
            vector = Vector.AndNot(vector, Vector.AsVectorSingle(isFaint));
        }

        foreach (ref float value in values[(vectors.Length * Vector<float>.Count)..])
        {
            value = MathF.Abs(value) < floor ? 0 : value;
        }
    }

    /// <summary>A copy of a factor, without its faint values.</summary>
    public static float[] Cleared(float[] values)
    {
        float[] copy = [.. values];
        Clear(copy, Factor);
        return copy;
    }

    /// <summary>
    /// Clears a sound only if one of a few samples comes within 200 dB of the floor, so that loud ones cost no pass.
    /// One that falls further between two of them is faint too briefly to be slow.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public static void ClearIfFading(Span<float> samples, float floor)
    {
        const int Stride = 128;
        for (int n = Math.Min(Stride, samples.Length) / 2; n < samples.Length; n += Stride)
        {
            if (MathF.Abs(samples[n]) < 1e10f * floor && samples[n] != 0)
            {
                Clear(samples, floor);
                return;
            }
        }
    }
}
