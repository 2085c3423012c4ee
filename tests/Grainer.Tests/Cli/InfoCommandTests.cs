using System.Text.Json;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli;

public sealed class InfoCommandTests : CommandTests
{
    [Fact]
    public void Describes_the_good_files_and_names_the_bad()
    {
        Tool.Outcome outcome = Tool.Run("info piece.yaml tone.wav");

        Assert.Matches(@"WAV[\s\S]*32-bit float[\s\S]*48000 Hz[\s\S]*1\.00 s[\s\S]*peak -6\.0 dBFS", outcome.Output);
        Assert.Contains("piece.yaml is not a sound file", outcome.Errors);
        Assert.Equal(1, outcome.Status);
    }

    [Fact]
    public void Gives_the_convention_as_JSON()
    {
        Tool.Succeeds("impulse --decay 0.2 --order 2 -o hall.amb");

        JsonElement info = JsonDocument.Parse(Tool.Succeeds("info hall.amb --json").Output).RootElement;

        Assert.Equal("fuma", info.GetProperty("format").GetString());
        Assert.Equal(2, info.GetProperty("order").GetInt32());
        Assert.Equal("WXYZRSTUV", info.GetProperty("channelSet").GetString());
    }

    [UnixFact]
    public void A_sound_too_large_for_the_heap_is_a_source_but_is_not_analyzed()
    {
        // A sparse file of 10⁸ float samples whose header is unfinished.
        using (FileStream file = File.OpenWrite(Folder["tone.wav"]))
        {
            file.SetLength(400_000_000);
        }

        const string Cramped = "export DOTNET_GCHeapHardLimit=40000000; grainer";

        Assert.Equal(0, Tool.RunInShell($"{Cramped} render piece.yaml -o out.wav").Status);
        Assert.Contains("tone.wav is too large", Tool.RunInShell($"{Cramped} analyze tone.wav -o a.ats").Errors);
    }
}
