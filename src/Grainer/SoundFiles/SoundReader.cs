using Grainer.Ambisonics;
using Grainer.Files;
using Grainer.SoundFiles.Reading;

namespace Grainer.SoundFiles;

/// <summary>An open sound file. Each kind of coding has a subclass.</summary>
internal abstract class SoundReader(string path) : IDisposable
{
    public const int MostChannels = 1024;

    private const int HighestRate = 6_144_000;

    /// <summary>The kind of file, such as "WAV" or "Ogg".</summary>
    public abstract string ContainerName { get; }

    /// <summary>How the samples are stored, such as "24-bit integer" or "Vorbis".</summary>
    public abstract string EncodingName { get; }

    public abstract int Rate { get; }

    public abstract int Channels { get; }

    /// <summary>The length, which the size of the file bears out whatever its header says.</summary>
    public abstract long Frames { get; }

    /// <summary>What the channels hold, by all that the file says of them. They are read in the file's order.</summary>
    public ChannelMap Map { get; private set; } = ChannelMap.Unnamed;

    /// <summary>What is wrong with the file but does not stop it being read.</summary>
    public IReadOnlyList<string> Warnings { get; protected set; } = [];

    /// <summary>Whether <see cref="Seek"/> works.</summary>
    public virtual bool CanSeek => false;

    /// <summary>Whether opening it and reading a few frames takes no time that grows with its length.</summary>
    public virtual bool IsQuickToOpen => CanSeek;

    /// <summary>The B-format convention that a tag or comment names.</summary>
    protected Convention? Noted { get; init; }

    /// <summary>The loudspeakers that a mask or layout names, or that the container implies.</summary>
    protected ChannelMap Speakers { get; init; } = ChannelMap.Unnamed;

    protected string Path { get; } = path;

    /// <summary>Opens a file of at least one frame, recognising it by its content.</summary>
    public static SoundReader Open(string path)
    {
        FileStream file = InputFile.Open(path);
        try
        {
            SoundReader reader = Signatures.Open(path, file);
            reader.CheckShape();
            reader.SettleMap();
            return reader;
        }
        catch (Exception fault)
        {
            file.Dispose();
            if (FileFault.Is(fault))
            {
                throw FileFault.Reading(path, fault);
            }

            throw;
        }
    }

    /// <summary>Fills in as many whole interleaved frames as fit, and returns the samples read: 0 at the end.</summary>
    public int Read(Span<float> samples)
    {
        try
        {
            int count = Decode(samples[..(samples.Length - (samples.Length % Channels))]);
            return float.IsFinite(Meter.PeakOf(samples[..count]))
                ? count
                : throw new GrainerException($"{Path} has a sample that is infinite or not a number: export it again");
        }
        catch (IOException fault)
        {
            throw FileFault.Reading(Path, fault);
        }
    }

    /// <summary>Goes to a frame. What is read from there is exactly what reading from the start gives.</summary>
    public virtual void Seek(long frame) => throw new NotSupportedException();

    public abstract void Dispose();

    /// <summary>As <see cref="Read"/>, given room for a whole number of frames.</summary>
    protected abstract int Decode(Span<float> samples);

    private void SettleMap()
    {
        Map = ChannelMap.Settle(Path, Channels, Noted, Speakers, out string? warning);
        Warnings = warning is null ? Warnings : [.. Warnings, warning];
    }

    private void CheckShape()
    {
        if (Channels is < 1 or > MostChannels || Rate is < 1 or > HighestRate)
        {
            throw new GrainerException(
                $"{Path} is damaged: its header gives {Channels} channels at {Rate} Hz, " +
                $"and a sound has 1 to {MostChannels} channels, at 1 to {HighestRate} Hz");
        }

        if (Frames <= 0)
        {
            throw Complaint.Empty(Path);
        }
    }
}
