using Concentus.Enums;
using Concentus.Structs;
using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.Tests.Support;
using static Grainer.Tests.SoundFiles.Reading.FormatTests;
using static Grainer.Tests.SoundFiles.Reading.OggPages;

namespace Grainer.Tests.SoundFiles.Reading;

/// <summary>Opus files that are put together here by RFC 7845 and RFC 8486. Coded channel k is a tone.</summary>
public sealed class OpusTests : IDisposable
{
    private const int Frames = 5000, PacketFrames = 960, PreSkip = 312;

    // The coding's own noise lies under this, and a shift of one frame above it.
    private const double Decibels = -26;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0, 1, "", null)]
    [InlineData(0, 2, "L R", null)]
    [InlineData(1, 6, "L C R Lb Rb LFE", null)]
    [InlineData(1, 8, "L C R Ls Rs Lb Rb LFE", null)]
    [InlineData(2, 4, "", Convention.AmbiX)]
    [InlineData(2, 6, "", Convention.AmbiX)]
    [InlineData(255, 4, "", null)]
    public void Each_family_gives_its_channels(byte family, int channels, string speakers, Convention? convention)
    {
        byte[] table = [.. Enumerable.Range(0, channels).Select(c => (byte)(family == 0 ? c : channels - 1 - c))];

        Sound sound = Read(folder, Opus(family, channels, table));

        using SoundReader reader = SoundReader.Open(folder["sound"]);
        Assert.Equal((48000, Frames, channels), (sound.Rate, sound.Frames, sound.Channels.Length));
        Assert.Equal((speakers, convention), (reader.Map.SpeakerNames, reader.Map.Convention));
        Assert.Empty(sound.Warnings);
        Assert.All(sound.Channels, (channel, c) => Signal.AssertNull(Tone(table[c]), channel, Decibels));
    }

    [Fact]
    public void A_channel_may_be_silent() =>
        Assert.Equal(new float[Frames], Read(folder, Opus(2, 4, [0, 1, 255, 2])).Channels[2]);

    [Fact]
    public void The_demixing_matrix_comes_column_by_column()
    {
        short[] matrix = [.. Enumerable.Range(0, 16).Select(n => (short)((3000 * n) - 20000))];

        Sound sound = Read(folder, Opus(3, 4, [.. matrix.SelectMany(BitConverter.GetBytes)]));

        Assert.Equal(Convention.AmbiX, sound.Map.Convention);
        Assert.All(sound.Channels, (channel, c) => Signal.AssertNull(
            Enumerable.Range(0, 4).Select(k => Tone(k, matrix[(4 * k) + c] / 32768.0))
                .Aggregate((sum, part) => [.. sum.Zip(part, (a, b) => a + b)]),
            channel, Decibels));
    }

    [Fact]
    public void The_output_gain_does_not_clip() =>
        Signal.AssertNull(Tone(0, 10), Read(folder, Opus(gain: 20 * 256)).Channels[0], Decibels);

    [Fact]
    public void A_stream_may_start_its_count_anywhere() =>
        Assert.Equal(Read(folder, Opus()).Channels, Read(folder, Opus(start: 123_456)).Channels);

    [Fact]
    public void A_chain_gives_one_link_after_another()
    {
        float[] one = Read(folder, Opus()).Channels[0], other = Read(folder, Opus(gain: -999)).Channels[0];

        Sound sound = Read(folder, [.. Opus(), .. WithPictures(Opus(gain: -999))]);

        Assert.Equal([.. one, .. other], sound.Channels[0]);
        Assert.Empty(sound.Warnings);
        Assert.Contains("part-way", Assert.Throws<GrainerException>(
            () => Read(folder, [.. Opus(), .. Opus(0, 2, [])])).Message);
    }

    [Fact]
    public void A_cut_off_file_gives_its_start_and_a_warning()
    {
        Sound sound = Read(folder, Opus()[..^1]);

        Assert.Equal(Read(folder, Opus()).Channels[0][..((5 * PacketFrames) - PreSkip)], sound.Channels[0]);
        Assert.Contains("shorter", Assert.Single(sound.Warnings));
    }

    [Fact]
    public void A_lost_page_is_skipped_with_a_warning()
    {
        List<byte[]> pages = Pages(Opus());
        pages.RemoveAt(4);

        Sound sound = Read(folder, Seal(pages));

        Assert.Equal(Frames - PacketFrames, sound.Frames);
        Assert.Contains("damaged", Assert.Single(sound.Warnings));
    }

    // A checksum would keep every change from the decoder.
    [Fact]
    public void Mutations_under_right_checksums_give_a_sound_or_a_clean_error() => Fuzzer.Run(
        "opus", [Opus(), Sample("six.opus"), Opus(3, 4, new byte[32]), Sample("flac.oga")],
        file => Assert.True(Read(folder, Seal(Pages(file))).Frames > 0));

    // It fades in and out, since an edge would cost more noise than all the rest.
    private static float[] Tone(int k, double gain = 1) => [.. Signal.Tone(700 + (130 * k), Frames, 0.3 * gain)
        .Select((x, n) => x * (float)double.SinPi((double)n / Frames))];

    private static byte[] Opus(byte family = 0, int channels = 1, byte[] table = null, short gain = 0, long start = 0)
    {
        int pairs = channels > 1 ? 1 : 0, streams = channels - pairs;
        byte[] head =
        [
            .. "OpusHead"u8, 1, (byte)channels, .. BitConverter.GetBytes((short)PreSkip), 0, 0, 0, 0,
            .. BitConverter.GetBytes(gain), family,
            .. family == 0 ? [] : (byte[])[(byte)streams, (byte)pairs, .. table],
        ];
        List<byte[]> pages = [Page(0, First, 0, head), Page(1, 0, 0, [.. "OpusTags"u8, .. new byte[8]])];
#pragma warning disable CS0618
        using var encoder = OpusMSEncoder.Create(48000, channels, streams, pairs,
            [.. Enumerable.Range(0, channels).Select(c => (byte)c)], OpusApplication.OPUS_APPLICATION_AUDIO);
#pragma warning restore CS0618
        encoder.Bitrate = 128_000 * channels;
        float[][] tones = [.. Enumerable.Range(0, channels).Select(k => Tone(k))];
        var packet = new byte[8000];
        for (int end = PacketFrames; end - PacketFrames < Frames + PreSkip; end += PacketFrames)
        {
            float[] samples = [.. Enumerable.Range(end - PacketFrames, PacketFrames)
                .SelectMany(n => tones.Select(tone => tone.ElementAtOrDefault(n)))];
            int size = encoder.EncodeMultistream(samples, PacketFrames, packet, packet.Length);
            byte flags = end >= Frames + PreSkip ? Last : default;
            pages.Add(Page(pages.Count, flags, start + Math.Min(end, Frames + PreSkip), packet[..size]));
        }

        return Seal(pages);
    }
}
