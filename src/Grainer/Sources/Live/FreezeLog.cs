namespace Grainer.Sources.Live;

/// <summary>
/// Says which cells of an input are recorded, and where in the recording they lie. It asks its rule as far ahead as it
/// is asked itself. Any thread may use it.
/// </summary>
/// <param name="rate">The input's frames a second.</param>
/// <param name="isFrozen">Whether nothing is recorded in the cell that starts at so many seconds.</param>
internal sealed class FreezeLog(int rate, Func<double, bool> isFrozen)
{
    /// <summary>The length of a cell, which is also that of the crossfade at a seam.</summary>
    public const double CellSeconds = 0.005;

    private readonly List<Run> runs = new(256);
    private readonly Lock gate = new();
    private long decided;

    public int Rate => rate;

    /// <summary>In frames.</summary>
    public int Cell { get; } = (int)Math.Clamp(Math.Round(rate * CellSeconds), 1, 4096);

    /// <summary>Goes by another rule from the first cell that starts at a time or later.</summary>
    public void Follow(Func<double, bool> rule, double time)
    {
        long cell = (long)Math.Ceiling((time * rate / Cell) - 1e-9);
        lock (gate)
        {
            Decide(cell);
            (isFrozen, decided) = (rule, cell);
            int kept = LastFrom(cell - 1) + 1;
            runs.RemoveRange(kept, runs.Count - kept);
            if (kept > 0)
            {
                runs[^1] = runs[^1].Before(cell);
            }
        }
    }

    /// <summary>The seconds that have been recorded by a time.</summary>
    public double LengthAt(double time)
    {
        double cells = time * rate / Cell;
        Run run = RunAt((long)Math.Floor(cells));
        return (run.Recorded + Math.Clamp(cells - run.Input, 0, run.Count)) * Cell / rate;
    }

    /// <summary>The first time between two at which a freeze ends, or else the later of them.</summary>
    public double NextThaw(double after, double before)
    {
        lock (gate)
        {
            Decide((long)Math.Ceiling(before * rate / Cell));
            int next = LastFrom((long)Math.Floor((after * rate / Cell) + 1e-6)) + 1;
            return next < runs.Count ? Math.Min((double)runs[next].Input * Cell / rate, before) : before;
        }
    }

    /// <summary>The last run that starts with a cell of the input or before it, up to that cell.</summary>
    public Run RunAt(long cell)
    {
        lock (gate)
        {
            Decide(cell + 1);
            int index = LastFrom(cell);
            return index < 0 ? default : runs[index].Before(cell + 1);
        }
    }

    /// <summary>The first run that holds a cell of the recording or a later one, up to a cell of the input.</summary>
    public Run? RunHolding(long recorded, long now)
    {
        lock (gate)
        {
            Decide(now);
            int low = 0;
            for (int high = runs.Count; low < high;)
            {
                int middle = (low + high) / 2;
                (low, high) = runs[middle].End <= recorded ? (middle + 1, high) : (low, middle);
            }

            return low < runs.Count && runs[low].Before(now) is { Count: > 0 } run && run.End > recorded ? run : null;
        }
    }

    /// <summary>Drops the runs that end before a cell of the recording.</summary>
    public void Forget(long recorded)
    {
        lock (gate)
        {
            while (runs.Count > 1 && runs[0].End < recorded)
            {
                runs.RemoveAt(0);
            }
        }
    }

    private void Decide(long cells)
    {
        for (; decided < cells; decided++)
        {
            if (isFrozen((double)decided * Cell / rate))
            {
                continue;
            }

            Run last = runs.Count > 0 ? runs[^1] : default;
            if (last.Count > 0 && last.Input + last.Count == decided)
            {
                runs[^1] = last with { Count = last.Count + 1 };
            }
            else
            {
                runs.Add(new Run(decided, last.End, 1));
            }
        }
    }

    // The index of the last run that starts with a cell of the input or before it; −1 if there is none.
    private int LastFrom(long cell)
    {
        int low = 0;
        for (int high = runs.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = runs[middle].Input <= cell ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }

    /// <summary>Cells recorded without a break, and the first one's number in the input and the recording.</summary>
    public readonly record struct Run(long Input, long Recorded, long Count)
    {
        public long End => Recorded + Count;

        /// <summary>The part before a cell of the input.</summary>
        public Run Before(long cell) => this with { Count = Math.Min(Count, cell - Input) };
    }
}
