using System.Text;

namespace Grainer.Scores.Editing;

/// <summary>A stretch of a text, in UTF-16 units.</summary>
internal sealed record TextSpan(int Start, int End);

/// <summary>New characters in place of a stretch of a text.</summary>
/// <param name="Start">Where the stretch starts.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Text">What takes its place.</param>
/// <param name="Changed">The node whose meaning changes, for all the keys that share it.</param>
internal sealed record Splice(int Start, int End, string Text, Written Changed)
{
    /// <summary>Makes splices that do not overlap. One that is given twice, by way of an alias, is made once.</summary>
    public static string Apply(string text, IEnumerable<Splice> splices)
    {
        var result = new StringBuilder();
        int done = 0;
        foreach (Splice splice in splices.Distinct().OrderBy(splice => splice.Start).Where(next => next.Start >= done))
        {
            result.Append(text, done, splice.Start - done).Append(splice.Text);
            done = splice.End;
        }

        return result.Append(text, done, text.Length - done).ToString();
    }
}
