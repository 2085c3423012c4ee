using Grainer.Scores.Format;
using Grainer.Scores.Format.Tables;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores;

/// <summary>
/// How the listener's head is turned about its own axes, in degrees: first by yaw, then pitch, then roll. The values
/// run over the piece as a <see cref="Control"/>'s does, and may follow the time and controls.
/// </summary>
public sealed record Listener
{
    /// <summary>To the left.</summary>
    public Value Yaw { get; init; } = 0;

    /// <summary>Upwards.</summary>
    public Value Pitch { get; init; } = 0;

    /// <summary>So that the left ear rises.</summary>
    public Value Roll { get; init; } = 0;

    /// <summary>A head that faces the front.</summary>
    internal static Listener Unturned { get; } = new();

    /// <summary>A valid score's listener, whose values need only a moment's time and number to be drawn.</summary>
    internal static Listener Of(Score score)
    {
        if (score.Listener is not { } written)
        {
            return Unturned;
        }

        double end = score.SharedSpan;
        var scope = new Scope(score);
        DrawKey key = DrawKey.Of(score)["listener"];
        Listener linked = ListenerKeys.Table.Link(written, new Linker(scope, new() { Length = end }, key, end));
        scope.ThrowMistakes();
        return new Listener
        {
            Yaw = Over(linked.Yaw, "yaw"),
            Pitch = Over(linked.Pitch, "pitch"),
            Roll = Over(linked.Roll, "roll"),
        };

        Value Over(Value angle, string name) => angle.OverPiece(end, repeats: false).Under(key[name]);
    }
}
