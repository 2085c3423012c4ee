using Grainer.Dsp;
using Grainer.Live.Takes;

namespace Grainer.Live.Input;

/// <summary>Records a performance's input just as far ahead of its output as the grains of its takes read.</summary>
/// <param name="device">The input, unless sounds stand in for it.</param>
/// <param name="rate">Frames a second.</param>
/// <param name="start">The frame of the piece at which the performance and the input start.</param>
internal sealed class InputRecorder(IInputDevice? device, int rate, long start)
{
    private volatile float[] block = [];

    // On the performance's clock.
    private long recorded;

    /// <summary>The inputs for a new take, whose piece would have begun at a frame of the performance.</summary>
    /// <exception cref="GrainerException">The device refuses.</exception>
    public TakeInputs InputsFor(Holds holds, Take? before, long origin)
    {
        var inputs = new TakeInputs(holds.Score, device, before?.Inputs);
        Place(inputs, origin);
        if (block.Length == 0 && device?.Channels > 0)
        {
            block = new float[Block.Frames * device.Channels];
        }

        return inputs;
    }

    public void Place(TakeInputs inputs, long origin) => inputs.StartAt((double)(start + origin) / rate);

    /// <summary>Whether the input has come that the takes need for so many frames from the clock on.</summary>
    public bool Has(List<Take> takes, long clock, int frames) =>
        block.Length == 0 || device!.Has((int)Math.Max(0, Needed(takes, clock, frames) - recorded));

    /// <summary>Records that input.</summary>
    public void Record(List<Take> takes, Take present, long clock, int frames)
    {
        present.Inputs.Lead((double)(start + recorded) / rate);
        long needed = Needed(takes, clock, frames);
        for (int count; recorded < needed && block.Length > 0; recorded += count)
        {
            count = (int)Math.Min(needed - recorded, Block.Frames);
            Span<float> heard = block.AsSpan(0, count * device!.Channels);
            device.Read(heard);
            foreach (Take take in takes)
            {
                take.Inputs.Record(start + recorded, heard, device.Channels);
            }
        }

        recorded = Math.Max(recorded, needed);
    }

    // While no take has an input, an open device is still emptied.
    private static long Needed(List<Take> takes, long clock, int frames)
    {
        long end = clock + frames, needed = end;
        foreach (Take take in takes)
        {
            long own = end - Math.Max(take.Start, clock);
            needed = take.Inputs.Any && own > 0 ? Math.Max(needed, take.InputUpTo(own)) : needed;
        }

        return needed;
    }
}
