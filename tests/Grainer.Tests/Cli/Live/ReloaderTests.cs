using Grainer.Cli.Terminal;
using Grainer.Live;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli.Live;

public sealed class ReloaderTests : CommandTests
{
    [UnixFact]
    public void Every_way_of_saving_reloads_once()
    {
        string link = File.CreateSymbolicLink(Folder["link.yaml"], "piece.yaml").FullName;
        var reloader = new Reloader(link);
        Score score = Score.Load(link);
        using var instrument = new ScoreInstrument(score, new Performance(score, threads: 1), () => Score.Load(link));
        reloader.Follow(instrument.Files);
        string reloaded = $"reloaded {link}\n";
        Assert.Empty(Said(polls: 3));

        // By renaming, with the same length and the same time.
        WriteScore("length: 2, gap: 0.1", "new.yaml");
        File.SetLastWriteTimeUtc(Folder["new.yaml"], File.GetLastWriteTimeUtc(Folder["piece.yaml"]));
        File.Move(Folder["new.yaml"], Folder["piece.yaml"], overwrite: true);
        Assert.Equal(reloaded, Said(polls: 4));

        Folder.Write("piece.yaml", "");
        Assert.Empty(Said(polls: 1));
        WriteScore("length: 3");
        Assert.Equal(reloaded, Said(polls: 4));

        Folder.Write("tone.wav", Signal.Rate, Signal.Noise(100));
        Assert.Equal(reloaded, Said(polls: 4));

        // A mistake is told once, and may be mended in a file that no good score has named.
        Folder.Write("piece.yaml", "sources: {a: later.wav}\nstreams: [{length: 1}]");
        Assert.Equal(2, Said(polls: 30).Split("plays on").Length);
        Folder.Write("later.wav", Signal.Rate, Signal.Noise(100));
        Assert.Equal(reloaded, Said(polls: 1000));

        string Said(int polls)
        {
            using var said = new StringWriter();
            for (int i = 0; i < polls; i++)
            {
                reloader.Poll(instrument, new StatusLine(said, isQuiet: false));
            }

            return said.ToString();
        }
    }
}
