using System.Runtime.InteropServices;
using Grainer.Files;
using Grainer.SoundFiles;

namespace Grainer.Sources.Recordings;

/// <summary>Lets a file that cannot seek be read at any place, by keeping on disk what has been decoded.</summary>
internal sealed class DecodedSamples(string path, FrameReader reader) : IDisposable
{
    private readonly FileStream store = ScratchFile.Create();
    private long count;

    public void Read(long start, Span<float> samples)
    {
        // Places are counted in samples from here on.
        start *= reader.Width;
        try
        {
            for (long end = start + samples.Length; count < end;)
            {
                Span<float> next = samples[..(int)Math.Min(samples.Length, end - count)];
                reader.Read(count / reader.Width, next);
                RandomAccess.Write(store.SafeFileHandle, MemoryMarshal.AsBytes(next), count * sizeof(float));
                count += next.Length;
            }

            store.Position = start * sizeof(float);
            store.ReadExactly(MemoryMarshal.AsBytes(samples));
        }
        catch (IOException fault)
        {
            throw FileFault.Writing($"the decoded sound of {path} to the temporary folder", fault);
        }
    }

    public void Dispose() => store.Dispose();
}
