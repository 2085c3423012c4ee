namespace Grainer.Files;

/// <summary>What tells one state of a file from another. A file that is missing has the default.</summary>
internal readonly record struct FileStamp(string? Target, DateTime Written, long Length, int Content)
{
    // Up to this size the content counts too, as some disks keep times only to two seconds.
    private const int MostHashed = 1 << 16;

    public static FileStamp Of(string path, bool byContent)
    {
        try
        {
            path = StoredName.Of(path);
            var file = new FileInfo(RealPath.Of(path));
            if (!file.Exists || FileStatus.Native.IsSpecial(path))
            {
                return default;
            }

            var content = new HashCode();
            if (byContent && file.Length <= MostHashed)
            {
                // Shared in every way, or Windows would refuse an editor that saves just now.
                using var handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
                Span<byte> bytes = stackalloc byte[(int)file.Length];
                content.AddBytes(bytes[..RandomAccess.Read(handle, bytes, 0)]);
            }

            return new FileStamp(file.FullName, file.LastWriteTimeUtc, file.Length, content.ToHashCode());
        }
        catch (Exception fault) when (FileFault.Is(fault) || fault is ArgumentException)
        {
            return default;
        }
    }
}
