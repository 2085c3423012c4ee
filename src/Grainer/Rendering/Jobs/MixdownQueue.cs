using System.Runtime.ExceptionServices;
using Grainer.Dsp;
using Grainer.Rendering.Placing;

namespace Grainer.Rendering.Jobs;

/// <summary>
/// Blocks that are complete and wait for the mixdown. The threads that render jobs mix them down in between, in
/// order and one at a time, so the reading thread can go on cutting. What none has taken on, the reader does itself.
/// </summary>
internal sealed class MixdownQueue : IDisposable
{
    private readonly Mixdown mixdown;
    private readonly PagePool pool;
    private readonly (Pages Pages, float[] Frames)[] ring;
    private readonly long firstBlock;
    private readonly Lock gate = new();

    // Blocks are counted from the first: those that the reader has taken, those mixed down, and those added.
    private long taken, mixed, added;
    private ExceptionDispatchInfo? failure;
    private bool disposed;

    /// <param name="mixdown">No other thread may use it while blocks wait.</param>
    /// <param name="pool">Where the pages come from.</param>
    /// <param name="firstBlock">The block that is added first.</param>
    /// <param name="length">The most blocks that wait.</param>
    public MixdownQueue(Mixdown mixdown, PagePool pool, long firstBlock, int length)
    {
        (this.mixdown, this.pool, this.firstBlock) = (mixdown, pool, firstBlock);
        ring = new (Pages, float[])[length];
        for (int i = 0; i < length; i++)
        {
            ring[i] = (new Pages(pool), new float[mixdown.Decoder.Channels * Block.Frames]);
        }
    }

    /// <summary>The block to be added next.</summary>
    public long NextBlock => firstBlock + added;

    public bool HasRoom => added - taken < ring.Length;

    /// <summary>The output of the block last taken, until another is added.</summary>
    public ReadOnlySpan<float> Frames => ring[(taken - 1) % ring.Length].Frames;

    /// <summary>Takes the next block off a timeline.</summary>
    public void Add(Pages timeline)
    {
        timeline.MoveBlockTo(ring[added % ring.Length].Pages, NextBlock);
        Volatile.Write(ref added, added + 1);
    }

    /// <summary>Makes the oldest block's output the <see cref="Frames"/>.</summary>
    public void Take()
    {
        if (Volatile.Read(ref mixed) == taken)
        {
            lock (gate)
            {
                if (mixed == taken)
                {
                    MixNext();
                }

                failure?.Throw();
            }
        }

        taken++;
    }

    /// <summary>Mixes down the blocks that wait, unless another thread is at it.</summary>
    public void Help()
    {
        for (bool goesOn = true; goesOn && Volatile.Read(ref mixed) < Volatile.Read(ref added) && gate.TryEnter();)
        {
            goesOn = MixNext();
            gate.Exit();
        }
    }

    /// <summary>Waits for the block under way, and drops the others.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
        }
    }

    // Called under the lock.
    private bool MixNext()
    {
        if (disposed || failure is not null || mixed == Volatile.Read(ref added))
        {
            return false;
        }

        try
        {
            (Pages pages, float[] frames) = ring[mixed % ring.Length];
            mixdown.Process(pages, pool, firstBlock + mixed);
            mixdown.Frames.CopyTo(frames);
            Volatile.Write(ref mixed, mixed + 1);
            return true;
        }
        catch (Exception exception)
        {
            // It belongs to the reading thread.
            failure = ExceptionDispatchInfo.Capture(exception);
            return false;
        }
    }
}
