namespace Grainer.Live.Devices;

/// <summary>A queue of frames from one thread to one other. Neither of them locks, waits or allocates.</summary>
internal sealed class Ring(int capacity, int channels)
{
    private readonly float[] samples = new float[capacity * channels];
    private long written, taken;

    /// <summary>The frames that wait to be read.</summary>
    public int Count => (int)(Volatile.Read(ref written) - Volatile.Read(ref taken));

    /// <summary>Adds as many frames as fit, and returns their number.</summary>
    /// <param name="frames">Interleaved.</param>
    /// <param name="width">Their channels. Those beyond the ring's own are left out.</param>
    public int Write(ReadOnlySpan<float> frames, int width)
    {
        int count = Math.Min(frames.Length / width, capacity - Count);
        for (int n = 0; n < count; n++)
        {
            frames.Slice(n * width, channels).CopyTo(Frame(written + n));
        }

        Volatile.Write(ref written, written + count);
        return count;
    }

    /// <summary>Takes as many frames as there are, and returns their number.</summary>
    /// <param name="frames">Interleaved.</param>
    /// <param name="width">Their channels. Those beyond the ring's own are left as they are.</param>
    public int Read(Span<float> frames, int width)
    {
        int count = Math.Min(frames.Length / width, Count);
        for (int n = 0; n < count; n++)
        {
            Frame(taken + n).CopyTo(frames[(n * width)..]);
        }

        Volatile.Write(ref taken, taken + count);
        return count;
    }

    /// <summary>Drops all but the newest frames. It is for the thread that reads.</summary>
    public void Keep(int frames) => Drop(Count - frames);

    /// <summary>Drops the oldest frames. It is for the thread that reads.</summary>
    public void Drop(int frames) => Volatile.Write(ref taken, taken + Math.Clamp(frames, 0, Count));

    private Span<float> Frame(long index) => samples.AsSpan((int)(index % capacity) * channels, channels);
}
