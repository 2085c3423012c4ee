using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Tables;

/// <summary>The keys of the listener's head.</summary>
internal static class ListenerKeys
{
    private static readonly ValueKind Angle = new(Quantities.Angle) { IsPlace = true, WhyOnlyShared = "the listener" };

    public static Section<Listener> Table { get; } = new(_ => new Listener(), Rules)
    {
        { "yaw", Angle, "degrees that the head turns to the left", l => l.Yaw, (l, v) => l with { Yaw = v } },
        { "pitch", Angle, "degrees that it then looks up", l => l.Pitch, (l, v) => l with { Pitch = v } },
        { "roll", Angle, "degrees that its left ear then rises", l => l.Roll, (l, v) => l with { Roll = v } },
    };

    // Linking finds the names that cannot be followed.
    private static void Rules(Listener listener, Review review) =>
        Table.Link(listener, Linker.ForRules(review.Scope, new GrainStream { Length = 1 }));
}
