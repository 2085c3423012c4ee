using System.Buffers.Binary;
using System.Text;
using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.SoundFiles;

public sealed class ContainerTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.wav", Convention.AmbiX, "INFOICMT(\0\0\0Ambisonic B-format: AmbiX (ACN/SN3D)\0")]
    [InlineData("a.wav", Convention.FuMa, "INFOICMT(\0\0\0Ambisonic B-format: FuMa (Furse-Malham)\0")]
    [InlineData("a.caf", Convention.AmbiX, "comments\0Ambisonic B-format: AmbiX (ACN/SN3D)\0")]
    [InlineData("a.flac", Convention.FuMa, "COMMENT=Ambisonic B-format: FuMa (Furse-Malham)")]
    [InlineData("a.flac", Convention.AmbiX, "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x0000")]
    public void B_format_states_its_convention(string name, Convention convention, string text) =>
        Assert.Contains(text, Encoding.Latin1.GetString(Write(name, 24, 4, convention)), StringComparison.Ordinal);

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.caf")]
    [InlineData("a.flac")]
    public void Stereo_states_none(string name) =>
        Assert.Null(ConventionNote.Find(Encoding.Latin1.GetString(Write(name, 16, 2, null))));

    [Fact]
    public void A_comment_that_names_two_conventions_settles_nothing() =>
        Assert.Null(ConventionNote.Find("from FuMa (Furse-Malham) to AmbiX (ACN/SN3D)"));

    [Theory]
    [InlineData(24, "00000002" + "0000001B" + "00000001" + "00000009" + "00000018")]
    [InlineData(32, "00000003" + "00000024" + "00000001" + "00000009" + "00000020")]
    public void Caf_describes_its_samples_and_gives_their_size(int bits, string description)
    {
        byte[] file = Write("a.caf", bits, 9, Convention.AmbiX);

        int data = file.AsSpan().IndexOf("data"u8);
        Assert.Equal(48000, BinaryPrimitives.ReadDoubleBigEndian(file.AsSpan(20)));
        Assert.Equal(description, Convert.ToHexString(file[32..52]));
        Assert.Equal(4 + (101 * 9 * bits / 8), BinaryPrimitives.ReadInt64BigEndian(file.AsSpan(data + 4)));
        Assert.Equal(SamplesOfWav(bits), file[(data + 16)..]);
    }

    [Theory]
    [InlineData(24, 0xFFFE)]
    [InlineData(32, 3)]
    public void Wave64_has_plain_floats_aligned_chunks_and_nothing_after_the_samples(int bits, int tag)
    {
        byte[] file = Write("a.w64", bits, 9, Convention.AmbiX);

        int data = file.AsSpan().IndexOf("data"u8);
        Assert.Equal((file.Length, tag), (BitConverter.ToInt64(file, 16), (int)BitConverter.ToUInt16(file, 64)));
        Assert.Equal((0, data - 40L), (data % 8, BitConverter.ToInt64(file, 56)));
        Assert.Equal(file.Length - data, BitConverter.ToInt64(file, data + 16));
        Assert.Equal(SamplesOfWav(bits), file[(data + 24)..]);
    }

    // Clipped, noisy, smooth and spiky channels take every kind of subframe; 129 frames need a two-byte number.
    [Theory]
    [InlineData(16, 44100, 3)]
    [InlineData(16, 88201, 9001)]
    [InlineData(24, 96000, 8192)]
    [InlineData(24, 48000, (128 * 4096) + 1)]
    public void Flac_holds_the_same_samples_as_wav(int bits, int rate, int frames)
    {
        float[] spikes = [.. Enumerable.Range(0, frames).Select(n => n % 1000 == 1 ? -1f : 0)];
        float[] clipped = [.. Enumerable.Repeat(2f, frames)];
        var sound = new Sound(rate, [clipped, Signal.Noise(frames), Signal.Tone(300, frames), spikes]);

        (Sound flac, Sound wav) = (Through("a.flac"), Through("a.wav"));

        Assert.Equal((rate, Convention.FuMa, 0), (flac.Rate, flac.Map.Convention, flac.Warnings.Count));
        Assert.All(Enumerable.Range(0, 4), c => Assert.True(wav.Channels[c].SequenceEqual(flac.Channels[c])));
        Assert.Equal(Convention.FuMa, wav.Map.Convention);

        Sound Through(string name)
        {
            var target = new SoundTarget(folder[name]) { Bits = bits, Map = ChannelMap.OfField(Convention.FuMa) };
            SoundFile.Write(new SoundProvider(sound), target);
            return SoundFile.Read(folder[name]);
        }
    }

    [Theory]
    [InlineData("a.caf", 32, 4, Convention.FuMa, "for AmbiX")]
    [InlineData("a.caf", 32, 4, null, "for AmbiX")]
    [InlineData("a.flac", 24, 9, Convention.AmbiX, "up to 8 channels")]
    [InlineData("a.flac", 32, 4, Convention.AmbiX, "no floating point")]
    public void A_container_refuses_what_it_cannot_hold(
        string name, int bits, int channels, Convention? convention, string words)
    {
        Assert.Contains(words, Assert.Throws<GrainerException>(() => Write(name, bits, channels, convention)).Message);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private byte[] SamplesOfWav(int bits)
    {
        byte[] file = Write("a.wav", bits, 9, Convention.AmbiX);
        return file.AsSpan(file.AsSpan().IndexOf("data"u8) + 8, 101 * 9 * bits / 8).ToArray();
    }

    private byte[] Write(string name, int bits, int channels, Convention? convention)
    {
        var sound = new Sound(48000, [.. Enumerable.Range(0, channels).Select(c => Signal.Noise(101, c))]);
        var target = new SoundTarget(folder[name]) { Bits = bits, Map = ChannelMap.OfField(convention) };
        SoundFile.Write(new SoundProvider(sound), target);
        return File.ReadAllBytes(folder[name]);
    }
}
