namespace Grainer.Files;

/// <summary>Moves files onto others in a way that can be taken back: the old ones stand aside until the end.</summary>
internal sealed class Replacement
{
    private readonly Stack<(string Target, string? Old)> done = [];

    public static string TemporaryName() => $".grainer-{Random.Shared.NextInt64():x}.tmp";

    /// <summary>The last move is never taken back, so it is one step, and its target is never missing.</summary>
    public void Move(string file, string target, bool isLast)
    {
        if (isLast)
        {
            File.Move(file, target, overwrite: true);
        }
        else if (File.Exists(target))
        {
            // With overwrite, this is a plain rename. Without, it may fall back on a copy.
            string old = Path.Join(Path.GetDirectoryName(target), TemporaryName());
            File.Move(target, old, overwrite: true);
            done.Push((target, old));
            File.Move(file, target, overwrite: true);
        }
        else
        {
            File.Move(file, target, overwrite: true);
            done.Push((target, null));
        }
    }

    public void Undo()
    {
        foreach ((string target, string? old) in done)
        {
            FileStep.Attempt(old is null ? () => File.Delete(target) : () => File.Move(old, target, overwrite: true));
        }
    }

    public void Finish()
    {
        foreach (string old in done.Select(move => move.Old).OfType<string>())
        {
            FileStep.Attempt(() => File.Delete(old));
        }
    }
}
