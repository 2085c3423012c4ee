namespace Grainer.SoundFiles.Reading;

/// <summary>Reads a coded file, whose decoder gives blocks of its own size, to exactly its stated length.</summary>
internal abstract class BlockReader(string path, Stream file) : SoundReader(path)
{
    private ReadOnlyMemory<float> block;
    private long samplesRead;
    private long samplesToSkip;

    protected Stream File { get; } = file;

    public override void Dispose() => File.Dispose();

    /// <summary>Whether a package's decoder raised this. Bad data makes them fail in unlisted ways.</summary>
    protected static bool IsDecoderFault(Exception fault) =>
        fault is EndOfStreamException or not (IOException or GrainerException);

    /// <summary>The next interleaved frames, valid until the next call; empty if there are none to be had.</summary>
    protected abstract ReadOnlyMemory<float> NextBlock();

    /// <summary>Reads on from a frame, which the next block starts so many frames before.</summary>
    protected void Restart(long frame, long lead) =>
        (block, samplesRead, samplesToSkip) = (default, frame * Channels, lead * Channels);

    protected sealed override int Decode(Span<float> samples)
    {
        int count = (int)Math.Min(samples.Length, (Frames * Channels) - samplesRead);
        for (Span<float> rest = samples[..count]; !rest.IsEmpty;)
        {
            if (block.IsEmpty && (block = NextBlock()).IsEmpty)
            {
                throw Complaint.DamagedAt(Path, (double)(samplesRead - samplesToSkip) / Channels / Rate);
            }

            int skipped = (int)Math.Min(samplesToSkip, block.Length);
            block = block[skipped..];
            samplesToSkip -= skipped;

            int run = Math.Min(rest.Length, block.Length);
            block.Span[..run].CopyTo(rest);
            block = block[run..];
            rest = rest[run..];
            samplesRead += run;
        }

        return count;
    }
}
