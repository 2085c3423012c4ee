using System.Buffers.Binary;
using System.Text;
using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.SoundFiles;

/// <summary>What files say of their channels, in headers that are put together here byte by byte.</summary>
public sealed class ChannelMapTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(4, 108, 0, null, "L R Lb Rb")]
    [InlineData(4, 116, 0, null, "C L R Cb")]
    [InlineData(8, 128, 0, null, "L R C LFE Ls Rs Lb Rb")]
    [InlineData(4, 1, 0x603, null, "L R Ls Rs")]
    [InlineData(16, 145, 0, null, "")]
    [InlineData(4, 147, 0, Convention.AmbiX, "")]
    [InlineData(4, 107, 0, Convention.FuMa, "")]
    [InlineData(9, 191, 0, Convention.N3D, "")]
    public void A_CAF_is_what_its_layout_says(int channels, int tag, int bitmap, Convention? convention, string names)
    {
        ChannelMap map = Read(Caf(channels, [(tag << 16) + channels, bitmap, 0])).Map;

        Assert.Equal((convention, names), (map.Convention, map.SpeakerNames));
    }

    [Theory]
    [InlineData(new[] { 1, 3, 2, 9 }, null, "L C R Cb")]
    [InlineData(new[] { 200, 201, 202, 203 }, Convention.FuMa, "")]
    [InlineData(new[] { 1, 1, 2, 2 }, null, "")]
    public void A_CAF_may_label_each_channel(int[] labels, Convention? convention, string names)
    {
        ChannelMap map = Read(Caf(4, [0, 0, 4, .. labels.SelectMany(label => new[] { label, 0, 0, 0, 0 })])).Map;

        Assert.Equal((convention, names), (map.Convention, map.SpeakerNames));
    }

    [Theory]
    [InlineData("bext", "T=H3-VR; Rec Mode=AmbiX; Mic Position=Upright", 4, Convention.AmbiX)]
    [InlineData("bext", "Rec Mode=FuMa;", 4, Convention.FuMa)]
    [InlineData("bext", "Rec Mode=Ambisonics A;", 4, null)]
    [InlineData("bext", "zTRK1=W\r\nzTRK2=Y\r\nzTRK3=Z\r\nzTRK4=X\r\nzTRK5=Boom\r\n", 5, Convention.AmbiX)]
    [InlineData("iXML", "<NAME>W</NAME><NAME>X</NAME><NAME>Y</NAME><NAME>Z</NAME>", 4, Convention.FuMa)]
    public void A_recorder_s_note_names_the_field(string chunk, string text, int channels, Convention? convention) =>
        Assert.Equal(convention, Read(Wave(channels, 16, 2, new byte[80], chunk, text)).Map.Convention);

    [Fact]
    public void A_note_that_outlived_a_mixdown_is_set_aside_with_a_warning()
    {
        Sound sound = Read(Wave(2, 16, 2, new byte[80], "bext", "Rec Mode=AmbiX"));

        Assert.Null(sound.Map.Convention);
        Assert.Contains("marked as AmbiX", Assert.Single(sound.Warnings));
    }

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.caf")]
    [InlineData("a.w64")]
    [InlineData("a.flac")]
    public void Loudspeakers_are_written_in_the_order_of_the_mask(string name)
    {
        var vorbis = ChannelMap.OfSpeakers(Speaker.FrontLeft, Speaker.FrontCentre, Speaker.FrontRight,
            Speaker.BackLeft, Speaker.BackRight, Speaker.LowFrequency);
        var sound = new Sound(48000, [.. Enumerable.Range(0, 6).Select(c => Enumerable.Repeat(c / 8f, 99).ToArray())]);

        SoundFile.Write(new SoundProvider(sound), new SoundTarget(folder[name]) { Bits = 24, Map = vorbis });

        Sound saved = SoundFile.Read(folder[name]);
        Assert.Equal(0x3F, saved.Map.Mask);
        Assert.Equal([0, 2, 1, 5, 3, 4], saved.Channels.Select(channel => (int)Math.Round(8 * channel[98])));
    }

    [Theory]
    [InlineData(24, 0, 0xFFFFFF)]
    [InlineData(24, 0, -1)]
    [InlineData(20, 0, -1)]
    [InlineData(24, 8, -1)]
    public void A_sample_is_found_at_either_end_of_its_word(int bits, int shift, int mask)
    {
        float[] tone = [.. new float[20000], .. Signal.Tone(440, 2000, 0.9)];
        byte[] words = [.. tone.SelectMany(x => BitConverter.GetBytes(((int)(x * (1 << (bits - 1))) << shift) & mask))];

        Signal.AssertNull(tone, Read(Wave(1, bits, 4, words, "JUNK", "")).Channels[0], -100);
    }

    private static byte[] Wave(int channels, int bits, int width, byte[] data, string chunk, string text)
    {
        byte[] note = Encoding.ASCII.GetBytes(text.PadRight(200, '\0'));
        byte[] body =
        [
            .. "WAVE"u8, .. Encoding.ASCII.GetBytes(chunk), .. Int(note.Length), .. note, .. "fmt "u8, .. Int(16),
            .. Int(1 + (channels << 16)), .. Int(48000), .. Int(48000 * channels * width),
            .. Int((channels * width) + (bits << 16)), .. "data"u8, .. Int(data.Length), .. data,
        ];
        return [.. "RIFF"u8, .. Int(body.Length), .. body];

        static byte[] Int(int value) => BitConverter.GetBytes(value);
    }

    private static byte[] Caf(int channels, int[] layout)
    {
        return
        [
            .. "caff"u8, 0, 1, 0, 0,
            .. "desc"u8, .. Ints(0, 32, 0x40E77000, 0), .. "lpcm"u8, .. Ints(0, 2 * channels, 1, channels, 16),
            .. "chan"u8, .. Ints([0, 4 * layout.Length, .. layout]),
            .. "data"u8, .. Ints(0, 4 + (20 * channels), 0), .. new byte[20 * channels],
        ];

        static byte[] Ints(params int[] values) =>
            [.. values.SelectMany(value => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value)))];
    }

    private Sound Read(byte[] file)
    {
        File.WriteAllBytes(folder["take"], file);
        return SoundFile.Read(folder["take"]);
    }
}
