using Grainer.Rendering.Transforming;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.Spectral;

namespace Grainer.Live;

/// <summary>Spectrum steps over a sound as it comes in. One thread runs it, and any other may change it.</summary>
internal sealed class LiveTransform
{
    // In seconds: the time over which lines and curves run before they start again, and a cross-fade's.
    public const double Cycle = 60;
    private const double Fade = 0.05;
    private const int ChunkFrames = 512;

    private readonly Lock changing = new(), playing = new();
    private readonly int rate, channels;
    private readonly float[] copy;
    private Dictionary<(bool IsControl, string Key), double> held = [];
    private TransformSettings written;
    private Transformer present;
    private Transformer? coming;

    // The frames that have passed, and those that the coming transformer has had.
    private long clock, primed;

    /// <exception cref="GrainerException">The analysis cannot be undone.</exception>
    public LiveTransform(TransformSettings settings, int rate, int channels)
    {
        (written, this.rate, this.channels) = (settings, rate, channels);
        copy = new float[ChunkFrames * channels];
        present = Create(settings);
    }

    /// <summary>The frames by which the output is late.</summary>
    public int Latency => present.Latency;

    /// <summary>Replaces whole interleaved frames of input by output. It allocates nothing.</summary>
    public void Process(Span<float> frames)
    {
        for (int start = 0; start < frames.Length; start += copy.Length)
        {
            lock (playing)
            {
                Blend(frames.Slice(start, Math.Min(copy.Length, frames.Length - start)));
            }
        }
    }

    /// <summary>Cross-fades to other settings. Held keys stay held where they still fit.</summary>
    /// <returns>Warnings of what could not be carried over.</returns>
    /// <exception cref="GrainerException">They cannot be used, and nothing has changed.</exception>
    public IReadOnlyList<string> Reload(TransformSettings settings)
    {
        lock (changing)
        {
            Dictionary<(bool, string), string> misfits = [];
            TransformSettings changed = settings;
            foreach (((bool isControl, string key), double number) in held)
            {
                try
                {
                    changed = With(changed, (isControl, key), number);
                }
                catch (GrainerException misfit)
                {
                    misfits[(isControl, key)] = $"/{(isControl ? "control" : "spectrum")}/{key} "
                        + $"is handed back to the settings: {misfit.Message}";
                }
            }

            Transformer next = Create(changed);
            lock (playing)
            {
                // A cross-fade that is half done goes on from whichever side is louder.
                if (coming is not null && ShareAt(primed, coming) > 0.5)
                {
                    present = coming;
                }

                next.Offset = clock;
                (coming, primed) = (next, 0);
            }

            written = settings;
            foreach ((bool, string) key in misfits.Keys)
            {
                held.Remove(key);
            }

            return [.. misfits.Values];
        }
    }

    /// <summary>
    /// Holds a value at a number from the next frame on or, without one, hands it back to the settings.
    /// </summary>
    /// <param name="key">A path within the steps, such as <c>0/warp/shift</c>.</param>
    /// <param name="number">The number, in the key's plain unit.</param>
    /// <exception cref="GrainerException">The settings would not allow it, and nothing has changed.</exception>
    public void Hold(string key, double? number)
    {
        key = key.ToLowerInvariant();
        HeldKeys.Require(written.Spectrum, key, written.Names);
        Hold((false, key), number);
    }

    /// <summary>As <see cref="Hold(string, double?)"/>, for a control.</summary>
    public void HoldControl(string name, double? number) => Hold((true, written.Names.ControlNamed(name)), number);

    private static TransformSettings With(TransformSettings settings, (bool IsControl, string Key) hold, double number)
    {
        settings = hold.IsControl
            ? settings with { Names = settings.Names.Set(hold.Key, number) }
            : settings with { Spectrum = HeldKeys.Hold(settings.Spectrum, hold.Key, number, settings.Names) };
        settings.Linked(Cycle, repeats: true);
        return settings;
    }

    private void Hold((bool, string) key, double? number)
    {
        lock (changing)
        {
            Dictionary<(bool, string), double> next = new(held);
            if (number is { } given)
            {
                next[key] = given;
            }
            else
            {
                next.Remove(key);
            }

            TransformSettings settings = next.Aggregate(written, (all, hold) => With(all, hold.Key, hold.Value));
            lock (playing)
            {
                (coming ?? present).Change(settings);
            }

            held = next;
        }
    }

    // The channels go straight to one set of loudspeakers, so they hold one image.
    private Transformer Create(TransformSettings settings) =>
        new(settings, rate, ChannelGroup.Of(channels, areLoudspeakers: true), Cycle * rate, repeats: true);

    /// <summary>A coming transformer's part in the sound, which is none until a window has passed through it.</summary>
    private double ShareAt(long frame, Transformer next) => Math.Clamp((frame - next.Latency) / (Fade * rate), 0, 1);

    private void Blend(Span<float> frames)
    {
        Span<float> other = copy.AsSpan(0, frames.Length);
        frames.CopyTo(other);
        present.Process(frames);
        clock += frames.Length / channels;
        if (coming is null)
        {
            return;
        }

        coming.Process(other);
        for (int i = 0; i < frames.Length; i++)
        {
            frames[i] = float.Lerp(frames[i], other[i], (float)ShareAt(primed + (i / channels), coming));
        }

        primed += frames.Length / channels;
        if (ShareAt(primed, coming) == 1)
        {
            (present, coming) = (coming, null);
        }
    }
}
