using System.Buffers.Binary;
using System.Text;
using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.SoundFiles.Reading;
using Grainer.Tests.Support;
using static Grainer.Tests.SoundFiles.Reading.FormatTests;

namespace Grainer.Tests.SoundFiles.Reading;

/// <summary>
/// FLAC files that are put together here, by RFC 9639, of frames that hold their samples as they are.
/// </summary>
public sealed class FlacTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("32-bit.flac")]
    [InlineData("no-length.flac")]
    [InlineData("eight.flac")]
    public void Seeking_gives_what_reading_from_the_start_gives(string name)
    {
        float[][] channels = Read(folder, Sample(name)).Channels;

        AssertSeeks([.. Enumerable.Range(0, channels[0].Length).SelectMany(n => channels.Select(c => c[n]))]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Variable_blocks_are_read_and_sought_with_or_without_their_flag(bool flagged)
    {
        var random = new Random(1);
        List<byte> file = [.. Head(16, 900)];
        int total = 0;
        for (int length; total < 50_000; total += length)
        {
            file.AddRange(Frame(total, total, length = random.Next(16, 900), flagged: flagged));
        }

        Assert.Equal(Expected(total), Read(folder, [.. file]).Channels[0]);
        AssertSeeks(Expected(total));
    }

    [Fact]
    public void Fixed_blocks_may_have_unequal_bounds() => Assert.Equal(
        Expected(300), Read(folder, [.. Head(44, 256), .. Frame(0, 0, 256), .. Frame(1, 256, 44)]).Channels[0]);

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    [InlineData(1L << 35)]
    public void Opening_and_seeking_read_little_of_a_long_file(long stated)
    {
        using var file = new CountingStream([.. Head(4096, 4096, stated), .. Run(1500)]);
        using SoundReader reader = Signatures.Open("long.flac", file);
        var sample = new float[1];

        reader.Seek(5_000_000);
        reader.Read(sample);

        Assert.Equal((1500 * 4096, Value(5_000_000) / 32768f), (reader.Frames, sample[0]));
        Assert.InRange(file.BytesRead, 1, file.Length / 6);
    }

    [Theory]
    [InlineData(9, 1, 4)]
    [InlineData(10, 2, 4)]
    [InlineData(10, 1, 6)]
    public void A_change_part_way_is_named(int rate, int channels, int depth)
    {
        byte[] start = [.. Head(256, 256), .. Frame(0, 0, 256), .. Frame(1, 256, 256, rate, channels, depth)];

        Assert.Contains("part-way", Refusal(start));
        Assert.Contains("part-way", Refusal([.. start, .. Frame(2, 512, 256)]));
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(3, 3)]
    [InlineData(3, 2)]
    public void Files_joined_end_to_end_are_named(int one, int other) => Assert.Contains(
        "several", Refusal([.. Head(4096, 4096), .. Run(one), .. Head(4096, 4096), .. Run(other)]));

    [Fact]
    public void Long_files_joined_end_to_end_are_named_before_any_reading()
    {
        byte[] file = [.. Head(4096, 4096), .. Run(150)];
        File.WriteAllBytes(folder["two.flac"], [.. file, .. file]);

        Assert.Contains("several", Assert.Throws<GrainerException>(() => SoundReader.Open(folder["two.flac"])).Message);
    }

    [Theory]
    [InlineData(3, "TITLE=Wind", "L R C")]
    [InlineData(6, "TITLE=Wind", "L R C LFE Lb Rb")]
    [InlineData(7, "TITLE=Wind", "L R C LFE Cb Ls Rs")]
    [InlineData(4, "waveformatextensible_channel_mask=0x0107", "L R C Cb")]
    [InlineData(4, "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x0", "")]
    [InlineData(4, "COMMENT=Ambisonic B-format: AmbiX (ACN/SN3D)", "")]
    public void Comments_or_the_count_name_the_channels(int channels, string comment, string speakers)
    {
        // A picture comes first, and the length of the field that follows looks like a hexadecimal digit.
        string[] fields = ["PICTURE=".PadRight(100_000, 'x'), comment, "A=".PadRight('1', 'x')];
        byte[] list = [0, 0, 0, 0, 3, 0, 0, 0, .. fields.SelectMany(
            field => BitConverter.GetBytes(field.Length).Concat(Encoding.ASCII.GetBytes(field)))];
        byte[] head = Head(256, 256, channels: channels);
        head[4] = 0;
        File.WriteAllBytes(folder["a.flac"],
            [.. head, 0x84, .. Big(list.Length, 3), .. list, .. Frame(0, 0, 256, channels: channels)]);

        using SoundReader reader = SoundReader.Open(folder["a.flac"]);

        Assert.Equal(speakers, reader.Map.SpeakerNames);
        Assert.Equal(comment.Contains("AmbiX") ? Convention.AmbiX : null, reader.Map.Convention);
    }

    [Fact]
    public void Mutations_give_a_sound_or_a_clean_error_on_seeking() => Fuzzer.Run(
        "flac-seek", [Sample("no-length.flac"), [.. Head(4096, 4096), .. Run(8)]], file =>
        {
            using SoundReader reader = Signatures.Open("a.flac", new MemoryStream(file));
            reader.Seek(reader.Frames * 3 / 4);
            Assert.Equal(reader.Channels, reader.Read(new float[reader.Channels]));
        });

    private static short Value(long frame) => (short)(frame * 7919);

    private static float[] Expected(int frames) => [.. Enumerable.Range(0, frames).Select(n => Value(n) / 32768f)];

    private static byte[] Head(int least, int most, long total = 0, int channels = 1) =>
    [
        .. "fLaC"u8, 0x80, 0, 0, 34, .. Big(least, 2), .. Big(most, 2), .. new byte[6],
        .. Big((48000L << 44) | ((channels - 1L) << 41) | (15L << 36) | total, 8), .. new byte[16],
    ];

    private static byte[] Run(int frames) =>
        [.. Enumerable.Range(0, frames).SelectMany(n => Frame(n, 4096 * n, 4096))];

    // The rate and the depth are codes: 10 is 48000 Hz, 4 is 16 bits and 6 is 24.
    private static byte[] Frame(
        int number, int first, int length, int rate = 10, int channels = 1, int depth = 4, bool flagged = false)
    {
        List<byte> frame =
        [
            0xFF, (byte)(flagged ? 0xF9 : 0xF8), (byte)(0x70 | rate), (byte)(((channels - 1) << 4) | (depth << 1)),
            .. Encoding.UTF8.GetBytes(char.ConvertFromUtf32(number)), .. Big(length - 1, 2),
        ];
        frame.Add((byte)FlacChecksum.OfHeader([.. frame]));
        for (int c = 0; c < channels; c++)
        {
            frame.Add(2);
            for (int n = 0; n < length; n++)
            {
                frame.AddRange(Big(Value(first + n), depth / 2));
            }
        }

        return [.. frame, .. Big(FlacChecksum.OfFrame([.. frame]), 2)];
    }

    private static byte[] Big(long value, int bytes) =>
        BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value))[^bytes..];

    private string Refusal(byte[] file) => Assert.Throws<GrainerException>(() => Read(folder, file)).Message;

    // In the file that was read last.
    private void AssertSeeks(float[] whole)
    {
        using SoundReader reader = SoundReader.Open(folder["sound"]);
        (var random, int frames) = (new Random(2), (int)reader.Frames);
        var buffer = new float[700 * reader.Channels];
        foreach (int frame in Enumerable.Range(0, 200).Select(_ => random.Next(frames)).Concat([frames, 0, frames - 1]))
        {
            reader.Seek(frame);
            int count = reader.Read(buffer);

            Assert.Equal(whole.Skip(frame * reader.Channels).Take(buffer.Length).ToArray(), buffer[..count]);
        }
    }

    private sealed class CountingStream(byte[] bytes) : MemoryStream(bytes)
    {
        public long BytesRead { get; private set; }

        // A subclass's spans are read through this.
        public override int Read(byte[] buffer, int offset, int count)
        {
            BytesRead += count;
            return base.Read(buffer, offset, count);
        }
    }
}
