using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Rooms;

namespace Grainer.Rendering.Placing;

/// <summary>Takes the sum of many echoes of one shell through that shell's air, and on to their own bus.</summary>
internal sealed unsafe class AirBus<T>(Setup setup) where T : unmanaged, ILanes<T>
{
    private AlignedBuffer line = new(0);
    private AlignedBuffer?[] held = [];

    /// <summary>Empties <see cref="Setup.AirBus"/>, which sounds between two frames from the job's block.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Drain(Job job, int start, int end, float[] filter, int bus)
    {
        // The mixer may have touched a page for the silent edge of a tile.
        int first = BlockOf(start - TapMixer.TileFrames), blocks = BlockOf(end + TapMixer.TileFrames) + 1 - first;
        held = held.Length < blocks ? new AlignedBuffer?[2 * blocks] : held;
        for (int i = 0; i < blocks; i++)
        {
            held[i] = job.Pages.Take(job.Block + first + i, setup.AirBus);
        }

        int reach = filter.Length - 1, from = (start - reach) & -Air.Run, to = (end + reach + Air.Run - 1) & -Air.Run;
        int margin = Lanes.Pad(reach), channels = 4 * setup.Quads(setup.AirBus);
        line = line.AtLeast(channels * (Block.Frames + (2 * margin)));
        for (int count; from < to; from += count)
        {
            int inBlock = from & (Block.Frames - 1);
            count = Math.Min(to - from, Block.Frames - inBlock);
            float* target = job.Pages[job.Block + BlockOf(from), bus].Pointer + inBlock;
            int stride = count + (2 * margin);
            Gather(from - margin - (first * Block.Frames), stride, blocks, channels);
            for (int channel = 0; channel < channels; channel++, target += Block.Frames)
            {
                Air.Add<T>(filter, line.Pointer + (channel * stride) + margin, target, count);
            }
        }

        foreach (AlignedBuffer? page in held.AsSpan(0, blocks))
        {
            if (page is not null)
            {
                job.Pages.Return(page);
            }
        }
    }

    private static int BlockOf(int frame) => (frame & -Block.Frames) / Block.Frames;

    /// <summary>Joins frames of the held pages into a row for each channel.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Gather(int from, int frames, int blocks, int channels)
    {
        for (int done = 0, count; done < frames; done += count)
        {
            int block = BlockOf(from + done), inBlock = (from + done) & (Block.Frames - 1);
            count = Math.Min(frames - done, Block.Frames - inBlock);
            float* source = (uint)block < (uint)blocks && held[block] is { } page ? page.Pointer : null;
            for (int channel = 0; channel < channels; channel++)
            {
                float* row = line.Pointer + (channel * frames) + done, at = source + (channel * Block.Frames) + inBlock;
                for (nint n = 0; n < count; n += T.Count)
                {
                    T.Store(row + n, source is null ? default : T.Load(at + n));
                }
            }
        }
    }
}
