using System.Text;
using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests.SoundFiles.Reading;

/// <summary>Files from other programs' encoders, which <c>Samples/make.sh</c> describes.</summary>
public sealed class FormatTests : IDisposable
{
    private const int Frames = 3000;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // The limits are each encoding's own noise, and for lossy ones far under the −24 dB of a one-frame shift.
    [Theory]
    [InlineData("rifx.wav", 2, -85)]
    [InlineData("rf64.wav", 1, -85)]
    [InlineData("integer.w64", 1, -125)]
    [InlineData("integer.aiff", 1, -125)]
    [InlineData("swapped.aifc", 1, -85)]
    [InlineData("float.aifc", 1, -125)]
    [InlineData("a-law.caf", 1, -35)]
    [InlineData("four.caf", 4, -35)]
    [InlineData("32-bit.flac", 2, -125)]
    [InlineData("no-length.flac", 2, -85)]
    [InlineData("eight.flac", 8, -85)]
    [InlineData("flac.oga", 2, -85)]
    [InlineData("stereo.ogg", 2, -30)]
    [InlineData("variable.mp3", 2, -30)]
    [InlineData("constant.mp3", 1, -25)]
    public void Reads_each_format_by_its_content(string name, int channels, double decibels)
    {
        Sound sound = Read(Sample(name));

        Assert.Equal((44100, channels, Frames), (sound.Rate, sound.Channels.Length, sound.Frames));
        Assert.Null(sound.Map.Convention);
        Assert.Empty(sound.Warnings);
        for (int c = 0; c < channels; c++)
        {
            Signal.AssertNull(Signal.Tone(441 * (c + 1), Frames, rate: 44100), sound.Channels[c], decibels);
        }
    }

    // The limit is the rounding of the other decoder's 16 bits, and for Opus that of Concentus' integers.
    [Theory]
    [InlineData("six.ogg")]
    [InlineData("six.opus", -55)]
    [InlineData("bursts-4.ogg")]
    [InlineData("bursts-uncoupled.ogg")]
    [InlineData("bursts-44100.mp3")]
    [InlineData("bursts-24000.mp3")]
    public void Agrees_with_another_decoder(string name, double decibels = -70)
    {
        Sound sound = Read(Sample(name)), expected = Read(Sample($"Decoded/{name}.flac"));

        Assert.Equal((expected.Rate, expected.Frames), (sound.Rate, sound.Frames));
        Assert.Empty(sound.Warnings);
        Signal.AssertNull(EndToEnd(expected), EndToEnd(sound), decibels);

        static float[] EndToEnd(Sound each) => [.. each.Channels.SelectMany(channel => channel)];
    }

    [Theory]
    [InlineData("rifx.wav")]
    [InlineData("rf64.wav")]
    [InlineData("integer.w64")]
    [InlineData("integer.aiff")]
    [InlineData("four.caf")]
    [InlineData("eight.flac")]
    [InlineData("constant.mp3")]
    public void A_cut_off_file_gives_its_start_and_a_warning(string name)
    {
        Sound sound = Read(Sample(name)[..^501]);

        Assert.InRange(sound.Frames, Frames / 3, Frames - 1);
        Assert.Equal(Read(Sample(name)).Channels[0][..sound.Frames], sound.Channels[0]);
        Assert.Contains("shorter", Assert.Single(sound.Warnings));
    }

    [Theory]
    [InlineData("rifx.wav", "data", 4, 4, 0)]
    [InlineData("rifx.wav", "data", 4, 4, 0xFF)]
    [InlineData("rf64.wav", "ds64", 8, 24, 0)]
    [InlineData("integer.w64", "data", 16, 8, 0)]
    [InlineData("integer.aiff", "SSND", 4, 4, 0)]
    [InlineData("four.caf", "data", 4, 8, 0xFF)]
    public void An_unfinished_header_gives_all_of_the_sound(string name, string chunk, int at, int size, byte value)
    {
        byte[] file = Sample(name);
        file.AsSpan(file.AsSpan().IndexOf(Encoding.ASCII.GetBytes(chunk)) + at, size).Fill(value);

        Sound sound = Read(file);

        Assert.Equal(Read(Sample(name)).Channels, sound.Channels);
        Assert.Contains("unfinished", Assert.Single(sound.Warnings));
    }

    [Fact]
    public void Sound_past_a_recorders_last_update_is_kept()
    {
        Sound sound = Read([.. Sample("rifx.wav"), .. Sample("rifx.wav")[^4000..]]);

        Assert.Equal(Frames + 1000, sound.Frames);
        Assert.Contains("unfinished", Assert.Single(sound.Warnings));
    }

    [Theory]
    [InlineData("odd \u0001\0\0\0x\0")]
    [InlineData("odd \u0001\0\0\0x")]
    public void Chunks_come_in_any_order_and_a_comment_names_the_convention(string odd)
    {
        string note = $"{ConventionNote.Text(Convention.N3D)}\0".PadRight(48, '\0');
        Sound sound = Read(Encoding.Latin1.GetBytes(
            $"RIFF\0\0\0\0WAVE{odd}data\u0002\0\0\0\0\u0040LIST\u003C\0\0\0INFOICMT\u0030\0\0\0{note}" +
            "fmt \u0010\0\0\0\u0001\0\u0001\0\u0040\u001F\0\0\u0080\u003E\0\0\u0002\0\u0010\0"));

        Assert.Equal([[0.5f]], sound.Channels);
        Assert.Equal((8000, Convention.N3D), (sound.Rate, sound.Map.Convention));
    }

    [Theory]
    [InlineData("eight.flac")]
    [InlineData("constant.mp3")]
    public void Tags_at_either_end_change_nothing(string name)
    {
        byte[] front = [.. "ID3\u0003\0\0\0\0\u0001\0"u8, .. new byte[128]];
        Sound sound = Read([.. front, .. Sample(name), .. "TAG"u8, .. new byte[125]]);

        Assert.Equal(Read(Sample(name)).Channels, sound.Channels);
        Assert.Empty(sound.Warnings);
    }

    [Theory]
    [InlineData("\0\0\0\u0018ftypM4A ", "M4A")]
    [InlineData("\u00FF\u00F1P\u0080", "AAC")]
    [InlineData("MThd", "MIDI")]
    [InlineData("The free sounds are in the other folder", "not a sound file")]
    public void Names_what_it_cannot_read(string start, string words) =>
        Assert.Contains(words, Assert.Throws<GrainerException>(() => Read(Encoding.Latin1.GetBytes(start))).Message);

    [Fact]
    public void Damage_inside_a_FLAC_file_is_placed()
    {
        byte[] file = Sample("32-bit.flac");
        file[file.Length / 2] ^= 1;

        string message = Assert.Throws<GrainerException>(() => Read(file)).Message;

        Assert.Contains($"damaged at {1024 / 44100.0:0.00} s", message);
    }

    [Fact]
    public void A_source_takes_memory_for_one_channel()
    {
        string path = folder.Write("wide.wav", 48000, [.. Enumerable.Repeat(Signal.Noise(50000), 32)]);
        long before = GC.GetAllocatedBytesForCurrentThread();

        var source = (SampledSource)Source.FromFile(path);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 * 50000 * sizeof(float));
        Assert.Equal(Signal.Noise(50000), source.Samples);
    }

    [Theory]
    [InlineData("wav")]
    [InlineData("w64")]
    [InlineData("aif?")]
    [InlineData("caf")]
    [InlineData("flac")]
    [InlineData("ogg")]
    [InlineData("mp3")]
    public void Mutations_give_a_sound_or_a_clean_error(string extension)
    {
        IEnumerable<byte[]> files = Directory.GetFiles(PathOf(""), $"*.{extension}").Order(StringComparer.Ordinal)
            .Select(File.ReadAllBytes);

        Fuzzer.Run(extension.TrimEnd('?'), files, file => Assert.True(Read(file).Frames > 0));
    }

    internal static string PathOf(string name) =>
        Repository.PathOf($"tests/Grainer.Tests/SoundFiles/Reading/Samples/{name}");

    internal static byte[] Sample(string name) => File.ReadAllBytes(PathOf(name));

    internal static Sound Read(TempFolder folder, byte[] file)
    {
        File.Delete(folder["sound"]);
        File.WriteAllBytes(folder["sound"], file);
        return SoundFile.Read(folder["sound"]);
    }

    private Sound Read(byte[] file) => Read(folder, file);
}
