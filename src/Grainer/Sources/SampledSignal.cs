using System.IO.Hashing;
using System.Runtime.InteropServices;
using Grainer.Descriptors;

namespace Grainer.Sources;

/// <summary>A recorded source, as the analyses read it.</summary>
internal sealed class SampledSignal(SampledSource source) : Signal
{
    public override int Rate => source.Rate;

    public override long Length => source.Length;

    public override bool IsUnchanged => source.Recording?.Sound.File.IsUnchanged ?? true;

    public override void Read(long start, Span<float> target)
    {
        source.CopyTo(start, target);
        Limit(target, target);
    }

    public override void Identify(XxHash128 hash)
    {
        hash.Append([source.Loops ? (byte)1 : (byte)0, source.IsPaged ? (byte)1 : (byte)0]);
        hash.Append(MemoryMarshal.AsBytes(source.Samples.AsSpan()));

        // A paged sound is known by its file's bytes, which are far quicker to read than to decode.
        source.Recording?.Sound.Identify(hash);
    }
}
