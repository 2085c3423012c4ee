using System.Buffers;

namespace Grainer.SoundFiles;

/// <summary>Reads what a subclass makes of each frame of a file.</summary>
internal abstract class FrameReader(SoundReader file) : IDisposable
{
    private const int BufferSamples = 1 << 14;

    private long position;

    public SoundReader File { get; } = file;

    /// <summary>The samples that it makes of a frame.</summary>
    public int Width { get; protected init; } = 1;

    /// <summary>Hears every frame whose channels are given only as their mean.</summary>
    public MixLoss Loss { get; set; } = new();

    /// <summary>Reads from a frame on, interleaved. A file that cannot seek is read only forwards.</summary>
    public void Read(long start, Span<float> samples)
    {
        if (start != position && File.CanSeek)
        {
            File.Seek(position = start);
        }

        // A folder's files are opened again and again, so they share buffers.
        float[] buffer = ArrayPool<float>.Shared.Rent(BufferSamples);
        int channels = File.Channels, most = BufferSamples / channels;
        while (!samples.IsEmpty)
        {
            bool skips = position < start;
            int wanted = (int)Math.Min(most, skips ? start - position : samples.Length / Width);
            int count = File.Read(buffer.AsSpan(0, wanted * channels)) / channels;
            if (count == 0)
            {
                samples.Clear();
                break;
            }

            position += count;
            if (!skips)
            {
                Mix(buffer, channels, samples[..(count * Width)]);
                samples = samples[(count * Width)..];
            }
        }

        ArrayPool<float>.Shared.Return(buffer);
    }

    public void Dispose() => File.Dispose();

    /// <summary>Fills the target from the first frames of a buffer, which have so many channels.</summary>
    protected abstract void Mix(float[] buffer, int channels, Span<float> target);
}
