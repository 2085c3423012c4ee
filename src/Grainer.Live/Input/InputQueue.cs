using Grainer.Live.Devices;

namespace Grainer.Live.Input;

/// <summary>The frames on their way from an input's callback to the render thread, as few as they can be.</summary>
/// <param name="rate">Frames a second.</param>
/// <param name="channels">Those of the device.</param>
/// <param name="period">The frames of one call from it.</param>
/// <param name="ahead">The frames that the output keeps ready.</param>
internal sealed class InputQueue(int rate, int channels, int period, int ahead)
{
    private const int FadeFrames = 64;

    private readonly Ring ring = new((2 * ahead) + (2 * rate), channels);
    private readonly float[] skipped = new float[FadeFrames * channels];
    private bool isFlowing;

    // The fewest frames that were left over, in so many frames read.
    private int leastLeft = int.MaxValue, watched;

    public int Channels => channels;

    /// <summary>The device's callback.</summary>
    public void Hear(Span<float> frames) => ring.Write(frames, channels);

    /// <summary>Until the input comes, silence fills the output, and that is the margin from then on.</summary>
    public bool Has(int frames) => !isFlowing || ring.Count >= frames;

    public void Read(Span<float> frames)
    {
        int count = frames.Length / channels;
        frames.Clear();
        if (!isFlowing && ring.Count >= count)
        {
            ring.Keep(count);
            isFlowing = true;
        }

        if (!isFlowing)
        {
            return;
        }

        // Frames that waited all through half a second are only delay, from a dropout or a clock that runs fast.
        leastLeft = Math.Min(leastLeft, ring.Count - count);
        bool isDue = (watched += count) >= rate / 2 && count >= FadeFrames;
        if (isDue && leastLeft > period + FadeFrames)
        {
            Skip(leastLeft, frames);
        }
        else
        {
            ring.Read(frames, channels);
        }

        (leastLeft, watched) = isDue ? (int.MaxValue, 0) : (leastLeft, watched);
        Feed.Mend(frames);
    }

    private void Skip(int count, Span<float> frames)
    {
        ring.Read(skipped, channels);
        ring.Drop(count - FadeFrames);
        ring.Read(frames, channels);
        for (int n = 0; n < skipped.Length; n++)
        {
            frames[n] = float.Lerp(skipped[n], frames[n], ((n / channels) + 0.5f) / FadeFrames);
        }
    }
}
