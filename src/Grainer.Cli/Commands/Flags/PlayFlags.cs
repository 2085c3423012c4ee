using System.CommandLine;
using Grainer.Scores;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands.Flags;

/// <summary>The options that <c>play</c> and <c>studio</c> share.</summary>
internal sealed class PlayFlags
{
    private readonly NumberFlag from = new(
        "--from", "SECONDS", "Start here; the tails of earlier grains are included", 0, Limits.MaxTime * 3, "s");

    private readonly Option<bool> loop = new("--loop") { Description = "Start again whenever the piece ends" };

    private readonly Option<string> record = new("--record")
    {
        HelpName = "FILE",
        Description = $"Also write what is played to a sound file: {SoundTarget.Extensions}",
    };

    private readonly Option<string> inputDevice = new("--input-device")
    {
        HelpName = "NAME",
        Description = "The device that live inputs record, or a part of its name",
    };

    private readonly IntegerFlag threads = new(
        "--threads", "N", "Threads to use; by default, one for each core. The sound is the same", 1,
        ToolCommand.MostThreads);

    private readonly QuietFlag quiet = new();

    /// <summary>Adds the options to a command.</summary>
    public PlayFlags(Command command)
    {
        Output = new OutputFlags(command);
        Score = new ScoreFlags(command);
        foreach (Option option in (Option[])[from, loop, record, inputDevice, .. Live.Options, threads, quiet])
        {
            command.Add(option);
        }
    }

    public OutputFlags Output { get; }

    public ScoreFlags Score { get; }

    public LiveFlags Live { get; } = new();

    public double From(ParseResult line) => from.In(line) ?? 0;

    public bool Loops(ParseResult line) => line.GetValue(loop);

    public int? Threads(ParseResult line) => (int?)threads.In(line);

    public bool IsQuiet(ParseResult line) => line.GetValue(quiet);

    public string? Recording(ParseResult line) => line.GetValue(record) is var path && path is "" or ['-', ..]
        ? throw new UsageException($"--record takes the name of a file, not '{path}'")
        : path;

    public string? InputDevice(ParseResult line) =>
        line.GetValue(inputDevice) is var name && name is not null && Score.InputFile(line) is not null
            ? throw new UsageException("--input stands in for --input-device: give only one of them")
            : name;
}
