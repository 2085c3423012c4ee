using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using NAudio.Wave;

namespace Grainer.SoundFiles;

/// <summary>
/// Plays a B-format file through a decoder, in constant memory: channels to field, field to the new rate, field to
/// output. The result starts and ends when the file does.
/// </summary>
internal sealed class BFormatConverter : ISampleProvider
{
    private readonly SoundReader reader;
    private readonly ChannelSet set;
    private readonly Decoder decoder;
    private readonly StreamResampler? resampler;
    private readonly float[] input, field;
    private readonly AlignedBuffer decoded, frames;
    private long framesRead;

    // In frames of the output: the start of the next block, and the end of the sound once it is known.
    private long position;
    private long length = long.MaxValue;

    // The samples of the last block that are yet to be handed over.
    private int next, end;

    /// <param name="reader">The file, which stays the caller's to close.</param>
    /// <param name="set">What its first channels hold. Those above the decoder's order are dropped.</param>
    /// <param name="decoder">Makes the output. Components that the file lacks reach it as silence.</param>
    /// <param name="rate">The rate of the decoder and the output.</param>
    public BFormatConverter(SoundReader reader, ChannelSet set, Decoder decoder, int rate)
    {
        (this.reader, this.set, this.decoder) = (reader, set, decoder);
        WaveFormat = WaveFormat.CreateIeeeFloatWaveFormat(rate, decoder.Channels);
        input = new float[reader.Channels * Block.Frames];
        field = new float[Harmonics.ChannelCount(decoder.Order) * Block.Frames];
        decoded = new AlignedBuffer(Interleaver.Length(decoder.Channels));
        frames = new AlignedBuffer(decoded.Length);
        position = -decoder.Latency;

        int components = Harmonics.ChannelCount(Math.Min(set.Order, decoder.Order));
        resampler = rate == reader.Rate ? null : new StreamResampler(reader.Rate, rate, components, ReadField);
    }

    public WaveFormat WaveFormat { get; }

    /// <summary>Hears what share of the file has been read.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Turns the field on its way to the decoder.</summary>
    public Rotation? Rotation { get; init; }

    public int Read(Span<float> buffer)
    {
        int total = 0;
        while (total < buffer.Length && (next < end || position < length))
        {
            if (next == end)
            {
                DecodeBlock();
            }

            int count = Math.Min(end - next, buffer.Length - total);
            frames.Span.Slice(next, count).CopyTo(buffer[total..]);
            next += count;
            total += count;
        }

        Progress?.Report((double)framesRead / reader.Frames);
        return total;
    }

    private void DecodeBlock()
    {
        if (Rotation is not null)
        {
            // Turning fills components that the file lacks.
            Array.Clear(field);
        }

        if (resampler is null)
        {
            ReadField(field);
        }
        else
        {
            resampler.Read(field);
        }

        Rotation?.Turn(field);
        decoder.Process(field, decoded.Span[..(decoder.Channels * Block.Frames)]);
        Interleaver.Interleave(decoded, decoder.Channels, frames);
        next = (int)Math.Clamp(-position, 0, Block.Frames) * decoder.Channels;
        end = (int)(Math.Min(length, position + Block.Frames) - position) * decoder.Channels;
        position += Block.Frames;
    }

    [MethodImpl(Lanes.Kernel)]
    private void ReadField(Span<float> block)
    {
        ReadInput();
        for (int c = 0; c < set.Count; c++)
        {
            int at = set.Component(c) * Block.Frames;
            if (at >= block.Length)
            {
                continue;
            }

            Span<float> component = block.Slice(at, Block.Frames);
            float gain = 1 / set.Weight(c);
            for (int n = 0, from = c; n < component.Length; n++, from += reader.Channels)
            {
                component[n] = input[from] * gain;
            }
        }
    }

    private void ReadInput()
    {
        Span<float> rest = input;
        while (!rest.IsEmpty && length == long.MaxValue)
        {
            int count = reader.Read(rest);
            rest = rest[count..];
            framesRead += count / reader.Channels;
            if (count == 0)
            {
                length = Math.Max(1, ((framesRead * WaveFormat.SampleRate) + (reader.Rate / 2)) / reader.Rate);
            }
        }

        rest.Clear();
    }
}
