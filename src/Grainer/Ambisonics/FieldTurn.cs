using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Ambisonics;

/// <summary>
/// Tilts a field's front up and then turns it to the left, by other angles in each vector lane. As in
/// <see cref="Rotation"/>, both are turns about z between <see cref="AxisCycle"/>s.
/// </summary>
internal static unsafe class FieldTurn
{
    /// <summary>The most channels in a degree.</summary>
    public const int MostChannels = (2 * Harmonics.MaxOrder) + 1;

    /// <summary>Turns the channels of one degree in place.</summary>
    /// <param name="cycle">That of the degree.</param>
    /// <param name="channels">A vector for each, and as many more for its own use.</param>
    /// <param name="azimuth">In turns, within ±1.</param>
    /// <param name="elevation">Likewise.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Apply<T>(AxisCycle.Term[][] cycle, T* channels, T azimuth, T elevation)
        where T : unmanaged, ILanes<T>
    {
        int degree = cycle.Length / 2;
        if (degree == 0)
        {
            return;
        }

        // A front that rises has turned about −y.
        T* other = channels + cycle.Length;
        Multiply(cycle, channels, other);
        Spin(other + degree, degree, -elevation);
        MultiplyBack(cycle, other, channels);
        Spin(channels + degree, degree, azimuth);
    }

    [MethodImpl(Lanes.Inline)]
    private static void Spin<T>(T* centre, int degree, T turns) where T : unmanaged, ILanes<T>
    {
        turns = LaneMath.Wrap(turns);
        T firstCosine = LaneMath.Cos(turns), firstSine = LaneMath.Sin(turns), cosine = firstCosine, sine = firstSine;
        for (int m = 1; m <= degree; m++)
        {
            T even = centre[m], odd = centre[-m];
            centre[m] = T.MultiplyAdd(even, cosine, -odd * sine);
            centre[-m] = T.MultiplyAdd(even, sine, odd * cosine);
            T next = T.MultiplyAdd(cosine, firstCosine, -sine * firstSine);
            sine = T.MultiplyAdd(sine, firstCosine, cosine * firstSine);
            cosine = next;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Multiply<T>(AxisCycle.Term[][] rows, T* source, T* target) where T : unmanaged, ILanes<T>
    {
        foreach (AxisCycle.Term[] row in rows)
        {
            T sum = default;
            foreach (AxisCycle.Term term in row)
            {
                sum = T.MultiplyAdd(T.Of(term.Gain), source[term.Channel], sum);
            }

            *target++ = sum;
        }
    }

    /// <summary>The inverse of a rotation is its transpose.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void MultiplyBack<T>(AxisCycle.Term[][] rows, T* source, T* target) where T : unmanaged, ILanes<T>
    {
        for (int channel = 0; channel < rows.Length; channel++)
        {
            target[channel] = default;
        }

        foreach (AxisCycle.Term[] row in rows)
        {
            T value = *source++;
            foreach (AxisCycle.Term term in row)
            {
                target[term.Channel] = T.MultiplyAdd(T.Of(term.Gain), value, target[term.Channel]);
            }
        }
    }
}
