using Grainer.Scores.Format;
using Grainer.Sources;
using Grainer.Sources.Live;

namespace Grainer.Scores;

// What stands in for the device of a live input.
public sealed partial record Score
{
    internal bool HasInput => Sources.Values.Any(source => source is LiveInput);

    /// <summary>Whether it records a device, whose input is not known before it comes.</summary>
    internal bool HasDevice => Sources.Values.Any(source => source is LiveInput { Playhead.Tape: RingTape });

    /// <summary>The name of a live input that has nothing to record, if there is one.</summary>
    internal string? UnfedInput =>
        Sources.FirstOrDefault(each => each.Value is LiveInput { StandIn: null, Playhead: null }).Key;

    /// <summary>The score with a sound file as the input that each <see cref="LiveInput"/> records.</summary>
    /// <exception cref="GrainerException">The file cannot be read, or lacks a channel.</exception>
    public Score WithInput(string path) => WithInput(path, null);

    /// <summary>The score with sounds as the channels of the input, the first as channel 1.</summary>
    /// <exception cref="GrainerException">A channel is missing, or is not made of samples.</exception>
    public Score WithInput(params IReadOnlyList<Source> channels) => WithInput(channel =>
        channels.ElementAtOrDefault(channel - 1) ?? throw new GrainerException($"the input has no channel {channel}"));

    internal Score WithInput(string path, LoadedFiles? files)
    {
        Dictionary<int, Source> channels = [];
        Score fed = WithInput(channel =>
            channels[channel] = LoadedFiles.Get(files, [path], channel, () => Source.FromFile(path, channel)));
        return !HasInput ? this : fed with
        {
            InputFiles = [.. InputFiles, Path.GetFullPath(path)],
            Warnings = [.. Warnings.Union(channels.Values.SelectMany(sound => sound.Warnings))],
        };
    }

    private Score WithInput(Func<int, Source> load)
    {
        Dictionary<int, Source> loaded = [];
        return LiveInput.Replace(this, (_, input) =>
        {
            Source sound = loaded[input.Channel] = loaded.GetValueOrDefault(input.Channel) ?? load(input.Channel);
            return input.Hearing(sound as SampledSource
                ?? throw new GrainerException($"{sound.File ?? "the input"} is not a sound made of samples"));
        });
    }
}
