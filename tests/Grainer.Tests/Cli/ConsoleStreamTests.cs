using Grainer.Tests.Support;

namespace Grainer.Tests.Cli;

public sealed class ConsoleStreamTests : CommandTests
{
    // A descriptor that is open only for reading refuses writes on every Unix.
    private static readonly string[] Unwritable =
        File.Exists("/dev/full") ? [">/dev/full", "</dev/null"] : ["</dev/null"];

    [UnixFact]
    public void A_message_that_cannot_be_written_changes_neither_the_work_nor_the_status()
    {
        WriteScore("length: 0.1, level: 40");
        foreach (string target in Unwritable.Append(">&-"))
        {
            Assert.Equal(0, Tool.RunInShell($"rm -f a.wav; grainer render piece.yaml -o a.wav 2{target}").Status);
            Assert.Contains("a.wav", FileNames);
            Assert.Equal(1, Tool.RunInShell($"grainer check missing.yaml 2{target}").Status);
            Assert.Equal(2, Tool.RunInShell($"grainer nonsense 2{target}").Status);
        }
    }

    [UnixFact]
    public void A_result_that_cannot_be_written_is_a_failure()
    {
        foreach (string target in Unwritable)
        {
            Tool.Outcome outcome = Tool.RunInShell($"grainer info tone.wav 1{target}");

            Assert.Equal(1, outcome.Status);
            Assert.StartsWith("cannot write standard output", outcome.Errors);
            Assert.Equal(1, Tool.RunInShell($"grainer --help 1{target} 2>&1").Status);
        }
    }
}
