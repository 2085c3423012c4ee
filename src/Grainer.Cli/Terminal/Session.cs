using Grainer.Live;
using Grainer.Live.Osc;
using Grainer.SoundFiles;

namespace Grainer.Cli.Terminal;

/// <summary>Plays an instrument from a terminal until it ends, fails or is interrupted.</summary>
internal sealed class Session
{
    private const int TickMilliseconds = 50, TicksPerStatus = 4;

    public required DeviceSettings Output { get; init; }

    public required Reloader Reloader { get; init; }

    public required StatusLine Status { get; init; }

    public OscPort? Osc { get; init; }

    /// <exception cref="GrainerException">A device, the instrument or the recording failed.</exception>
    /// <exception cref="OperationCanceledException">A signal ended it, and the recording is complete.</exception>
    public void Play(Instrument instrument)
    {
        using var playback = new Playback(instrument, Output);
        if (playback.RoutingWarning is { } warning)
        {
            Status.Warn(warning);
        }

        using var ending = new Interruption.Delay();
        try
        {
            if (playback.Start(ending.Token))
            {
                Listen(instrument, ending.Token);
                Watch(instrument, playback, ending.Token);
            }
        }
        finally
        {
            // What was played is kept, however it ended.
            Status.Clear();
            Report(playback, playback.Finish(), instrument.Format.SampleRate);
        }

        ending.Token.ThrowIfCancellationRequested();
    }

    private void Listen(Instrument instrument, CancellationToken stop)
    {
        Reloader.Start(instrument, Status, stop);
        Osc?.Start(new OscDispatcher(instrument.Hold, Status.Warn, TimeProvider.System)
        {
            Turn = instrument.Turn,
            Play = instrument.Play,
        });
        Status.Note($"playing through {Output.Device.Name}; Ctrl-C stops");
    }

    private void Watch(Instrument instrument, Playback playback, CancellationToken stop)
    {
        HashSet<string> told = [];
        for (long tick = 0; !playback.HasDrained && !stop.WaitHandle.WaitOne(TickMilliseconds); tick++)
        {
            playback.Check();
            if (tick % TicksPerStatus > 0)
            {
                continue;
            }

            foreach (string warning in playback.Warnings.Where(told.Add))
            {
                Status.Warn(warning);
            }

            Status.Show($"{instrument.Status}  load {playback.Load * 100:0}%  {Words.Peak(playback.RecentPeak)}  "
                + Words.Count(playback.Dropouts, "dropout"));
        }

        playback.CheckSound();
    }

    private void Report(Playback playback, SavedSound? saved, double rate)
    {
        if (playback.Clipped > 0)
        {
            Status.Warn($"{Words.Count(playback.Clipped, "sample")} went over full scale and clipped: "
                + $"lower the level by {Math.Floor(Words.Decibels(playback.Peak)) + 1} dB");
        }

        int dropouts = playback.Dropouts;
        if (playback.Frames > 0 && !Status.IsQuiet)
        {
            string played = $"played {Words.Length(playback.Frames / rate)}, {Words.Peak(playback.Peak)}";
            string kept = saved is null ? "" : $", recorded in {Output.Recording!.Path}";
            TextWriter results = StandardOutput.ForReportOn(Output.Recording?.Path ?? "/dev/null");
            results.WriteLine($"{played}, {Words.Count(dropouts, "dropout")}{kept}");
        }

        if (dropouts > 0)
        {
            Status.Warn($"the computer fell behind {Words.Count(dropouts, "time")}: raise --buffer, or ask less of it");
        }
    }
}
