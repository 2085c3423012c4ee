using Grainer.Files;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Files;

/// <summary>Inputs that are pipes, or whose names are in the other Unicode form.</summary>
public sealed class InputFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [UnixFact]
    public void A_piped_sound_or_score_gives_what_its_file_gives()
    {
        folder.Write("a.wav", 48000, Signal.Noise(100_000));
        folder.Write("file.yaml", "{sources: {s: a.wav}, streams: [{length: 0.1}]}");
        folder.Write("pipe.yaml", "{sources: {s: fifo}, streams: [{length: 0.1}]}");

        Tool.Outcome outcome = new Tool(folder.Root).RunInShell(
            "set -e; grainer render file.yaml -o 1.wav; cat file.yaml | grainer render /dev/stdin -o 2.wav; " +
            "mkfifo fifo; cat a.wav > fifo & grainer render pipe.yaml -o 3.wav; cat a.wav | grainer info /dev/stdin");

        Assert.True(outcome.Status == 0, outcome.Errors);
        Assert.Contains("100,000 frames", outcome.Output);
        Assert.Equal(File.ReadAllBytes(folder["1.wav"]), File.ReadAllBytes(folder["2.wav"]));
        Assert.Equal(File.ReadAllBytes(folder["1.wav"]), File.ReadAllBytes(folder["3.wav"]));
    }

    [UnixFact]
    public void An_empty_or_endless_pipe_and_a_device_are_refused() => Assert.Matches(
        "(?s)an empty pipe.*a pipe that gives over.*/dev/zero is empty",
        new Tool(folder.Root).RunInShell(
            "true | grainer info /dev/stdin; yes | grainer check /dev/stdin; grainer info /dev/zero").Errors);

    // French, Vietnamese with two marks, Russian, Japanese and Korean.
    [Theory]
    [InlineData("for\u00EAt", "fore\u0302t")]
    [InlineData("vi\u1EC7t", "vie\u0323\u0302t")]
    [InlineData("\u0439", "\u0438\u0306")]
    [InlineData("\u304C", "\u304B\u3099")]
    [InlineData("\uD55C\uAC00", "\u1112\u1161\u11AB\u1100\u1161")]
    public void A_name_is_found_in_either_form_in_every_folder(string composed, string decomposed)
    {
        foreach ((string stored, string typed) in new[] { (composed, decomposed), (decomposed, composed) })
        {
            string root = folder[$"{stored.Length}"];
            string sound = folder.Write($"{root}/{stored}/in/{stored}.wav", 48000, Signal.Noise(99));
            using FileStream file = InputFile.Open($"{root}/{typed}/in/{typed}.wav");

            Score score = Score.Parse(
                $"{{sources: {{a: {typed}/in/{typed}.wav, b: {typed}/in, c: '{typed}/in/{typed}*.wav'}}, " +
                "streams: [{length: 1, source: a}]}", root);

            Assert.Equal(new FileInfo(sound).Length, file.Length);
            Assert.Equal(["a", $"b/{stored}.wav", $"c/{stored}.wav"], score.Sources.Keys.Order(StringComparer.Ordinal));
        }
    }

    [Fact]
    public void An_input_is_spared_under_either_spelling() => Assert.Contains(
        "one of the inputs", Assert.Throws<GrainerException>(() => OutputFile.Write(
            folder.Write("e\u0301", "kept"), [folder["\u00E9"]], seeks: false, _ => { })).Message);

    [Fact]
    public void The_exact_name_wins_and_an_accent_still_counts()
    {
        string composed = folder.Write("\u00E9", "one"), decomposed = folder.Write("e\u0301", "other");

        Assert.Equal((composed, decomposed), (StoredName.Of(composed), StoredName.Of(decomposed)));
        Assert.Throws<GrainerException>(() => InputFile.Open(folder["\u00E8"]));
        Assert.Throws<GrainerException>(() => InputFile.Open(folder["e"]));
    }
}
