using Grainer.SoundFiles;
using NAudio.Wave;

namespace Grainer.Live.Devices;

/// <summary>Writes what is played to a file on a thread of its own, so that no disk holds up the sound.</summary>
internal sealed class Recorder : ISampleProvider
{
    // Twenty seconds of stereo at 48 kHz, and over two of third order.
    private const int QueuedSamples = 1 << 21;

    private readonly Ring ring;
    private readonly Task<SavedSound> writing;
    private readonly TaskCompletionSource opened = new();
    private volatile bool hasEnded;

    /// <exception cref="GrainerException">The file cannot be written.</exception>
    public Recorder(SoundTarget target, WaveFormat format)
    {
        (Target, WaveFormat) = (target, format);
        ring = new Ring(QueuedSamples / format.Channels, format.Channels);
        writing = Task.Factory.StartNew(() => SoundFile.Write(this, target), TaskCreationOptions.LongRunning);

        // The first read shows that the file is open. If the writing ends before that, this throws its fault.
        Task.WhenAny(opened.Task, writing).Result.GetAwaiter().GetResult();
    }

    public SoundTarget Target { get; }

    public WaveFormat WaveFormat { get; }

    /// <summary>Why the writing has stopped, if it has.</summary>
    public string? Failure => writing.Exception?.InnerException?.Message;

    /// <summary>Queues frames. It waits only for a disk that is a whole queue behind, as none may be lost.</summary>
    public void Add(ReadOnlySpan<float> frames)
    {
        int channels = WaveFormat.Channels;
        while (true)
        {
            frames = frames[(ring.Write(frames, channels) * channels)..];
            if (frames.IsEmpty || writing.IsCompleted)
            {
                return;
            }

            Thread.Sleep(1);
        }
    }

    /// <summary>Writes what is queued, and completes the file.</summary>
    /// <exception cref="GrainerException">It could not be written.</exception>
    public SavedSound Finish()
    {
        hasEnded = true;
        return writing.GetAwaiter().GetResult();
    }

    int ISampleProvider.Read(Span<float> buffer)
    {
        opened.TrySetResult();
        int channels = WaveFormat.Channels;
        while (!hasEnded && ring.Count < buffer.Length / channels)
        {
            Thread.Sleep(10);
        }

        return ring.Read(buffer, channels) * channels;
    }
}
