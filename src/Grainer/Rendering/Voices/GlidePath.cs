using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Scheduling.Motion;

namespace Grainer.Rendering.Voices;

/// <summary>
/// The integral of a gliding grain's pitch over some frames, as quintic pieces. It counts frames at pitch 1. A piece
/// ends at each corner of the glide's curve, and is shortened until it fits.
/// </summary>
/// <param name="isBest">Whether to fit it closely enough for the best reading.</param>
internal sealed class GlidePath(bool isBest = false)
{
    // In frames as they are heard. Under the lowest pitch here, the source's own band limits what an error does.
    private const double Tolerance = 1e-4, BestTolerance = 3e-7, LowPitch = 0.25;

    // In frames. The pitch may step at a piece's ends, so it is taken this far inside them.
    private const double Inset = 1e-6;

    // A stream does not tell its corners, so it is looked at more closely.
    private const double RiddenFrames = 1400;

    // Beyond these and one for each frame, the pitch changes faster than frames can show, and a piece is one frame.
    private const int SpareFits = 512;

    private Piece[] pieces = new Piece[16];
    private int count;

    public ReadOnlySpan<Piece> Pieces => pieces.AsSpan(0, count);

    /// <summary>The integral one frame after the last.</summary>
    public double End { get; private set; }

    /// <summary>Replaces the pieces.</summary>
    /// <param name="bend">The pitch.</param>
    /// <param name="rate">Frames a second.</param>
    /// <param name="age">The grain's age at frame 0, in frames.</param>
    /// <param name="frames">Their number.</param>
    /// <param name="known">The integral at frame 0, or at a time shortly before it.</param>
    /// <param name="isSigned">If not, it is the integral of the pitch's magnitude.</param>
    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    public void Trace(in Bend bend, int rate, double age, int frames, (double Frame, double Value) known, bool isSigned)
    {
        Span<double> pitches = stackalloc double[QuinticIntegral.Points];
        (double from, double value) = known;
        double longest = bend.RidesStream ? RiddenFrames : frames - from, length = longest, perFrame = 1.0 / rate;
        count = 0;
        for (int fits = 0; from < frames; fits++)
        {
            bool isCoarse = fits > SpareFits + from;
            double to = isCoarse
                ? Math.Floor(from) + 1
                : Math.Min(Math.Min(from + length, frames), NextCorner(bend, rate, age + from + (4 * Inset)) - age);
            double half = (to - from) / 2, middle = from + half, reach = Math.Max(0, half - Inset);
            for (int i = 0; i < pitches.Length; i++)
            {
                double pitch = bend.PitchAt((age + middle + (reach * QuinticIntegral.Nodes[i])) * perFrame);
                pitches[i] = isSigned ? pitch : Math.Abs(pitch);
            }

            var integral = QuinticIntegral.Of(pitches, half);
            double allowed = (isBest ? BestTolerance : Tolerance)
                * Math.Max(LowPitch, Math.Abs(pitches[pitches.Length / 2]));

            // The error of a smooth glide grows as the sixth power of the length.
            double fitting = integral.Error < allowed / 128 ? 2 : 0.9 * Math.Pow(allowed / integral.Error, 1.0 / 6);
            if (integral.Error > allowed && !isCoarse && half > Tolerance)
            {
                length = (to - from) * Math.Clamp(fitting, 0.2, 0.75);
                continue;
            }

            int first = (int)Math.Ceiling(from), end = (int)Math.Ceiling(to);
            if (end > first)
            {
                // The higher terms of a very short piece mean nothing beyond it.
                Quintic curve = integral.Curve.From(first - middle).Times(1, value);
                Add(new Piece(first, end - first, end - first > 1 ? curve : new(curve.C0, pitches[4], 0, 0, 0, 0)));
            }

            length = Math.Min(length * Math.Max(fitting, 1), longest);
            (from, value) = (to, value + integral.Total);
        }

        End = value;
    }

    /// <summary>The integral where a piece hands over to the next.</summary>
    public double After(int piece) => piece + 1 < count ? pieces[piece + 1].Curve.C0 : End;

    /// <summary>The mean pitch over each of the hops that make up the frames.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Average(int hop, Span<double> means)
    {
        double before = pieces[0].Curve.C0;
        for (int i = 0, piece = 0, frame = hop; i < means.Length; i++, frame += hop)
        {
            while (piece < count && pieces[piece].Start + pieces[piece].Count <= frame)
            {
                piece++;
            }

            double after = piece < count ? pieces[piece].Curve.At(frame - pieces[piece].Start) : End;
            (means[i], before) = ((after - before) / hop, after);
        }
    }

    /// <summary>The first age from one on, in frames, at which the pitch is known to turn or step.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double NextCorner(in Bend bend, int rate, double age)
    {
        double duration = bend.Sweep.Duration * rate, pace = bend.Sweep.Cycles / duration;
        if (age <= 0 || age >= duration || bend.RidesStream || pace == 0)
        {
            return age <= 0 ? 0 : age >= duration ? double.PositiveInfinity : duration;
        }

        double[] corners = bend.Sweep.Curve.Corners;
        double x = pace * age, cycle = Math.Floor(x);
        int found = corners.Length == 2 ? ~1 : Array.BinarySearch(corners, x - cycle);
        double corner = corners[found >= 0 ? found : pace > 0 ? ~found : ~found - 1];
        return Math.Clamp((cycle + corner) / pace, age, duration);
    }

    private void Add(in Piece piece)
    {
        if (count == pieces.Length)
        {
            Array.Resize(ref pieces, 2 * count);
        }

        pieces[count++] = piece;
    }

    /// <summary>So many frames from a start, and the integral counted from there.</summary>
    public readonly record struct Piece(int Start, int Count, Quintic Curve);
}
