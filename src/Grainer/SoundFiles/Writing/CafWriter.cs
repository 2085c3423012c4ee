using System.Text;

namespace Grainer.SoundFiles.Writing;

/// <summary>Writes Apple's Core Audio Format. B-format in it is basic AmbiX.</summary>
internal sealed class CafWriter : IContainerWriter
{
    private const int FloatFlag = 1, LittleEndianFlag = 2;

    // Core Audio's layout tags, to which the number of channels is added.
    private const int StereoLayout = 101 << 16, DiscreteLayout = 147 << 16, AcnSn3dLayout = 190 << 16;

    // The tag that points to the bitmap, whose bits are those of WAV's channel mask.
    private const int BitmapLayout = 1 << 16;

    private readonly Stream stream;
    private readonly SoundTarget target;
    private readonly int rate;
    private readonly int channels;
    private long dataBytes;

    public CafWriter(Stream stream, SoundTarget target, int rate, int channels)
    {
        (this.stream, this.target, this.rate, this.channels) = (stream, target, rate, channels);
        WriteHeader();
    }

    public void Write(ReadOnlySpan<byte> samples)
    {
        stream.Write(samples);
        dataBytes += samples.Length;
    }

    // CAF allows a size of "unknown", but libsndfile and libambix do not.
    public void Dispose()
    {
        stream.Position = 0;
        WriteHeader();
    }

    private static void StartChunk(BitWriter header, ReadOnlySpan<byte> name, long size)
    {
        header.Add(name);
        header.AddInt64(size);
    }

    private void WriteHeader()
    {
        var header = new BitWriter(256);
        header.Add([.. "caff"u8, 0, 1, 0, 0]);

        StartChunk(header, "desc"u8, 32);
        header.AddInt64(BitConverter.DoubleToInt64Bits(rate));
        header.Add("lpcm"u8);
        header.Add(LittleEndianFlag | (target.Bits == 32 ? FloatFlag : 0), 32);
        header.Add(channels * target.Bits / 8, 32);
        header.Add(1, 32); // frames in a packet
        header.Add(channels, 32);
        header.Add(target.Bits, 32);

        ChannelMap map = target.Map;
        int layout = map.FieldIn(channels)?.Count == channels ? AcnSn3dLayout
            : channels == 2 ? StereoLayout
            : DiscreteLayout;
        StartChunk(header, "chan"u8, 12);
        header.Add(map.Mask > 0 ? BitmapLayout : layout + channels, 32);
        header.Add(map.Mask, 32);
        header.Add(0, 32); // descriptions

        if (map.Convention is { } convention)
        {
            byte[] entry = Encoding.ASCII.GetBytes($"comments\0{ConventionNote.Text(convention)}\0");
            StartChunk(header, "info"u8, 4 + entry.Length);
            header.Add(1, 32); // entries
            header.Add(entry);
        }

        StartChunk(header, "data"u8, 4 + dataBytes);
        header.Add(0, 32); // edits so far
        stream.Write(header.Bytes);
    }
}
