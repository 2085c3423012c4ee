using System.CommandLine;
using System.Globalization;
using Grainer.Cli.Terminal;
using Grainer.SoundFiles;
using NAudio.Wave;

namespace Grainer.Cli.Commands.Flags;

/// <summary>The options and the closing line of a command that writes a sound as it is, with no decoding.</summary>
internal sealed class SoundOutput
{
    private readonly Option<string> path = ToolCommand.OutputOption($"The new file: {SoundTarget.Extensions}");
    private readonly ChoiceFlag bits = new(
        "--bits", "The size of a sample; by default 32, which is float", "16", "24", "32");

    private readonly LevelFlags level = new();
    private readonly QuietFlag quiet = new();

    public SoundOutput(Command command)
    {
        foreach (Option option in (Option[])[path, bits, .. level.Options, quiet])
        {
            command.Add(option);
        }
    }

    public bool IsQuiet(ParseResult line) => line.GetValue(quiet);

    /// <summary>The first option on the line that makes sense only for a file.</summary>
    public Option? FirstFileOption(ParseResult line) =>
        Array.Find<Option>([path, bits, .. level.Options], option => line.GetResult(option) is { Implicit: false });

    /// <param name="line">The command line.</param>
    /// <param name="sound">Makes the sound, given what shows its progress.</param>
    /// <param name="inputs">The files that it is made from.</param>
    /// <param name="map">What its channels hold, if that is known.</param>
    public void Write(
        ParseResult line,
        Func<IProgress<double>?, ISampleProvider> sound,
        string[] inputs,
        ChannelMap? map = null)
    {
        string name = line.GetValue(path) ?? throw new UsageException("name the new file with -o");
        var target = new SoundTarget(name)
        {
            Bits = bits.In(line) is { } size
                ? int.Parse(size, CultureInfo.InvariantCulture)
                : SoundTarget.BitsFor(name, 32),
            Map = map ?? ChannelMap.Unnamed,
            IsDecoded = false,
            Level = level.In(line),
            Inputs = inputs,
        };
        TextWriter results = quiet.ForReportOn(line, name);
        SavedSound saved;
        int rate;
        using (ProgressBar? bar = quiet.Progress(line, name))
        {
            ISampleProvider samples = sound(bar);
            rate = samples.WaveFormat.SampleRate;
            saved = SoundFile.Write(samples, target);
        }

        ToolCommand.Warn(LevelWarning.Shortfall(saved, target.Level));
        if (saved.ClippedSamples > 0)
        {
            ToolCommand.Warn([$"{LevelWarning.Harm(saved, target.Bits)}: add --normalize -1"]);
        }

        results.WriteLine($"{name}: {Words.Length((double)saved.Frames / rate)}, {rate} Hz, {Words.Level(saved)}");
    }
}
