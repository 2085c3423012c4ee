using Grainer.Ambisonics;
using Grainer.Scores;

namespace Grainer.Rendering.Placing;

/// <summary>Turns the field against the listener's head, block by block.</summary>
/// <param name="order">The field's.</param>
/// <param name="rate">Frames a second.</param>
/// <param name="width">The bits in a vector.</param>
/// <param name="isUnderWay">Whether sound has already been heard unturned.</param>
internal sealed class HeadTurn(int order, int rate, int width, bool isUnderWay)
{
    private readonly Rotation rotation = new(order, width);
    private readonly HeadAngle[] angles = [new(rate, isUnderWay), new(rate, isUnderWay), new(rate, isUnderWay)];
    private readonly double[] knots = new double[Rotation.Knots];

    /// <summary>From the next block on, follows a linked listener whose clock is some frames ahead.</summary>
    public void Follow(Listener listener, long ahead)
    {
        angles[Rotation.Yaw].Follow(listener.Yaw, ahead);
        angles[Rotation.Pitch].Follow(listener.Pitch, ahead);
        angles[Rotation.Roll].Follow(listener.Roll, ahead);
    }

    /// <summary>The rotation for every part of a block's field.</summary>
    public Rotation At(long block)
    {
        for (int axis = 0; axis < angles.Length; axis++)
        {
            angles[axis].Fill(block, knots);
            rotation.Aim(axis, knots);
        }

        return rotation;
    }
}
