using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Spectral;
using NAudio.Wave;

namespace Grainer.Rendering.Transforming;

/// <summary>A sound file after spectrum steps: as long as it was, and not late.</summary>
/// <param name="reader">The file.</param>
/// <param name="settings">What to do.</param>
/// <param name="map">What its channels hold; by default, what the file says.</param>
internal sealed class TransformedSound(SoundReader reader, TransformSettings settings, ChannelMap? map = null)
    : ISampleProvider
{
    private const int ChunkFrames = 4096;

    private readonly Transformer transformer =
        new(settings, reader.Rate, GroupsOf(map ?? reader.Map, reader.Channels), reader.Frames);

    private readonly float[] chunk = new float[ChunkFrames * reader.Channels];

    // In samples of all channels: those read from the file, those made, and those of the made that are given out.
    private long read, made, given;

    public WaveFormat WaveFormat { get; } = WaveFormat.CreateIeeeFloatWaveFormat(reader.Rate, reader.Channels);

    public IProgress<double>? Progress { get; init; }

    public int Read(Span<float> buffer)
    {
        long latency = (long)transformer.Latency * reader.Channels;
        int written = 0;
        while (written < buffer.Length)
        {
            // The first samples made are the delay, and as many past the file's end make up for them.
            given = Math.Max(given, latency);
            long ready = Math.Min(made, read + latency) - given;
            if (ready > 0)
            {
                int count = (int)Math.Min(ready, buffer.Length - written);
                chunk.AsSpan(chunk.Length - (int)(made - given), count).CopyTo(buffer[written..]);
                (written, given) = (written + count, given + count);
            }
            else if (read < made && given >= read + latency)
            {
                break;
            }
            else
            {
                MakeChunk();
            }
        }

        return written;
    }

    private static ChannelGroup[] GroupsOf(ChannelMap map, int channels) =>
        ChannelGroup.Of(channels, map.FieldIn(channels), areLoudspeakers: map.Mask != 0);

    private void MakeChunk()
    {
        Span<float> rest = chunk;
        while (!rest.IsEmpty)
        {
            int count = reader.Read(rest);
            if (count == 0)
            {
                break;
            }

            read += count;
            rest = rest[count..];
        }

        rest.Clear();
        transformer.Process(chunk);
        made += chunk.Length;
        Progress?.Report(Math.Min(1, (double)read / reader.Channels / Math.Max(1, reader.Frames)));
    }
}
