using Grainer.Live.Devices;
using Grainer.SoundFiles;

namespace Grainer.Live;

/// <summary>
/// An instrument on its way to an outlet. <see cref="Start"/> it, <see cref="Check"/> it every 50 ms until it
/// <see cref="HasDrained"/>, and dispose of it before the instrument.
/// </summary>
internal sealed class Playback : IDisposable
{
    private const int ChecksPerCollection = 200;

    private readonly Instrument instrument;
    private readonly SoundTarget? recording;
    private readonly Feed feed;
    private readonly IOutlet output;
    private Recorder? recorder;
    private RenderThread? render;
    private long checks;
    private bool isFinished;

    /// <summary>Plays to an outlet that empties a feed, and owns it.</summary>
    public Playback(Instrument instrument, Feed feed, IOutlet output, SoundTarget? recording)
    {
        (this.instrument, this.feed, this.recording) = (instrument, feed, recording);
        this.output = output;
    }

    /// <summary>Opens a device.</summary>
    /// <exception cref="GrainerException">It refuses.</exception>
    public Playback(Instrument instrument, DeviceSettings settings)
    {
        (this.instrument, recording) = (instrument, settings.Recording);
        (int rate, int channels) = (instrument.Format.SampleRate, instrument.Format.Channels);
        feed = new Feed(rate, channels, settings.Width, settings.Ahead);
        int period = DeviceSettings.PeriodFor(settings.Ahead);
        var device = new DeviceStream(settings.System, settings.Device, rate, settings.Width, period, feed.Fill);
        output = device;
        feed.Routing = Routing.Of(channels, settings.ChannelMask, device.Speakers);
        RoutingWarning = feed.Routing.Strays is [_, ..] strays
            ? $"'{settings.Device.Name}' has no outputs of these names, so it plays {string.Join(", ", strays)}: "
                + "check the wiring, or give --layout a file that lists its outputs in order"
            : null;
    }

    /// <summary>What to say if the device lacks some of the sound's loudspeakers.</summary>
    public string? RoutingWarning { get; }

    /// <summary>Those of the sound so far, and of its recording.</summary>
    public IEnumerable<string> Warnings =>
        instrument.Warnings.Concat(recorder?.Failure is { } failure ? [$"the recording is lost: {failure}"] : []);

    /// <inheritdoc cref="RenderThread.Load"/>
    public double Load => render?.Load ?? 0;

    /// <inheritdoc cref="RenderThread.Peak"/>
    public float Peak => render?.Peak ?? 0;

    /// <summary>The peak of the last half second or so, before clipping.</summary>
    public double RecentPeak => render?.RecentPeak ?? 0;

    /// <inheritdoc cref="Feed.Clipped"/>
    public long Clipped => feed.Clipped;

    /// <summary>The gaps in the output and in the instrument's input.</summary>
    public int Dropouts => feed.Dropouts + instrument.Dropouts;

    /// <summary>The frames that have been read from the instrument.</summary>
    public long Frames => render?.Frames ?? 0;

    /// <summary>Those of them that the device has yet to take.</summary>
    public int QueuedFrames => feed.Queued;

    /// <summary>Whether the instrument has ended or failed, and all its sound has been heard.</summary>
    public bool HasDrained => feed.HasDrained;

    /// <summary>Fills the queue, and then starts the device.</summary>
    /// <returns>False if it was stopped before that.</returns>
    /// <exception cref="GrainerException">There is no sound, or the recording or the device failed.</exception>
    public bool Start(CancellationToken stop = default)
    {
        recorder = recording is null ? null : new Recorder(recording, instrument.Format);
        render = new RenderThread(instrument, feed, recorder);
        render.Start();
        while (!feed.IsFull && !render.HasEnded)
        {
            if (stop.WaitHandle.WaitOne(1))
            {
                return false;
            }
        }

        render.Check();
        if (render.Frames == 0)
        {
            throw new GrainerException("there is nothing to play: start before the piece ends");
        }

        // The garbage of loading would otherwise be collected in the middle of the sound.
        GC.Collect();
        output.Start();
        instrument.Start();
        return true;
    }

    /// <summary>Throws if it cannot go on. A fault of the sound waits until what came before it is heard.</summary>
    /// <exception cref="GrainerException">A device or the instrument failed.</exception>
    public void Check()
    {
        if (HasDrained)
        {
            CheckSound();
            return;
        }

        output.Check();
        instrument.Check();
        if (++checks % ChecksPerCollection == 0)
        {
            // Watching files makes a little garbage, which would otherwise pile up for one long pause.
            GC.Collect(0);
        }
    }

    /// <inheritdoc cref="RenderThread.Check"/>
    public void CheckSound() => render?.Check();

    /// <summary>Reads no more, and completes the recording if there is one.</summary>
    /// <exception cref="GrainerException">The recording failed.</exception>
    public SavedSound? Finish()
    {
        isFinished = true;
        render?.Stop();
        try
        {
            return recorder?.Finish();
        }
        catch (GrainerException) when (Frames == 0)
        {
            // An empty recording is refused, and the reason why it is empty is the one to give.
            return null;
        }
    }

    public void Dispose()
    {
        using (output)
        {
            if (!isFinished)
            {
                Finish();
            }
        }
    }
}
