using System.CommandLine;
using Grainer.Ambisonics;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands.Flags;

/// <summary><c>--input-format</c>, which with the file's own tag settles what its channels hold.</summary>
internal sealed class InputFormatFlag
{
    public ChoiceFlag Option { get; } = new(
        "--input-format", "The input's convention, where the file does not state it", "ambix", "fuma", "n3d");

    public ChannelSet ChannelsOf(ParseResult line, string path, SoundReader sound, Action<string[]> warn)
    {
        Convention? given = Option.In(line) is { } word ? Enum.Parse<Convention>(word, ignoreCase: true) : null;
        Convention convention = given ?? sound.Map.Convention ?? throw Unstated(path, sound);
        ChannelSet set = ChannelSet.Within(convention, sound.Channels) ?? throw new GrainerException(
            $"{path} has {sound.Channels} channels, but {convention} has {ChannelSet.CountsOf(convention)}");
        if (sound.Map.Convention is { } stated && stated != convention)
        {
            warn([$"{path} says that it is {stated}, but it is read as {convention}, as --input-format asks"]);
        }

        warn(set.WarnOfSpares(path, sound.Channels));
        return set;
    }

    /// <summary>What the channels hold: the field that the flag names, or else what the file says.</summary>
    public ChannelMap MapOf(ParseResult line, string path, SoundReader sound)
    {
        if (Option.In(line) is not { } word)
        {
            return sound.Map;
        }

        ChannelsOf(line, path, sound, _ => { });
        return ChannelMap.OfField(Enum.Parse<Convention>(word, ignoreCase: true));
    }

    private static GrainerException Unstated(string path, SoundReader sound) => new(sound.Channels <= 2
        ? $"{path} is {(sound.Channels == 1 ? "mono" : "stereo")}, not B-format: use it as a score's source"
        : (sound.Map.Mask == 0
            ? $"{path} does not state its B-format convention: "
            : $"{path} is marked for loudspeakers ({sound.Map.SpeakerNames}); if it is B-format, ") +
            "give --input-format ambix (ACN/SN3D, W Y Z X), fuma (W X Y Z) or n3d (ACN/N3D)");
}
