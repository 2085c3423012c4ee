using Grainer.Files;
using PureHDF;

namespace Grainer.Ambisonics.Binaural;

/// <summary>Opens a SOFA file, which is HDF5 inside, and tells a damaged one from any other file.</summary>
internal static class SofaFile
{
    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F'];

    public static Head Read(string path)
    {
        using FileStream stream = InputFile.Open(path);
        Span<byte> start = stackalloc byte[Signature.Length];
        try
        {
            stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            stream.Position = 0;
            var allowance = new SofaAllowance(path, stream.Length);
            using var file = H5File.Open(new SofaStream(stream, allowance));
            return SofaFilter.Guard(new SofaReader(file, path, allowance).Read);
        }
        catch (Exception fault) when (fault is not GrainerException)
        {
            // PureHDF reports a broken structure with exceptions of every type, the base type among them.
            throw new GrainerException(
                start.SequenceEqual(Signature)
                    ? $"{path} is a damaged SOFA file: it is cut short, or its HDF5 structure cannot be read"
                    : $"{path} is not a SOFA file: a head must be a .sofa file of the kind SimpleFreeFieldHRIR",
                fault);
        }
    }
}
