using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Grainer.Dsp;

namespace Grainer.Sources;

// Reading at a speed that moves.
internal static unsafe partial class Interpolator
{
    /// <summary>The most outputs of one <see cref="MultiplyAlong"/>.</summary>
    public const int MaxGlideFrames = 2048;

    // Adding this leaves a whole number in a double's lower 32 bits.
    private const double LongRounder = 3L << 51;

    /// <summary>Multiplies <paramref name="count"/> outputs, and no more, by the sound along a path.</summary>
    /// <param name="cells">Cell 0 of the first plane.</param>
    /// <param name="plane">The floats from there to the second plane.</param>
    /// <param name="path">In cells. Beyond <see cref="MaxSpeed"/> the outputs are finite but wrong.</param>
    /// <param name="slowest">A lower bound on its slope.</param>
    /// <param name="target">The envelope, and then the result. It has a vector to spare.</param>
    /// <param name="count">The number of outputs.</param>
    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    public static void MultiplyAlong<T>(
        float* cells, nint plane, in Quintic path, double slowest, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        const int MaxVectors = (MaxGlideFrames / 4) + 16;
        double* halves = stackalloc double[MaxVectors];
        float* fractions = stackalloc float[MaxVectors];
        double lowest = Math.Min(0, slowest * (T.Count - 1));
        int vectors = (count + T.Count - 1) / T.Count;
        FindStarts(path.Times(2, 2 * lowest), T.Count, vectors, halves, fractions);

        // The loop looks two vectors ahead, where the path may lead anywhere.
        halves[vectors] = halves[vectors - 1];
        fractions[vectors] = fractions[vectors + 1] = 0;
        int* half = (int*)halves;
        nint ahead = double.ConvertToIntegerNative<nint>(path.C1 * T.Count * FetchAhead);
        var places = new GlidingPlaces<T>(path, lowest);
        var farrow = new Farrow<T>(Weights);
        T one = T.OfBits(1), spare = T.Load(target + count);
        places.Next(*fractions++, out T whole, out T offset);
        Pick(cells, plane, (long)*half << 32, whole, offset, one, out Samples<T> samples);
        places.Next(*fractions++, out whole, out offset);
        float* end = target + count;
        for (; target < end; target += T.Count)
        {
            T.Store(target, T.Load(target) * farrow.At(samples));
            half += 2;
            Fetch(cells + (*half >> 1) + ahead, plane);
            Pick(cells, plane, (long)*half << 32, whole, offset, one, out samples);
            places.Next(*fractions++, out whole, out offset);
        }

        T.Store(end, spare);
    }

    /// <summary>Asks for the cells with which a read will begin.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void FetchStart<T>(float* cells, nint plane, double position, double speed)
        where T : unmanaged, ILanes<T>
    {
        float* cell = cells + double.ConvertToIntegerNative<nint>(position);
        nint step = double.ConvertToIntegerNative<nint>(speed * T.Count);
        for (int ahead = 1; ahead < FetchAhead; ahead++)
        {
            Fetch(cell += step, plane);
        }
    }

    /// <summary>Splits a path in half cells, at each vector's first output, into whole ones and cells left.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void FindStarts(in Quintic path, int width, int vectors, double* halves, float* fractions)
    {
        Vector256<double> c0 = Vector256.Create(path.C0), c1 = Vector256.Create(path.C1);
        Vector256<double> c2 = Vector256.Create(path.C2), c3 = Vector256.Create(path.C3);
        Vector256<double> c4 = Vector256.Create(path.C4), c5 = Vector256.Create(path.C5);
        Vector256<double> n = Vector256<double>.Indices * width, step = Vector256.Create(4.0 * width);
        for (int i = 0; i < vectors; i += 4, n += step)
        {
            Vector256<double> at = Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(c5, n, c4), n, c3);
            at = Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(at, n, c2), n, c1);
            at = Vector256.MultiplyAddEstimate(at, n, c0);
            Vector256<double> floor = Vector256.Floor(at), rest = (at - floor) * 0.5;
            (floor + Vector256.Create(LongRounder)).Store(halves + i);
            Vector256.Narrow(rest, rest).GetLower().Store(fractions + i);
        }
    }

    /// <summary>Steps through the places. A lane's lead over lane 0 is a quartic in the vector's first frame.</summary>
    private struct GlidingPlaces<T> where T : unmanaged, ILanes<T>
    {
        private readonly T d0, d1, d2, d3, d4;
        private T frame;

        [MethodImpl(Lanes.Inline)]
        public GlidingPlaces(in Quintic path, double lowest)
        {
            T lane = T.Indices, c2 = T.Of((float)path.C2), c3 = T.Of((float)path.C3), c4 = T.Of((float)path.C4);
            T c5 = lane * T.Of((float)path.C5);
            d0 = T.MultiplyAdd(lane, T.MultiplyAdd(lane, c4 + c5, c3), c2);
            d0 = T.MultiplyAdd(lane, T.MultiplyAdd(lane, d0, T.Of((float)path.C1)), T.Of((float)-lowest));
            d1 = T.MultiplyAdd(lane, T.MultiplyAdd(T.Of(5), c5, T.Of(4) * c4), T.Of(3) * c3);
            d1 = lane * T.MultiplyAdd(lane, d1, c2 + c2);
            d2 = lane * T.MultiplyAdd(lane, T.MultiplyAdd(T.Of(10), c5, T.Of(6) * c4), T.Of(3) * c3);
            d3 = lane * T.MultiplyAdd(T.Of(10), c5, T.Of(4) * c4);
            d4 = T.Of(5) * c5;
        }

        [MethodImpl(Lanes.Inline)]
        public void Next(float fraction, out T whole, out T offset)
        {
            T upper = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(d4, frame, d3), frame, d2), frame, d1);
            T place = T.MultiplyAdd(upper, frame, d0 + T.Of(fraction));
            whole = place + T.Of(Rounder);
            offset = place - (whole - T.Of(Rounder));
            frame += T.Of(T.Count);
        }
    }
}
