using System.Buffers.Binary;
using Grainer.SoundFiles;
using Grainer.Tests.Support;
using static Grainer.Tests.SoundFiles.Reading.FormatTests;
using static Grainer.Tests.SoundFiles.Reading.OggPages;

namespace Grainer.Tests.SoundFiles.Reading;

/// <summary>Ogg files whose pages are cut, joined and damaged. <see cref="FormatTests"/> has the plain ones.</summary>
public sealed class VorbisTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // Frames before 0 are cut off, but a stream may start its count anywhere above.
    [Theory]
    [InlineData(-50, 50)]
    [InlineData(-882, 882)]
    [InlineData(500, 0)]
    public void An_excerpt_starts_at_the_frame_that_its_pages_state(int shift, int first)
    {
        Sound sound = Read(folder, Excerpt(shift));

        Assert.Equal(3000 - first, sound.Frames);
        Signal.AssertNull(Signal.Tone(441, 3000, rate: 44100)[first..], sound.Channels[0], -30);
    }

    [Fact]
    public void A_chain_gives_one_link_after_another()
    {
        float[] link = Read(folder, Sample("six.ogg")).Channels[1];

        Sound sound = Read(folder, [.. Sample("six.ogg"), .. Sample("six.ogg")]);

        Assert.Equal([.. link, .. link], sound.Channels[1]);
        Assert.Empty(sound.Warnings);
        Assert.Contains("part-way", Assert.Throws<GrainerException>(
            () => Read(folder, [.. Sample("six.ogg"), .. Sample("bursts-4.ogg")])).Message);
    }

    [Theory]
    [InlineData("stereo.ogg")]
    [InlineData("six.ogg")]
    public void A_packet_may_end_with_an_empty_segment_on_the_next_page(string name)
    {
        // Zeros after a packet mean nothing, so the first packet of sound can be made to fill its segments.
        List<byte[]> pages = Pages(Sample(name));
        byte[] page = pages[^1], sizes = page[27..(27 + page[26])], body = page[(27 + sizes.Length)..];
        int segments = Array.FindIndex(sizes, size => size < 255) + 1, length = sizes[..segments].Sum(size => size);
        byte[] first = [.. page[..26], (byte)segments, .. Enumerable.Repeat((byte)255, segments), .. body[..length]];
        byte[] rest = [0, .. sizes[segments..]];
        byte[] second = [.. page[..26], (byte)rest.Length, .. rest, .. body[length..]];
        Array.Resize(ref first, 27 + (256 * segments));
        BinaryPrimitives.WriteInt64LittleEndian(first.AsSpan(6), -1);
        (first[5], second[5], second[18]) = (0, 5, (byte)(page[18] + 1));

        Sound sound = Read(folder, Seal([.. pages[..^1], first, second]));

        Signal.AssertNull(Read(folder, Sample(name)).Channels[0], sound.Channels[0], -120);
    }

    [Fact]
    public void A_damaged_page_is_skipped_with_a_warning()
    {
        byte[] file = Sample("six.ogg");
        file[^100] ^= 1;

        Sound sound = Read(folder, [.. Sample("six.ogg"), .. file, .. Sample("six.ogg")]);

        Assert.Equal(2 * 3000, sound.Frames);
        Assert.Contains("damaged", Assert.Single(sound.Warnings));
    }

    [Fact]
    public void A_cut_off_file_gives_its_start_and_a_warning()
    {
        Sound sound = Read(folder, Excerpt(-882)[..^1]);

        Assert.InRange(sound.Frames, 1, 3000 - 882 - 1);
        Assert.Equal(Read(folder, Excerpt(-882)).Channels[0][..sound.Frames], sound.Channels[0]);
        Assert.Contains("shorter", Assert.Single(sound.Warnings));
    }

    [Theory]
    [InlineData("paged.ogg", "L R")]
    [InlineData("six.ogg", "L C R Lb Rb LFE")]
    public void The_sound_of_a_video_is_read_and_its_channels_are_named(string name, string speakers)
    {
        float[][] alone = Read(folder, Sample(name)).Channels;

        Sound sound = Read(folder, WithPictures(Sample(name)));

        using SoundReader reader = SoundReader.Open(folder["sound"]);
        Signal.AssertNull(alone[1], sound.Channels[1], -120);
        Assert.Equal(speakers, reader.Map.SpeakerNames);
        Assert.Empty(sound.Warnings);
    }

    // A checksum would keep every change from the decoder.
    [Fact]
    public void Mutations_under_right_checksums_give_a_sound_or_a_clean_error() => Fuzzer.Run(
        "vorbis", [Sample("six.ogg"), Sample("bursts-4.ogg"), Sample("bursts-uncoupled.ogg")],
        file => Assert.True(Read(folder, Seal(Pages(file))).Frames > 0));

    private static byte[] Excerpt(int shift)
    {
        List<byte[]> pages = Pages(Sample("paged.ogg"));
        foreach (byte[] page in pages[2..])
        {
            long position = BinaryPrimitives.ReadInt64LittleEndian(page.AsSpan(6));
            BinaryPrimitives.WriteInt64LittleEndian(page.AsSpan(6), position + shift);
        }

        return Seal(pages);
    }
}
