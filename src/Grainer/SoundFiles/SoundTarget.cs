using Grainer.Ambisonics;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.SoundFiles.Levels;
using Grainer.SoundFiles.Writing;

namespace Grainer.SoundFiles;

/// <summary>A sound file to be written.</summary>
internal sealed record SoundTarget(string Path)
{
    public const string Extensions = ".wav, .amb, .caf, .w64 or .flac";

    /// <summary>16 or 24 for dithered integers, 32 for floats.</summary>
    public int Bits { get; init; } = 32;

    /// <summary>What the channels hold, in the order in which they are given. Loudspeakers are put in WAV's.</summary>
    public ChannelMap Map { get; init; } = ChannelMap.Unnamed;

    /// <summary>Where its dither starts. Files that will be added need different ones, or it adds in phase.</summary>
    public uint DitherStart { get; init; }

    /// <summary>Whether the user can ask for another format, order or rate, so that a refusal may advise it.</summary>
    public bool IsDecoded { get; init; } = true;

    /// <summary>The peak or the loudness that it is brought to, if any.</summary>
    public LevelGoal Level { get; init; }

    /// <summary>The loudspeakers that it was decoded for, whose angles weigh its loudness.</summary>
    public LoudspeakerLayout? Layout { get; init; }

    /// <summary>The files that the sound is made from, none of which it may replace.</summary>
    public IEnumerable<string> Inputs { get; init; } = [];

    /// <summary>The error to give for a sound of no length, where that can only be a mistake.</summary>
    public string? RefusalIfEmpty { get; init; }

    /// <summary>Whether a thread of its own meters, encodes and writes it, while the next samples are made.</summary>
    public bool WritesBehind { get; init; }

    public Container Container => ContainerOf(Path);

    /// <summary>The container that a name asks for. A name with no extension, such as a device's, gets WAV.</summary>
    public static Container ContainerOf(string path) => System.IO.Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".WAV" or "" => Container.Wav,
        ".AMB" => Container.Amb,
        ".CAF" => Container.Caf,
        ".W64" => Container.W64,
        ".FLAC" => Container.Flac,
        _ => throw new GrainerException($"cannot write {path}: the name of a sound file ends in {Extensions}"),
    };

    /// <summary>A preferred sample size, or the nearest that the file can hold.</summary>
    public static int BitsFor(string path, int preferred) =>
        preferred == 32 && ContainerOf(path) == Container.Flac ? 24 : preferred;

    public static Convention? ConventionOf(OutputFormat format) => format switch
    {
        OutputFormat.AmbiX => Convention.AmbiX,
        OutputFormat.FuMa => Convention.FuMa,
        _ => null,
    };

    public void Validate(int rate, int channels)
    {
        if (Misfit(rate, channels) is { } misfit)
        {
            throw new GrainerException($"{Path}: {misfit}");
        }

        if (Bits is not (16 or 24 or 32))
        {
            throw new GrainerException($"a sample has 16, 24 or 32 bits, not {Bits}");
        }

        Level.Validate();
    }

    // Why the container cannot hold the sound, or would pass it off as something else.
    private string? Misfit(int rate, int channels) => Container switch
    {
        Container.Amb when Map.Convention != Convention.FuMa =>
            $"an .amb file holds FuMa; {Remedy("the format fuma")}",
        Container.Caf when Map.Convention != Convention.AmbiX
            && (Map.Convention is not null || (channels > 1 && ChannelSet.Find(Convention.AmbiX, channels) is { })) =>
            $"other programs would take this .caf file for AmbiX; {Remedy("the format ambix")}",
        Container.Flac when channels > FlacWriter.MostChannels =>
            $"FLAC holds up to {FlacWriter.MostChannels} channels, and this sound has {channels}; " +
            Remedy(Map.Convention is null ? null : "order 1 or the format uhj"),
        Container.Flac when Bits == 32 => "FLAC holds no floating point; use 24 or 16 bits, or name it .wav",
        Container.Flac when rate > FlacWriter.HighestRate =>
            $"FLAC holds rates up to {FlacWriter.HighestRate} Hz; {Remedy("a lower rate")}",
        _ => null,
    };

    private string Remedy(string? choice) =>
        IsDecoded && choice is not null ? $"name it .wav, or choose {choice}" : "name it .wav";
}
