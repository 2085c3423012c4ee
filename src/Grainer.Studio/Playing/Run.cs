using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Live.Input;
using Grainer.Live.Takes;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Studio.Documents;
using Grainer.Studio.Tabs;

namespace Grainer.Studio.Playing;

/// <summary>The sound from one start to its stop, through the page or a device, and the news of it.</summary>
internal sealed class Run : IDisposable
{
    private const double PageBuffer = 48, DeviceBuffer = 20; // In milliseconds.
    private const int CheckMilliseconds = 50, ChecksPerLevels = 2;

    private readonly Tab tab;
    private readonly Score first;
    private readonly ScoreInstrument instrument;
    private readonly Playback playback;
    private readonly int ahead;
    private Thread? watcher;
    private volatile bool isStopped;

    /// <exception cref="GrainerException">The score, a device or the recording does not allow it.</exception>
    public Run(Tab tab, Score score, double time)
    {
        (this.tab, first) = (tab, score);
        Holds.RequirePlayable(score);
        PlayingOptions options = tab.Options.Playing;
        ahead = (int)((options.Buffer ?? (options.Device is null ? PageBuffer : DeviceBuffer)) * score.Rate / 1000);
        var input = new InputDevice(options.System, options.InputDevice, score.Rate, ahead);
        Performance = new Performance(score, time, loops: false, options.Threads, isPrompt: true, input);
        Performance.Failed += tab.Warn;
        instrument = new ScoreInstrument(score, Performance, () => score, input);
        try
        {
            SoundTarget? recording = options.Recording is null ? null : Recording(score, options.Recording);
            if (options.Device is { } device)
            {
                int width = device.ChannelsFor(instrument.Format.Channels, "listen on UHJ, or choose another --device");
                playback = new Playback(instrument, new DeviceSettings(options.System.Value, device, width, ahead)
                {
                    ChannelMask = score.Output.Format == OutputFormat.Speakers ? score.Output.Map.Mask : null,
                    Recording = recording,
                });
            }
            else
            {
                Page = new PageOutlet(Performance);
                playback = new Playback(instrument, Page.Feed, Page, recording);
            }
        }
        catch
        {
            instrument.Dispose();
            throw;
        }
    }

    public Performance Performance { get; }

    /// <summary>Null if a device plays.</summary>
    public PageOutlet? Page { get; }

    /// <summary>Whether it can go on with a score, which it cannot at another rate or with another output.</summary>
    public bool Fits(Score score) => score.Rate == first.Rate && score.Output == first.Output;

    /// <returns>Null if it was cancelled.</returns>
    /// <exception cref="GrainerException">There is no sound, or the recording or the device failed.</exception>
    public Started? Start(CancellationToken stop)
    {
        if (!playback.Start(stop))
        {
            return null;
        }

        tab.Options.Playing.Osc.Join(instrument, tab.Warn);
        (watcher = new Thread(Watch) { IsBackground = true }).Start();
        return new Started(first.Rate, Math.Max(2, (int)Math.Ceiling((double)ahead / PageOutlet.BlockFrames)));
    }

    public void Dispose()
    {
        isStopped = true;
        watcher?.Join();
        tab.Options.Playing.Osc.Leave(instrument);
        try
        {
            playback.Dispose();
        }
        catch (GrainerException lost)
        {
            tab.Warn(lost.Message);
        }
        finally
        {
            instrument.Dispose();
        }
    }

    private static SoundTarget Recording(Score score, string wish)
    {
        string path = PlainName.Numbered(Path.GetDirectoryName(wish) ?? "", Path.GetFileName(wish))
            .First(PlainName.IsFree);
        return RendererFile.TargetFor(score, path) with { RefusalIfEmpty = "nothing was played" };
    }

    private void Watch()
    {
        HashSet<string> told = [];
        try
        {
            for (long check = 0; !isStopped && !playback.HasDrained; check++)
            {
                playback.Check();
                if (check % ChecksPerLevels == 0)
                {
                    foreach (string warning in playback.Warnings.Append(
                        playback.RoutingWarning).OfType<string>().Where(told.Add))
                    {
                        tab.Warn(warning);
                    }

                    double time = Math.Max(0, Performance.Time - ((double)playback.QueuedFrames / first.Rate));
                    tab.Talk.Tell(
                        "levels", PlayingJson.Default,
                        new Levels(time, playback.RecentPeak, playback.Load, playback.Dropouts));
                }

                // A page drains its own queue, so a fault need not wait for that.
                if (Page is not null)
                {
                    playback.CheckSound();
                }

                Thread.Sleep(CheckMilliseconds);
            }

            if (!isStopped)
            {
                playback.CheckSound();
                tab.Talk.Tell("stopped", PlayingJson.Default, "ended");
            }
        }
        catch (Exception fault)
        {
            tab.Warn(Conversation.Explain(fault));
            tab.Talk.Tell("stopped", PlayingJson.Default, "failed");
        }
    }

    internal sealed record Started(int Rate, int Blocks);

    internal sealed record Levels(double Time, double Peak, double Load, int Dropouts);
}
