using System.IO.Compression;
using PureHDF.Filters;

namespace Grainer.Ambisonics.Binaural;

/// <summary>
/// Stands before those of PureHDF's filters that unpack a chunk to whatever size its data say, and holds them to the
/// size that its header gives. PureHDF's filters serve the whole process, so other files pass through unchecked.
/// </summary>
internal sealed class SofaFilter(IH5Filter inner) : IH5Filter
{
    // A filter further on may have a checksum or a header still to take off.
    private const int Slack = 64;

    [ThreadStatic]
    private static bool isGuarding;

    public ushort FilterId => inner.FilterId;

    public string Name => inner.Name;

    public static T Guard<T>(Func<T> read)
    {
        H5Filter.Register(new SofaFilter(new DeflateFilter()));
        H5Filter.Register(new SofaFilter(new ScaleOffsetFilter()));
        isGuarding = true;
        try
        {
            return read();
        }
        finally
        {
            isGuarding = false;
        }
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        inner.GetParameters(chunkDimensions, typeSize, options);

    // Scale-offset's parameters 2 and 4 are the count and the size of its numbers (H5Zscaleoffset.c).
    public Memory<byte> Filter(FilterInfo info) =>
        !isGuarding ? inner.Filter(info)
        : inner is DeflateFilter ? Inflate(info)
        : (double)info.Parameters[2] * info.Parameters[4] <= info.ChunkSize ? inner.Filter(info)
        : throw new InvalidDataException();

    private static Memory<byte> Inflate(FilterInfo info)
    {
        using var packed = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        var chunk = new byte[info.ChunkSize + Slack];
        int count = packed.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return count < chunk.Length ? chunk.AsMemory(0, count) : throw new InvalidDataException();
    }
}
