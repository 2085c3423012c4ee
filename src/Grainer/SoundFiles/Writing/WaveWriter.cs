using System.Buffers.Binary;
using System.Text;
using NAudio.Wave;

namespace Grainer.SoundFiles.Writing;

/// <summary>Writes WAV and .amb files through NAudio, which turns them into RF64 past 4 GB.</summary>
internal sealed class WaveWriter : IContainerWriter
{
    private readonly WaveFileWriter wave;

    public WaveWriter(Stream stream, SoundTarget target, int rate, int channels)
    {
        WaveFormat format = WaveFormats.Create(rate, channels, target);
        wave = new WaveFileWriter(stream, format, new WaveFileWriterOptions { EnableRf64 = true });

        // An .amb file says it in its format.
        if (target is { Map.Convention: { } convention, Container: Container.Wav })
        {
            wave.AddChunk("LIST", InfoList(ConventionNote.Text(convention)), ChunkPosition.BeforeData);
        }
    }

    public void Write(ReadOnlySpan<byte> samples) => wave.Write(samples);

    public void Dispose() => wave.Dispose();

    private static byte[] InfoList(string comment)
    {
        // libsndfile loses its way in RF64 after a chunk of odd size. A multiple of 4 also keeps floats aligned.
        int size = (comment.Length + 4) & ~3;
        var list = new byte[12 + size];
        "INFOICMT"u8.CopyTo(list);
        BinaryPrimitives.WriteInt32LittleEndian(list.AsSpan(8), size);
        Encoding.ASCII.GetBytes(comment, list.AsSpan(12));
        return list;
    }
}
