namespace Grainer.Rendering.Voices;

/// <summary>
/// The checkpoints of one long voice, for its parts that are under way. No thread waits for one: if its own is not
/// there yet, it takes an earlier one and makes the parts in between again, which gives the same numbers.
/// </summary>
internal sealed class Checkpoints
{
    private readonly List<Checkpoint> known = [];
    private readonly Stack<Checkpoint> spare = [];
    private readonly Lock gate = new();

    /// <summary>Copies out the latest one that is not after a part's start.</summary>
    public void Recall(int index, Checkpoint target)
    {
        target.Clear();
        lock (gate)
        {
            foreach (Checkpoint each in known)
            {
                if (each.Index <= index && each.Index > target.Index)
                {
                    target.CopyFrom(each);
                }
            }
        }
    }

    public void Keep(Checkpoint reached)
    {
        lock (gate)
        {
            known.Add(spare.TryPop(out Checkpoint? free) ? free : new Checkpoint());
            known[^1].CopyFrom(reached);
        }
    }

    /// <summary>Drops those up to a part's, once it and all before it are done. The last part leaves none.</summary>
    public void Release(int index)
    {
        lock (gate)
        {
            for (int i = known.Count - 1; i >= 0; i--)
            {
                if (known[i].Index <= index)
                {
                    spare.Push(known[i]);
                    known.RemoveAt(i);
                }
            }
        }
    }
}
