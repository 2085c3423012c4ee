using System.Runtime.CompilerServices;

namespace Grainer.SoundFiles;

/// <summary>The mono sound of a file: one channel, the W of a field, or else the mean of all.</summary>
internal sealed class MonoReader : FrameReader
{
    private readonly int? only;
    private readonly float gain = 1;

    private MonoReader(SoundReader file, int? channel) : base(file)
    {
        only = channel - 1 ?? (file.Channels == 1 ? 0 : null);
        if (only is null && file.Map.FieldIn(file.Channels) is { } field)
        {
            (only, gain) = (0, 1 / field.Weight(0));
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="channel">The one to read, counted from 1 in the file's order.</param>
    public static MonoReader Open(string path, int? channel)
    {
        SoundReader file = SoundReader.Open(path);
        if (channel < 1 || channel > file.Channels)
        {
            file.Dispose();
            throw new GrainerException($"{path} has no channel {channel}: it has {file.Channels}, counted from 1");
        }

        return new MonoReader(file, channel);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Mix(float[] buffer, int channels, Span<float> mono)
    {
        if (only is int channel)
        {
            for (int n = 0; n < mono.Length; n++)
            {
                mono[n] = buffer[(n * channels) + channel] * gain;
            }

            return;
        }

        // In double precision the sum of finite samples stays finite.
        double apart = 0, together = 0;
        for (int n = 0; n < mono.Length; n++)
        {
            double sum = 0, power = 0;
            foreach (double sample in buffer.AsSpan(n * channels, channels))
            {
                (sum, power) = (sum + sample, power + (sample * sample));
            }

            (apart, together) = (apart + power, together + (sum * sum));
            mono[n] = (float)(sum / channels);
        }

        Loss.Add(apart, together);
    }
}
