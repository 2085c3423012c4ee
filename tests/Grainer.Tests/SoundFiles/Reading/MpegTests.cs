using Grainer.SoundFiles;
using Grainer.SoundFiles.Reading;
using Grainer.Tests.Support;
using static Grainer.Tests.SoundFiles.Reading.FormatTests;

namespace Grainer.Tests.SoundFiles.Reading;

/// <summary>MP3 files that are joined, and what Grainer assumes of NLayer.</summary>
public sealed class MpegTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void NLayer_has_the_tables_that_are_corrected()
    {
        var frame = new MpegFrame();
        frame.Load(new MemoryStream([0xFF, 0xFB, 0x14, 0x00, .. new byte[92]]), 0);

        Assert.True(BandRepair.Apply(new NLayer.MpegFrameDecoder(), frame), "an upgrade has moved NLayer's tables");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cover_art_between_joined_files_is_neither_damage_nor_sound(bool ape)
    {
        // A picture may hold any bytes, even these.
        byte[] sound = Sample("constant.mp3"), picture = [.. sound, .. new byte[(1 << 17) - sound.Length]];
        byte[] apeTag = [.. "APETAGEX"u8, 0xD0, 7, 0, 0, 32, 0, 2, 0, .. new byte[7], 0xA0, .. new byte[8], .. picture];
        byte[] back = [.. ape ? [.. apeTag, .. apeTag[..23], 0x80, .. new byte[8]] : Array.Empty<byte>()];
        byte[] file = [.. "ID3\u0003\0\0\0\u0008\0\0"u8, .. picture, .. sound, .. back, .. "TAG"u8, .. new byte[125]];

        Sound joined = Read(folder, [.. file, .. file]);

        Assert.Empty(joined.Warnings);
        Assert.Equal(Read(folder, [.. sound, .. sound]).Channels, joined.Channels);
    }
}
