using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Tables;

/// <summary>What the keys of a live input may be.</summary>
internal static class InputKeys
{
    public static WholeKind Channel { get; } = new(1, ushort.MaxValue);

    public static NumberKind Memory { get; } = new(Unit.Seconds, Limits.MinMemory, Limits.MaxMemory);

    public static ValueKind Freeze { get; } =
        new(NumberKind.Within(Unit.Share, Limits.MaxNumber)) { WhyOnlyShared = "a recording" };

    /// <summary>Finds the names that a freeze cannot follow.</summary>
    public static void Link(Value freeze, Scope scope) =>
        Freeze.Link(freeze, Linker.ForRules(scope, new GrainStream { Length = 1 }));

    /// <summary>Holds an input that was made in code to the rules of a written one.</summary>
    public static void Check(LiveInput input, Scope scope)
    {
        scope.Try("input", 0, null, () => Channel.Check(input.Channel, scope));
        scope.Try("memory", 0, null, () => Memory.Check(input.Memory, scope));
        scope.Try("freeze", 0, null, () => Link(Freeze.Check(input.Freeze, scope), scope));
    }
}
