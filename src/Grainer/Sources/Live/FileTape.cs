namespace Grainer.Sources.Live;

/// <summary>The recording of a sound that stands in for an input. It reads the sound itself.</summary>
/// <param name="log">At the sound's rate.</param>
/// <param name="sound">Without one, the input is silent.</param>
internal sealed class FileTape(FreezeLog log, SampledSource? sound) : Tape(log)
{
    public override void CopyTo(long start, Span<float> target, double now)
    {
        target.Clear();
        int cell = Log.Cell;
        long end = start + target.Length, known = (long)Math.Ceiling(now * Rate / cell);
        Span<float> seam = stackalloc float[cell];

        // The run before the first sample may still fade out there.
        for (long at = Math.Max(0, (start / cell) - 1); at * cell < end && sound is not null;)
        {
            if (Log.RunHolding(at, known) is not { } run)
            {
                break;
            }

            long shift = (run.Input - run.Recorded) * cell, head = run.Recorded * cell, tail = run.End * cell;
            long from = Math.Max(start, run.Input > 0 ? head + cell : head), to = Math.Min(end, tail);
            if (to > from)
            {
                sound.CopyTo(from + shift, target[(int)(from - start)..(int)(to - start)]);
            }

            if (run.Input > 0)
            {
                AddFade(head + shift, seam, rises: true, target, head - start);
            }

            AddFade(tail + shift, seam, rises: false, target, tail - start);
            at = run.End;
        }
    }

    private void AddFade(long frame, Span<float> seam, bool rises, Span<float> target, long offset)
    {
        long from = Math.Max(0, -offset), to = Math.Min(seam.Length, target.Length - offset);
        if (to <= from)
        {
            return;
        }

        sound!.CopyTo(frame, seam);
        for (int n = (int)from; n < to; n++)
        {
            target[(int)(offset + n)] += seam[n] * (rises ? FadeIn(n) : 1 - FadeIn(n));
        }
    }
}
