namespace Grainer.Live.Devices;

/// <summary>The frames on their way from the render thread to a device's callback, made safe to hear.</summary>
/// <param name="rate">Frames a second.</param>
/// <param name="channels">Those of the sound.</param>
/// <param name="width">Those of the device, which may be more.</param>
/// <param name="ahead">The frames to keep ready.</param>
internal sealed class Feed(int rate, int channels, int width, int ahead)
{
    private readonly Ring ring = new(ahead + (2 * rate), channels);
    private volatile int largestCall;
    private volatile bool hasEnded;
    private bool isFlowing;
    private long silenceAfterEnd;

    /// <summary>The channel for each output. Without it they go in order. Set it before the device starts.</summary>
    public Routing? Routing { get; set; }

    /// <summary>The times that the device has found too few frames.</summary>
    public int Dropouts { get; private set; }

    /// <summary>The samples that were beyond full scale.</summary>
    public long Clipped { get; private set; }

    /// <summary>The frames that the device has yet to take.</summary>
    public int Queued => ring.Count;

    public bool HasEnded => hasEnded;

    public bool IsFull => ring.Count >= Target;

    /// <summary>Whether the last frame has had the time to pass through the device's own buffer.</summary>
    public bool HasDrained => Volatile.Read(ref silenceAfterEnd) > (2 * Target) + (rate / 5);

    // A device may take more at a time than it was asked to.
    private int Target => Math.Max(ahead, Math.Min(largestCall + (ahead / 4), ahead + rate));

    /// <summary>Silences the samples that are not finite.</summary>
    public static void Mend(Span<float> samples)
    {
        foreach (ref float sample in samples)
        {
            sample = float.IsFinite(sample) ? sample : 0;
        }
    }

    /// <summary>Clips finite frames in place, and queues them. Call it only while the feed is not full.</summary>
    public void Add(Span<float> frames)
    {
        foreach (ref float sample in frames)
        {
            Clipped += Math.Abs(sample) > 1 ? 1 : 0;
            sample = Math.Clamp(sample, -1, 1);
        }

        ring.Write(frames, channels);
    }

    public void End() => hasEnded = true;

    /// <summary>The device's callback.</summary>
    public void Fill(Span<float> output)
    {
        int frames = output.Length / width;
        bool ended = hasEnded;
        largestCall = Math.Max(largestCall, frames);
        output.Clear();

        // After a dropout the ring fills again first: one gap is better than many.
        if (!isFlowing && !ended && !IsFull)
        {
            return;
        }

        int missing = frames - ring.Read(output, width);
        if (Routing is not null)
        {
            Route(output, Routing.Sources);
        }

        isFlowing = missing == 0;
        if (ended)
        {
            Volatile.Write(ref silenceAfterEnd, silenceAfterEnd + missing);
        }
        else if (missing > 0)
        {
            Dropouts++;
        }
    }

    private void Route(Span<float> output, int[] sources)
    {
        Span<float> frame = stackalloc float[channels];
        for (int start = 0; start < output.Length; start += width)
        {
            output.Slice(start, channels).CopyTo(frame);
            for (int n = 0; n < width; n++)
            {
                output[start + n] = sources[n] == Routing.Silent ? 0 : frame[sources[n]];
            }
        }
    }
}
