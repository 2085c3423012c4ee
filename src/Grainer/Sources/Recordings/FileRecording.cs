using System.IO.Hashing;
using System.Text;
using Grainer.Files;
using Grainer.SoundFiles;

namespace Grainer.Sources.Recordings;

/// <summary>A file's mono samples, or the planes of its image. It is opened again if it has been closed.</summary>
internal sealed class FileRecording
{
    // A folder may have more files than a process may hold open, and a decoder's buffers take memory.
    private const int MostOpen = 32;

    private static readonly Queue<FileRecording> Opened = [];

    private readonly string fullPath;
    private readonly int? channel;
    private readonly SourceImage? image;
    private readonly Lock reading = new();
    private readonly bool canSeek;
    private readonly (long Bytes, DateTime Written) stamp;
    private FrameReader? reader;
    private DecodedSamples? decoded;
    private bool keepsDecoded;

    public FileRecording(string path, int? channel, SourceImage? image = null)
    {
        stamp = StampOf(path);
        (Path, fullPath, this.channel, this.image) = (path, System.IO.Path.GetFullPath(path), channel, image);
        reader = Open(path);
        SoundReader file = reader.File;
        (Rate, Length, canSeek) = (file.Rate, file.Frames, file.CanSeek);
        (Layout, Planes) = ((reader as ImageReader)?.Layout, reader.Width);
        OpeningWarnings = [.. file.Warnings, .. Layout?.Field?.WarnOfSpares(path, file.Channels) ?? []];
        (IsQuickToOpen, Loss) = (file.IsQuickToOpen, reader.Loss);
    }

    public string Path { get; }

    public int Rate { get; }

    public long Length { get; }

    /// <summary>Null without an image.</summary>
    public ImageLayout? Layout { get; }

    /// <summary>The samples in each frame that is read.</summary>
    public int Planes { get; }

    public IReadOnlyList<string> OpeningWarnings { get; }

    /// <summary>Whether a few samples can be had without decoding all of it.</summary>
    public bool IsQuickToOpen { get; }

    /// <summary>Of all that has been read.</summary>
    public MixLoss Loss { get; }

    /// <summary>Whether its path still leads to the bytes that were opened, which a pipe's does not.</summary>
    public bool IsUnchanged => stamp.Bytes > 0 && StampOf(fullPath) == stamp;

    /// <summary>Adds the channel and the file's bytes to a hash, if it <see cref="IsUnchanged"/>.</summary>
    public void Identify(XxHash128 hash)
    {
        if (IsUnchanged)
        {
            // The extension can say that the channels are B-format.
            hash.Append(Encoding.UTF8.GetBytes($"{channel}{image}{System.IO.Path.GetExtension(fullPath)}/"));
            using var file = new FileStream(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            hash.Append(file);
        }
    }

    /// <summary>Allows reads in any order. Without this, a file that cannot seek is read only forwards.</summary>
    public void ReadAtRandom() => keepsDecoded = !canSeek;

    /// <summary>Reads interleaved planes from a frame on. Any thread may call it.</summary>
    public void Read(long start, Span<float> samples)
    {
        bool wasClosed;
        lock (reading)
        {
            wasClosed = reader is null;
            reader ??= Reopen();
            if (keepsDecoded)
            {
                (decoded ??= new DecodedSamples(Path, reader)).Read(start, samples);
            }
            else
            {
                reader.Read(start, samples);
            }
        }

        if (wasClosed)
        {
            MakeRoom();
        }
    }

    public void Close()
    {
        lock (reading)
        {
            reader?.Dispose();
            decoded?.Dispose();
            (reader, decoded) = (null, null);
        }
    }

    private static (long, DateTime) StampOf(string path)
    {
        try
        {
            return File.Exists(path) && new FileInfo(RealPath.Of(path)) is { Exists: true } file
                ? (file.Length, file.LastWriteTimeUtc)
                : default;
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            return default;
        }
    }

    private FrameReader Open(string path) =>
        image is { } kept ? ImageReader.Open(path, kept) : MonoReader.Open(path, channel);

    private FrameReader Reopen()
    {
        FrameReader again = Open(fullPath);
        if (again.File.Rate != Rate || again.File.Frames < Length || again.Width != Planes)
        {
            again.Dispose();
            throw new GrainerException($"{Path} has changed since the score was read: read the score again");
        }

        again.Loss = Loss;
        return again;
    }

    private void MakeRoom()
    {
        FileRecording? oldest;
        lock (Opened)
        {
            Opened.Enqueue(this);
            oldest = Opened.Count > MostOpen ? Opened.Dequeue() : null;
        }

        oldest?.Close();
    }
}
