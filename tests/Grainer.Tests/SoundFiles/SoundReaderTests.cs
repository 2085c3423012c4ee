using CsCheck;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.SoundFiles;

public sealed class SoundReaderTests : IDisposable
{
    private const string Ordinary = "00001000800000AA00389B71";
    private const string BFormat = "2107D3118644C8C1CA000000";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1, 8, "00C0", -1, 0.5)]
    [InlineData(1, 16, "0080" + "0100", -1, 1.0 / 32768)]
    [InlineData(1, 24, "FFFFFF" + "000040", -1.0 / 8388608, 0.5)]
    [InlineData(1, 32, "000000C0" + "00000020", -0.5, 0.25)]
    [InlineData(3, 32, "000000C0" + "0000803E", -2, 0.25)]
    [InlineData(3, 64, "000000000000F0BF" + "000000000000E03F", -1, 0.5)]
    [InlineData(6, 8, "D52A", 8.0 / 32768, -32256.0 / 32768)]
    [InlineData(7, 8, "FF00", 0, -32124.0 / 32768)]
    public void Reads_each_encoding_under_each_header(int tag, int bits, string frame, double left, double right)
    {
        foreach (string family in new[] { null, Ordinary, BFormat })
        {
            Sound sound = Read(Wave(tag, bits, 2, Convert.FromHexString(frame), family));

            Assert.Equal([[(float)left], [(float)right]], sound.Channels);
            Assert.Equal(44100, sound.Rate);
            Assert.Equal(family == BFormat, sound.Warnings.Any(text => text.Contains("marked as FuMa")));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    public void Keeps_channels_apart_over_many_blocks(int count)
    {
        float[][] channels = [.. Enumerable.Range(0, count).Select(c => Signal.Noise(70001, c))];

        Assert.Equal(channels, SoundFile.Read(folder.Write("noise.wav", 48000, channels)).Channels);
    }

    [Fact]
    public void A_header_that_promises_too_much_gives_the_sound_that_is_there()
    {
        byte[] file = Wave(1, 16, 1, Convert.FromHexString("0040" + "00C0"));
        BitConverter.TryWriteBytes(file.AsSpan(40), 2_000_000_000);

        Sound sound = Read(file);

        Assert.Equal([0.5f, -0.5f], sound.Channels[0]);
        Assert.Contains("shorter", Assert.Single(sound.Warnings));
    }

    [Fact]
    public void Each_refusal_names_the_file_and_the_cause()
    {
        AssertRefused("no such file");
        AssertRefused("empty", []);
        AssertRefused("not a sound file", "sources: { voice: voice.wav }"u8.ToArray());
        AssertRefused("header", Wave(1, 16, 1, [0, 0])[..30]);
        AssertRefused("no samples", Wave(1, 16, 1, []));
        AssertRefused("compressed", Wave(2, 8, 1, [0, 0]));
        AssertRefused("not a number", Wave(3, 32, 1, BitConverter.GetBytes(float.NaN)));
        AssertRefused("infinite", Wave(3, 64, 1, BitConverter.GetBytes(1e300)));
        Assert.Contains("folder", Assert.Throws<GrainerException>(() => SoundFile.Read(folder.Root)).Message);
    }

    [Fact]
    public void A_damaged_header_gives_a_sound_or_a_clean_error()
    {
        byte[] valid = Wave(1, 24, 4, new byte[120], BFormat);
        Gen<byte> value = Gen.OneOf(Gen.Byte, Gen.Byte[0, 1], Gen.Byte[0x7F, 0x80], Gen.Byte[0xFE, 0xFF]);
        Gen.Select(Gen.Int[0, 67], value).Array[1, 4].Sample(changes =>
        {
            byte[] file = [.. valid];
            Array.ForEach(changes, change => file[change.Item1] = change.Item2);

            Exception fault = Record.Exception(() => Assert.InRange(Read(file).Frames, 1, file.Length));

            Assert.True(fault is null or GrainerException, fault?.ToString());
        }, seed: "0N0XIzNsQ0O2", iter: 1000, threads: 1);
    }

    private static byte[] Wave(int tag, int bits, int channels, byte[] data, string family = null)
    {
        int frame = channels * bits / 8;
        byte[] extension = family is null
            ? []
            : [.. Short(22), .. Short(bits), .. Int(0), .. Int(tag), .. Convert.FromHexString(family)];
        byte[] body =
        [
            .. "WAVEfmt "u8, .. Int(16 + extension.Length), .. Short(family is null ? tag : 0xFFFE), .. Short(channels),
            .. Int(44100), .. Int(44100 * frame), .. Short(frame), .. Short(bits), .. extension,
            .. "data"u8, .. Int(data.Length), .. data,
        ];
        return [.. "RIFF"u8, .. Int(body.Length), .. body];

        static byte[] Short(int value) => BitConverter.GetBytes((ushort)value);
        static byte[] Int(int value) => BitConverter.GetBytes(value);
    }

    private Sound Read(byte[] file)
    {
        File.Delete(folder["take.wav"]);
        if (file is not null)
        {
            File.WriteAllBytes(folder["take.wav"], file);
        }

        return SoundFile.Read(folder["take.wav"]);
    }

    private void AssertRefused(string cause, byte[] file = null)
    {
        string message = Assert.Throws<GrainerException>(() => Read(file)).Message;
        Assert.Contains("take.wav", message);
        Assert.Contains(cause, message);
    }
}
