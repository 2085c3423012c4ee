namespace Grainer.Scores.Format;

/// <summary>A mistake or a warning, with its place if it has one.</summary>
internal sealed record Remark(Place? Place, string Text, bool IsMistake)
{
    public override string ToString() => Place is null ? Text : $"{Place}: {Text}";
}

/// <summary>The cause of a score's refusal: all that its reading found, for an editor to mark.</summary>
internal sealed class Findings(IReadOnlyList<Remark> remarks) : Exception
{
    public IReadOnlyList<Remark> Remarks => remarks;
}
