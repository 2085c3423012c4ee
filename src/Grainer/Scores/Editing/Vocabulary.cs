using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Editing;

/// <summary>The words that may stand at a place, among them the names that a score gives.</summary>
internal static class Vocabulary
{
    /// <param name="shape">What may be written.</param>
    /// <param name="path">The place.</param>
    /// <param name="named">Gives the names under a key of the top level.</param>
    public static IEnumerable<string> Words(Shape? shape, Step[] path, Func<string, IEnumerable<string>> named)
    {
        IEnumerable<string> names = shape?.Names switch
        {
            { Names.What: var what } => named($"{what}s"),
            { } kind when kind == NameKind.Followed => named("controls")
                .Where(name => path is not [{ Key: "controls" }, var own, ..] || own.Key != name).Append("time")
                .Concat(path is [{ Key: "streams" }, _, var key, ..] ? OfGrain(key.Key) : []),
            _ => [],
        };
        return names.Concat(shape?.Words ?? []).Distinct();
    }

    private static IEnumerable<string> OfGrain(string? follower) =>
        SpotLinker.Names.Concat(FollowedNotes.Names).Concat(FollowedKeys.Names.Where(name => name != follower));
}
