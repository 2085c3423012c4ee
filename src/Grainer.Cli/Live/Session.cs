using Grainer.Cli.Live.Devices;
using Grainer.Cli.Live.Osc;
using Grainer.Cli.Terminal;
using Grainer.SoundFiles;

namespace Grainer.Cli.Live;

/// <summary>Plays an instrument through a device until it ends, fails or is interrupted.</summary>
internal sealed class Session
{
    private const int TickMilliseconds = 50, TicksPerStatus = 4, TicksPerCollection = 200;

    public required SoundSystem System { get; init; }

    public required Device Device { get; init; }

    /// <summary>The channels that the device is opened with.</summary>
    public required int Width { get; init; }

    /// <summary>The sound's loudspeakers as WAV's bits, 0 if they have no names, or null if it has none.</summary>
    public int? ChannelMask { get; init; }

    /// <summary>The frames that are kept ready.</summary>
    public required int Ahead { get; init; }

    public required Reloader Reloader { get; init; }

    public required StatusLine Status { get; init; }

    public OscPort? Osc { get; init; }

    public SoundTarget? Recording { get; init; }

    /// <summary>The frames of one call from a device.</summary>
    public static int PeriodFor(int ahead) => Math.Max(ahead / 4, 32);

    /// <exception cref="GrainerException">A device, the instrument or the recording failed.</exception>
    /// <exception cref="OperationCanceledException">A signal ended it, and the recording is complete.</exception>
    public void Play(Instrument instrument)
    {
        int rate = instrument.Format.SampleRate;
        var feed = new Feed(rate, instrument.Format.Channels, Width, Ahead);
        using var output = new DeviceStream(System, Device, rate, Width, PeriodFor(Ahead), feed.Fill);
        feed.Routing = Routing.Of(instrument.Format.Channels, ChannelMask, output.Speakers);
        if (feed.Routing.Strays is [_, ..] strays)
        {
            Status.Warn($"'{Device.Name}' has no outputs of these names, so it plays {string.Join(", ", strays)}: "
                + "check the wiring, or give --layout a file that lists its outputs in order");
        }

        using var ending = new Interruption.Delay();
        Recorder? recorder = Recording is null ? null : new Recorder(Recording, instrument.Format);
        var render = new RenderThread(instrument, feed, recorder);
        try
        {
            if (Begin(instrument, render, feed, output, ending.Token))
            {
                Watch(instrument, render, feed, output, recorder, ending.Token);
            }
        }
        finally
        {
            // What was played is kept, however it ended.
            render.Stop();
            Status.Clear();
            Close(instrument, render, feed, recorder);
        }

        ending.Token.ThrowIfCancellationRequested();
    }

    private bool Begin(
        Instrument instrument, RenderThread render, Feed feed, DeviceStream output, CancellationToken stop)
    {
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
        Reloader.Start(instrument, Status, stop);
        Osc?.Start(new OscDispatcher(instrument.Hold, Status.Warn, TimeProvider.System)
        {
            Turn = instrument.Turn,
            Play = instrument.Play,
        });
        Status.Note($"playing through {Device.Name}; Ctrl-C stops");
        return true;
    }

    private void Watch(
        Instrument instrument, RenderThread render, Feed feed, DeviceStream output, Recorder? recorder,
        CancellationToken stop)
    {
        HashSet<string> told = [];
        for (long tick = 0; !feed.HasDrained && !stop.WaitHandle.WaitOne(TickMilliseconds); tick++)
        {
            output.Check();
            instrument.Check();
            if ((tick + 1) % TicksPerCollection == 0)
            {
                // Watching files makes a little garbage, which would otherwise pile up for one long pause.
                GC.Collect(0);
            }

            if (tick % TicksPerStatus > 0)
            {
                continue;
            }

            string[] loss = recorder?.Failure is { } failure ? [$"the recording is lost: {failure}"] : [];
            foreach (string warning in instrument.Warnings.Concat(loss).Where(told.Add))
            {
                Status.Warn(warning);
            }

            Status.Show($"{instrument.Status}  load {render.Load * 100:0}%  {Words.Peak(render.RecentPeak)}  "
                + Words.Count(feed.Dropouts + instrument.Dropouts, "dropout"));
        }

        render.Check();
    }

    private void Close(Instrument instrument, RenderThread render, Feed feed, Recorder? recorder)
    {
        double rate = instrument.Format.SampleRate;
        SavedSound? saved = null;
        try
        {
            saved = recorder?.Finish();
        }
        catch (GrainerException) when (render.Frames == 0)
        {
            // An empty recording is refused, and the reason why it is empty is the one to give.
        }

        if (feed.Clipped > 0)
        {
            Status.Warn($"{Words.Count(feed.Clipped, "sample")} went over full scale and clipped: "
                + $"lower the level by {Math.Floor(Words.Decibels(render.Peak)) + 1} dB");
        }

        int dropouts = feed.Dropouts + instrument.Dropouts;
        if (render.Frames > 0 && !Status.IsQuiet)
        {
            string played = $"played {Words.Length(render.Frames / rate)}, {Words.Peak(render.Peak)}";
            string kept = saved is null ? "" : $", recorded in {Recording!.Path}";
            TextWriter results = StandardOutput.ForReportOn(Recording?.Path ?? "/dev/null");
            results.WriteLine($"{played}, {Words.Count(dropouts, "dropout")}{kept}");
        }

        if (dropouts > 0)
        {
            Status.Warn($"the computer fell behind {Words.Count(dropouts, "time")}: raise --buffer, or ask less of it");
        }
    }
}
