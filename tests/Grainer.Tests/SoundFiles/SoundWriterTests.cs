using System.Runtime.InteropServices;
using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.Tests.Support;
using NAudio.Wave;

namespace Grainer.Tests.SoundFiles;

public sealed class SoundWriterTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.wav", 32, Convention.AmbiX, "0300000000001000800000AA00389B71")]
    [InlineData("a.wav", 24, Convention.FuMa, "0100000000001000800000AA00389B71")]
    [InlineData("a.amb", 32, Convention.FuMa, "030000002107D3118644C8C1CA000000")]
    [InlineData("a.AMB", 16, Convention.FuMa, "010000002107D3118644C8C1CA000000")]
    public void B_format_has_no_speaker_mask_and_the_right_tag(string name, int bits, Convention convention, string tag)
    {
        Write(new float[8], 4, new SoundTarget(folder[name]) { Bits = bits, Map = ChannelMap.OfField(convention) });

        byte[] file = File.ReadAllBytes(folder[name]);
        byte[] format = file[(file.AsSpan().IndexOf("fmt "u8) + 8)..];
        Assert.Equal("FEFF0400", Convert.ToHexString(format[..4]));
        Assert.Equal("00000000" + tag, Convert.ToHexString(format[20..40]));
        Assert.Equal("JUNK"u8.ToArray(), file[12..16]);
    }

    [Fact]
    public void Floats_come_back_exactly_even_beyond_full_scale()
    {
        float[] samples = [.. Signal.Noise(100_001), -3, 1, 1.5f];

        SavedSound saved = Write(samples, 1, new SoundTarget(folder["a.wav"]));

        Assert.Equal(samples, SoundFile.Read(folder["a.wav"]).Channels[0]);
        Assert.Equal((samples.Length, 3, 2), (saved.Frames, saved.Peak, saved.ClippedSamples));
    }

    [Fact]
    public void Writing_behind_changes_no_byte()
    {
        float[] samples = Signal.Noise(1_000_001);

        SavedSound plain = Write(samples, 1, new SoundTarget(folder["a.wav"]) { Bits = 16 });
        SavedSound behind = Write(samples, 1, new SoundTarget(folder["b.wav"]) { Bits = 16, WritesBehind = true });

        Assert.Equal((plain.Frames, plain.Peak), (behind.Frames, behind.Peak));
        Assert.True(File.ReadAllBytes(folder["a.wav"]).AsSpan().SequenceEqual(File.ReadAllBytes(folder["b.wav"])));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(999_999)]
    public void A_failure_behind_reaches_the_caller_and_leaves_no_file(int at)
    {
        float[] samples = new float[1_000_000];
        samples[at] = float.PositiveInfinity;

        var error = Assert.Throws<GrainerException>(
            () => Write(samples, 1, new SoundTarget(folder["a.wav"]) { WritesBehind = true }));

        Assert.Contains("too loud", error.Message);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    // Rounding adds 1/12 of a squared step and triangular dither 1/6, whatever the signal (Lipshitz, Wannamaker and
    // Vanderkooy, "Quantization and Dither: A Theoretical Survey").
    [Theory]
    [InlineData(16, 0)]
    [InlineData(16, 0.3)]
    [InlineData(16, -1000.5)]
    [InlineData(24, 0.25)]
    [InlineData(24, 8_000_000.5)]
    public void Dither_leaves_white_unbiased_noise_of_a_quarter_step_squared(int bits, double steps)
    {
        double scale = 1 << (bits - 1);
        float[] constant = [.. Enumerable.Repeat((float)(steps / scale), 100_001)];
        Write(constant, 1, new SoundTarget(folder["a.wav"]) { Bits = bits });

        double[] errors = [.. SoundFile.Read(folder["a.wav"]).Channels[0].Select(x => (x * scale) - steps)];

        Assert.Equal(0, errors.Average(), 0.01);
        Assert.Equal(0.25, errors.Average(e => e * e), 0.01);
        Assert.InRange(errors.Max(Math.Abs), 0.5, 1.5);
        Assert.All([1, 2, 4, 9, 16], lag => Assert.Equal(0, Correlation(lag), 0.01));

        double Correlation(int lag) => errors.Zip(errors[lag..], (a, b) => a * b).Average();
    }

    [Theory]
    [InlineData(16)]
    [InlineData(24)]
    public void Integers_clip_and_do_not_wrap(int bits)
    {
        SavedSound saved = Write([1.01f, -1.01f, 1e30f, -1e30f], 1, new SoundTarget(folder["a.wav"]) { Bits = bits });

        float top = 1 - (1f / (1 << (bits - 1)));
        Assert.Equal([top, -1, top, -1], SoundFile.Read(folder["a.wav"]).Channels[0]);
        Assert.Equal(4, saved.ClippedSamples);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(24)]
    public void The_size_of_the_blocks_does_not_change_a_byte(int bits)
    {
        float[] samples = Signal.Noise(70_001);

        Assert.All([1, 7, 512, 1001], size => Assert.Equal(InBlocksOf(samples.Length), InBlocksOf(size)));

        byte[] InBlocksOf(int size)
        {
            using var stream = new MemoryStream();
            using (var writer = new SoundWriter(stream, new SoundTarget("a.wav") { Bits = bits }, 48000, 1))
            {
                samples.Chunk(size).ToList().ForEach(block => writer.Write(block));
            }

            return stream.ToArray();
        }
    }

    [Theory]
    [InlineData(40, -1)]
    [InlineData(0.001, 0)]
    [InlineData(0, -6)]
    public void Normalizing_brings_the_peak_to_the_level(float peak, double level)
    {
        float[] shape = [.. Signal.Noise(150_000), -1];

        SavedSound saved = Write(
            [.. shape.Select(x => x * peak)], 1, new SoundTarget(folder["a.wav"]) { Level = new(level) });

        double gain = peak == 0 ? 0 : Math.Pow(10, level / 20);
        float[] written = SoundFile.Read(folder["a.wav"]).Channels[0];
        Assert.Equal(shape.Length, written.Length);
        Assert.InRange(written.Zip(shape, (actual, unit) => Math.Abs(actual - (unit * gain))).Max(), 0, 1e-6);
        Assert.Equal(0, saved.ClippedSamples);
        Assert.Single(Directory.GetFiles(folder.Root));
    }

    [Theory]
    [InlineData("a.amb", 32, 0, "FuMa")]
    [InlineData("a.mp3", 32, 0, ".w64 or .flac")]
    [InlineData("a.wav", 8, 0, "16, 24 or 32")]
    [InlineData("a.wav", 16, float.PositiveInfinity, "too loud")]
    public void A_refusal_leaves_no_file(string name, int bits, float sample, string words)
    {
        var target = new SoundTarget(folder[name]) { Bits = bits, Map = ChannelMap.OfField(Convention.AmbiX) };

        Assert.Contains(words, Assert.Throws<GrainerException>(() => Write([0, 0, 0, sample], 4, target)).Message);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private static SavedSound Write(float[] samples, int channels, SoundTarget target)
    {
        byte[] bytes = MemoryMarshal.AsBytes(samples.AsSpan()).ToArray();
        var format = WaveFormat.CreateIeeeFloatWaveFormat(48000, channels);
        using var stream = new RawSourceWaveStream(bytes, 0, bytes.Length, format);
        return SoundFile.Write(stream.ToSampleProvider(), target);
    }
}
