using System.Runtime.CompilerServices;
using Grainer.Descriptors;
using Grainer.Dsp;
using Grainer.Sources.Recordings;

namespace Grainer.Sources;

/// <summary>A recorded sound, which can be read at any place and speed without aliasing.</summary>
internal sealed partial class SampledSource(float[] samples, int rate, bool loop) : Source
{
    /// <summary>The highest speed of reading, in source samples for each output.</summary>
    public const double MaxSpeed = 16384;

    // Rows take twice the memory of planes, and twice the time to make. A longer source would lose by them.
    private const int MaxRowsLength = 1 << 21;

    private readonly SourceCopy?[] copies = new SourceCopy?[SourceCopy.Count];

    /// <summary>A sound that is too long to hold.</summary>
    public SampledSource(PagedRecording recording, bool loop) : this([], recording.Rate, loop) =>
        (Recording, Length, IsShort) = (recording, recording.Length, false);

    /// <summary>All of the sound, unless it is paged.</summary>
    public float[] Samples { get; } = samples;

    public PagedRecording? Recording { get; }

    public bool IsPaged => Recording is not null;

    /// <summary>Whether it can afford rows at the normal quality.</summary>
    public bool IsShort { get; init; } = samples.Length <= MaxRowsLength;

    public long Length { get; } = samples.Length;

    public int Rate { get; } = rate;

    public bool Loops { get; } = loop;

    public override double Duration => (double)Length / Rate;

    public static GrainerException TooFast() =>
        new($"a grain reads over {MaxSpeed} samples of its source for each one that it plays: lower its pitch");

    /// <summary>
    /// Multiplies the target by the sound at position + n × speed, both in source samples. It works in whole vectors,
    /// so the vector after the last output must hold zeros.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public unsafe void Multiply<T>(double position, double speed, float* target, int count, bool isBest = false)
        where T : unmanaged, ILanes<T>
    {
        // Only 512 bits permute two registers fast, and speed 1 needs no permutes.
        CopyKind kind = isBest ? CopyKind.LongRows
            : T.Count < Lanes512.Count && speed != 1 && IsShort ? CopyKind.ShortRows
            : CopyKind.Planes;
        CopyAt(SourceCopy.LevelFor(speed), kind).Multiply<T>(position, speed, target, count);
    }

    /// <summary>The copy for a level of <see cref="SourceCopy.LevelFor"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public SourceCopy CopyAt(int level, CopyKind kind)
    {
        int index = SourceCopy.IndexOf(level, kind);
        return (uint)index < (uint)copies.Length && copies[index] is { } ready ? ready : MakeCopy(level, kind);
    }

    /// <summary>The samples from an index on, which may lie beyond either end.</summary>
    public void CopyTo(long start, Span<float> target)
    {
        while (!target.IsEmpty)
        {
            int run = (int)Math.Min(RunFrom(start, out long? at), target.Length);
            if (at is null)
            {
                target[..run].Clear();
            }
            else if (Recording is null)
            {
                Samples.AsSpan((int)at, run).CopyTo(target);
            }
            else
            {
                Recording.CopyTo(at.Value, target[..run]);
            }

            target = target[run..];
            start += run;
        }
    }

    /// <summary>Has the disk read now for a grain that will sound between two places, in seconds.</summary>
    public void Prefetch(double from, double to)
    {
        // A copy is made a piece at a time, so it reads a little more than its grain.
        const int Beside = 4096;
        long start = (long)(from * Rate) - Beside, end = Math.Min((long)(to * Rate) + Beside, start + Length);
        for (long run; start < end; start += run)
        {
            run = Math.Min(RunFrom(start, out long? at), end - start);
            if (at is not null)
            {
                Recording?.Prefetch(at.Value, run);
            }
        }
    }

    internal override Signal AsSignal() => new SampledSignal(this);

    /// <summary>The samples from an index to the next edge, and where they are in the sound: null in silence.</summary>
    private long RunFrom(long start, out long? at)
    {
        long place = Loops ? ((start % Length) + Length) % Length : start;
        at = place >= 0 && place < Length ? place : null;
        return place < 0 ? -place : place < Length ? Length - place : long.MaxValue;
    }

    private SourceCopy MakeCopy(int level, CopyKind kind)
    {
        int index = SourceCopy.IndexOf(level, kind);
        if (index >= copies.Length)
        {
            throw TooFast();
        }

        lock (copies)
        {
            SourceCopy copy = copies[index] ?? new SourceCopy(this, level, kind);
            Volatile.Write(ref copies[index], copy);
            return copy;
        }
    }
}
