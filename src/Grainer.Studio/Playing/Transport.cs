using System.Net.WebSockets;
using Grainer.Ambisonics;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.Live.Takes;
using Grainer.Scores;
using Grainer.Studio.Tabs;
using Microsoft.AspNetCore.Http;

namespace Grainer.Studio.Playing;

/// <summary>Plays a tab's last good score, and keeps how it is listened to from one start to the next.</summary>
internal sealed class Transport : IDisposable
{
    private static readonly LoudspeakerLayout Stereo = LoudspeakerLayout.Named("stereo");

    // Starting, stopping and reloading may each take long, and take turns.
    private readonly Lock changing = new();
    private readonly Tab tab;
    private volatile Run? run;
    private Listening listening;
    private Silence silence = new([], []);
    private Span? loop;
    private double[] angles = [];

    public Transport(Tab tab)
    {
        this.tab = tab;
        (Conversation talk, PlayingJson json) = (tab.Talk, PlayingJson.Default);
        var following = new LatestWork(talk.Ended);
        tab.Draft.Changed += _ => following.Start(_ => Follow());
        tab.Routes.Add("/sound", ServeSound);
        talk.On<Nothing,
            Setup>("setup", json, _ => new(Options.Device?.Name, Options.Listening, Options.From, Options.Loops));
        talk.OnLatest<Play, Run.Started?>("play", json, (play, stop) => Restart(play.Start, stop));
        talk.On<Seek>("seek", json, seek => run?.Performance.Seek(seek.Time));
        talk.On<Note>("note", json, note => run?.Performance.PlayNote(note.Key, note.Velocity));
        talk.On<Loop>("loop", json, ask =>
        {
            loop = ask.Span;
            Repeat(run);
        });
        talk.On<Turn>("turn", json, turn =>
        {
            angles = turn.YawPitchRoll ?? [];
            run?.Performance.HoldListener(HeadTracker.All, angles);
        });
        talk.On<Silence>("silence", json, next =>
        {
            silence = next;
            following.Start(_ => Follow());
        });
    }

    private PlayingOptions Options => tab.Options.Playing;

    public void Dispose() => Restart(null, default);

    private Run.Started? Restart(Start? start, CancellationToken stop)
    {
        lock (changing)
        {
            (Run? last, run) = (run, null);
            last?.Dispose();
            if (start is null)
            {
                return null;
            }

            Options.WarmedUp.Wait(stop);
            stop.ThrowIfCancellationRequested();
            listening = start.Listening;
            run = new Run(tab, Heard(), start.Time);
            Repeat(run);
            if (angles.Length > 0)
            {
                run.Performance.HoldListener(HeadTracker.All, angles);
            }

            return run.Start(stop);
        }
    }

    private void Repeat(Run? playing) => playing?.Performance.Loop = loop is null ? null : (loop.From, loop.To);

    private void Follow()
    {
        lock (changing)
        {
            try
            {
                if (run is not { } playing)
                {
                    return;
                }

                Score score = Heard();
                if (!playing.Fits(score))
                {
                    tab.Talk.Tell("stopped", PlayingJson.Default, "changed");
                    return;
                }

                foreach (string warning in playing.Performance.Reload(score))
                {
                    tab.Warn(warning);
                }
            }
            catch (Exception fault)
            {
                // Whatever it is, it must not stop the sound.
                tab.Warn($"{Conversation.Explain(fault)}; the score before it plays on");
            }
        }
    }

    /// <summary>The score with the composer's mutes and solos, for what they listen on.</summary>
    private Score Heard()
    {
        Score score = tab.Draft.Score ?? throw new GrainerException("there is no score without mistakes to play yet");
        string[] names = [.. Enumerable.Range(0, score.Streams.Count).Select(score.StreamName)];
        score = names.Intersect(silence.Soloed).ToArray() is [_, ..] soloed ? score.Solo(soloed) : score;
        score = names.Intersect(silence.Muted).ToArray() is [_, ..] muted ? score.Mute(muted) : score;

        OutputSettings output = score.Output, plain = new() { Order = output.Order };
        bool isField = output.Format is OutputFormat.AmbiX or OutputFormat.FuMa;
        return score with
        {
            Output = listening switch
            {
                Listening.Binaural => plain with { Format = OutputFormat.Binaural, Head = output.Head },
                Listening.Stereo => plain with { Format = OutputFormat.Speakers, Layout = Stereo },
                Listening.Score when Options.Device is not null && (!isField || Options.KeepsField) => output,
                _ => plain with { Format = OutputFormat.Uhj },
            },
        };
    }

    private async Task ServeSound(HttpContext context)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        await (run?.Page?.Serve(socket, tab.Talk.Ended) ?? Task.CompletedTask);
    }

    internal sealed record Nothing;

    internal sealed record Setup(string? Device, Listening Listening, double From, bool Loops);

    internal sealed record Start(double Time, Listening Listening);

    internal sealed record Play(Start? Start);

    internal sealed record Seek(double Time);

    internal sealed record Span(double From, double To);

    internal sealed record Loop(Span? Span);

    internal sealed record Silence(string[] Muted, string[] Soloed);

    internal sealed record Turn(double[]? YawPitchRoll);

    internal sealed record Note(double Key, double Velocity);
}
