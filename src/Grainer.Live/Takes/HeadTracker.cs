using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Placing;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.Scores.Format.Tables;

namespace Grainer.Live.Takes;

/// <summary>
/// The listener's angles that are held, over those of whichever score plays. Holding one neither checks a score nor
/// waits for a reload, as a head tracker does it a hundred times a second.
/// </summary>
internal sealed class HeadTracker
{
    /// <summary>The name of all three angles together.</summary>
    public const string All = "ypr";

    private static readonly string[] Names = [.. ListenerKeys.Table.Names, All];

    private readonly Lock holding = new();
    private readonly Value?[] held = new Value?[Rotation.Axes];

    // The last answer of Over, which a steady head gives again without allocating.
    private (Listener Written, Listener Heard)? latest;

    /// <summary>Compiles the kernels and makes their tables, which the reading thread has no time for.</summary>
    public static void WarmUp(int order, int rate)
    {
        var turn = new HeadTurn(order, rate, Lanes.Width, isUnderWay: true);
        turn.Follow(new Listener { Pitch = Value.Line(1, 2) }, 0);
        turn.At(0).Turn(new float[Harmonics.ChannelCount(1) * Block.Frames]);
    }

    /// <summary>Holds an angle, or <see cref="All"/>, at degrees or, without any, hands it back.</summary>
    /// <exception cref="GrainerException">The name or the numbers are wrong, and nothing has changed.</exception>
    public void Hold(string name, ReadOnlySpan<double> degrees)
    {
        int axis = Array.IndexOf(Names, name.ToLowerInvariant());
        (int first, int count) = axis < 0 ? throw new GrainerException(Wording.Unknown("key", name, Names))
            : axis < Rotation.Axes ? (axis, 1)
            : (0, Rotation.Axes);
        if (!degrees.IsEmpty && degrees.Length != count)
        {
            throw new GrainerException(
                $"it takes {(count == 1 ? "one number" : "three numbers (yaw, pitch and roll)")} or no argument");
        }

        foreach (double angle in degrees)
        {
            if (!(Math.Abs(angle) <= Limits.MaxNumber))
            {
                throw new GrainerException($"an angle must be {Quantities.Angle.Range}");
            }
        }

        lock (holding)
        {
            for (int i = 0; i < count; i++)
            {
                held[first + i] = degrees.IsEmpty ? null : (Value)degrees[i];
            }

            latest = null;
        }
    }

    /// <summary>A linked listener with the held angles in the place of its own.</summary>
    public Listener Over(Listener written)
    {
        lock (holding)
        {
            if (held is [null, null, null])
            {
                return written;
            }

            if (!ReferenceEquals(latest?.Written, written))
            {
                latest = (written, new Listener
                {
                    Yaw = held[Rotation.Yaw] ?? written.Yaw,
                    Pitch = held[Rotation.Pitch] ?? written.Pitch,
                    Roll = held[Rotation.Roll] ?? written.Roll,
                });
            }

            return latest.Value.Heard;
        }
    }
}
