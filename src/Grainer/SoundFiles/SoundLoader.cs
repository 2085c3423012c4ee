using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.SoundFiles;

/// <summary>Brings a sound file into memory, or refuses it before reading if it cannot fit.</summary>
internal static class SoundLoader
{
    /// <summary>Over all channels that are kept. Twice as many must still fit in an array.</summary>
    public const long MostSamples = 1_000_000_000;

    private const int BufferSamples = 1 << 16;

    /// <summary>Loads every channel.</summary>
    public static Sound Load(string path)
    {
        using SoundReader reader = SoundReader.Open(path);
        float[][] channels = Allocate(path, reader.Channels, reader.Frames, copies: 1);
        var buffer = new float[BufferSamples];
        for (int frame = 0, count; (count = reader.Read(buffer) / channels.Length) > 0; frame += count)
        {
            for (int c = 0; c < channels.Length; c++)
            {
                Gather(buffer.AsSpan(c), channels.Length, channels[c].AsSpan(frame, count));
            }
        }

        return new Sound(reader.Rate, channels) { Map = reader.Map, Warnings = reader.Warnings };
    }

    /// <summary>Loads the <see cref="MonoReader">mono sound</see>, with memory for that alone.</summary>
    /// <param name="path">The file.</param>
    /// <param name="channel">The channel, counted from 1, if one is chosen.</param>
    /// <param name="copies">How many times its own size the sound will take once it is in use.</param>
    public static Sound LoadMono(string path, int? channel, int copies)
    {
        using var reader = MonoReader.Open(path, channel);
        float[][] mono = Allocate(path, 1, reader.File.Frames, copies);
        reader.Read(0, mono[0]);
        return new Sound(reader.File.Rate, mono)
        {
            Warnings = [.. reader.File.Warnings, .. reader.Loss.Warnings(path, "--channel 1")],
        };
    }

    private static float[][] Allocate(string path, int count, long frames, int copies)
    {
        double samples = (double)frames * count, bytes = samples * sizeof(float) * copies;
        if (samples > MostSamples)
        {
            throw new GrainerException(
                $"{path} is too long: it would load as {samples:N0} samples, and the limit is {MostSamples:N0}; " +
                "use a part of it");
        }

        if (bytes > MemoryLimit.Total)
        {
            throw TooLarge(path, bytes);
        }

        try
        {
            var channels = new float[count][];
            for (int c = 0; c < count; c++)
            {
                channels[c] = GC.AllocateUninitializedArray<float>((int)frames);
            }

            return channels;
        }
        catch (OutOfMemoryException)
        {
            throw TooLarge(path, bytes);
        }
    }

    private static GrainerException TooLarge(string path, double bytes) => new(
        $"{path} is too large: it needs {bytes / 1e6:N0} MB of memory, and there are {MemoryLimit.Total / 1e6:N0} MB "
        + "for all sounds together; use a part of it");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<float> samples, int stride, Span<float> channel)
    {
        if (stride == 1)
        {
            samples[..channel.Length].CopyTo(channel);
            return;
        }

        for (int n = 0; n < channel.Length; n++)
        {
            channel[n] = samples[n * stride];
        }
    }
}
