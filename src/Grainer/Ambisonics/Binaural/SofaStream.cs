namespace Grainer.Ambisonics.Binaural;

/// <summary>
/// A file as PureHDF sees it. PureHDF allocates whatever size it reads and verifies no checksum, but it seeks to each
/// block first, and so the block can be checked then. Blocks that nothing leads to may hold anything.
/// </summary>
internal sealed class SofaStream(Stream file, SofaAllowance allowance) : Stream
{
    private readonly HashSet<long> visited = [];

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => Seek(value, SeekOrigin.Begin);
    }

    /// <exception cref="InvalidDataException">A damaged block starts there.</exception>
    public override long Seek(long offset, SeekOrigin origin)
    {
        long position = file.Seek(offset, origin);
        if (origin == SeekOrigin.Begin && !visited.Contains(position))
        {
            visited.Add(SofaBlock.IsDamaged(file, position) ? throw new InvalidDataException() : position);
            file.Position = position;
        }

        return position;
    }

    /// <exception cref="InvalidDataException">The blocks lead round in a circle, or one claims too much.</exception>
    public override int Read(Span<byte> buffer) =>
        allowance.IsOverrun ? throw new InvalidDataException() : file.Read(buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
