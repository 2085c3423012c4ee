using Grainer.Dsp;

namespace Grainer.Sources.Live;

/// <summary>
/// The recording of a device, of which a ring holds the newest part. One thread records, between the blocks in which
/// others read.
/// </summary>
internal sealed class RingTape(FreezeLog log) : Tape(log)
{
    private float[] ring = [];
    private volatile float[] largest = [];

    // The next frame of the input, and the end of what is written in the recording.
    private long next, filled;

    /// <summary>Makes room for so many seconds. It allocates, so it is not for the thread that records.</summary>
    /// <exception cref="GrainerException">There is not so much memory.</exception>
    public void Reserve(double seconds)
    {
        double frames = Math.Ceiling(seconds * Rate);
        if (frames > largest.Length)
        {
            MemoryLimit.Require(
                frames < Array.MaxLength ? frames * sizeof(float) : double.PositiveInfinity,
                "the recording of the input",
                "lower its memory, or the duration of its grains");

            // Written once now, so that the system has no pages to find while it plays.
            float[] room = GC.AllocateUninitializedArray<float>((int)frames);
            room.AsSpan().Clear();
            largest = room;
        }
    }

    /// <summary>Records one channel of the input, unless it has been given these frames before.</summary>
    /// <param name="first">The number of the first frame.</param>
    /// <param name="frames">Interleaved.</param>
    /// <param name="channels">Those of a frame.</param>
    /// <param name="channel">The one to record, from 0.</param>
    public void Record(long first, ReadOnlySpan<float> frames, int channels, int channel)
    {
        Grow();
        long end = first + (frames.Length / channels);
        for (next = Math.Max(next, first); next < end;)
        {
            (long cell, long offset) = Math.DivRem(next, Log.Cell);
            int count = (int)Math.Min(end - next, Log.Cell - offset);
            FreezeLog.Run run = Log.RunAt(cell);
            long into = cell - run.Input;
            if (run.Count > 0 && into <= run.Count)
            {
                ReadOnlySpan<float> samples = frames[(((int)(next - first) * channels) + channel)..];
                long at = ((run.Recorded + into) * Log.Cell) + offset;
                for (int n = 0, index = (int)(at % ring.Length); n < count; n++)
                {
                    float sample = samples[n * channels];
                    ring[index] = into == run.Count ? sample * (1 - FadeIn(offset + n))
                        : into > 0 || cell == 0 ? sample
                        : (at + n < filled ? ring[index] : 0) + (sample * FadeIn(offset + n));
                    index = index + 1 < ring.Length ? index + 1 : 0;
                }

                filled = Math.Max(filled, at + count);
            }

            next += count;
        }

        Log.Forget((filled - ring.Length) / Log.Cell);
    }

    public override void CopyTo(long start, Span<float> target, double now)
    {
        float[] held = ring;
        long from = Math.Max(start, Math.Max(0, filled - held.Length)), to = Math.Min(start + target.Length, filled);
        target.Clear();
        for (int count; from < to && held.Length > 0; from += count)
        {
            int index = (int)(from % held.Length);
            count = (int)Math.Min(to - from, held.Length - index);
            held.AsSpan(index, count).CopyTo(target[(int)(from - start)..]);
        }
    }

    private void Grow()
    {
        float[] room = largest;
        for (long from = Math.Max(0, filled - ring.Length), count; room != ring && from < filled; from += count)
        {
            int index = (int)(from % room.Length);
            count = Math.Min(filled - from, room.Length - index);
            CopyTo(from, room.AsSpan(index, (int)count), 0);
        }

        ring = room;
    }
}
