using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Dsp;
using Grainer.Rendering.Placing;
using Grainer.Rendering.Voices;

namespace Grainer.Rendering.Jobs;

/// <summary>One thread's means of rendering jobs.</summary>
internal abstract class Worker
{
    public static Worker Create(Setup setup) => setup.Width switch
    {
        512 => new Worker<Lanes512>(setup),
        256 => new Worker<Lanes256>(setup),
        _ => new Worker<Lanes128>(setup),
    };

    public abstract void Render(Job job);
}

/// <summary>
/// Makes a group of voices that fits the second-level cache, places them all, and takes the next group.
/// </summary>
internal sealed unsafe class Worker<T>(Setup setup) : Worker where T : unmanaged, ILanes<T>
{
    private const int GroupEchoes = 16_384;

    // Each group passes over the pages of every bus, which then cost more than the voices do.
    private readonly int groupFrames = setup.HasCrowdOfBuses ? 4 * GroupFrames : GroupFrames;
    private readonly Spatializer<T> spatializer = new(setup);
    private readonly VoiceMaker<T> maker = new(setup);
    private readonly int[] offsets = new int[Math.Clamp(GroupEchoes / (1 + setup.Room.Images.Length), 16, 512)];
    private readonly List<VoicePart> points = [], fields = [];
    private AlignedBuffer voices = new(0);

    // Processors with AVX-512 have a megabyte of that cache or more, and many others half as much.
    private static int GroupFrames => T.Count == 16 ? 140_000 : 100_000;

    private FieldPlacer<T> FieldPlacer => field ??= new FieldPlacer<T>(setup);

    public override void Render(Job job)
    {
        for (int batch = 0; batch < job.Batches; batch++)
        {
            Render(job.Begin(batch), job);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Render(ReadOnlySpan<VoicePart> batch, Job job)
    {
        if (setup.Images.FieldOrders.Length == 0)
        {
            Render(batch, spatializer, job);
            return;
        }

        points.Clear();
        fields.Clear();
        foreach (ref readonly VoicePart part in batch)
        {
            (setup.Images[part.Grain.Source].IsField ? fields : points).Add(part);
        }

        Render(CollectionsMarshal.AsSpan(points), spatializer, job);
        Render(CollectionsMarshal.AsSpan(fields), FieldPlacer, job);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Render(ReadOnlySpan<VoicePart> rest, IPlacer placer, Job job)
    {
        while (!rest.IsEmpty)
        {
            // The mixer reads a tile past both ends of a voice, so that much silence lies between them.
            int count = 0, length = TapMixer.TileFrames;
            for (; count < rest.Length && count < offsets.Length && length < groupFrames; count++)
            {
                offsets[count] = length;
                length += Lanes.Pad(rest[count].Length) + TapMixer.TileFrames;
            }

            voices = voices.AtLeast(length + TapMixer.TileFrames);
            Sound(rest[..count]);
            placer.Place(rest[..count], voices.Pointer, offsets, job);
            rest = rest[count..];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Sound(ReadOnlySpan<VoicePart> group)
    {
        for (int i = 0; i < group.Length; i++)
        {
            ref readonly VoicePart part = ref group[i];
            float* voice = voices.Pointer + offsets[i];
            int length = part.Length;
            for (int n = 0; n < TapMixer.TileFrames; n += T.Count)
            {
                T.Store(voice + length + n, default);
                T.Store(voice - TapMixer.TileFrames + n, default);
            }

            maker.Add(part, voice);
        }

        maker.Finish();
        for (int i = 0; i < group.Length; i++)
        {
            var voice = new Span<float>(voices.Pointer + offsets[i], group[i].Length);
            setup.Silent.Hear(group[i].Grain.Stream, voice);
            Faint.ClearIfFading(voice, setup.VoiceFloor);
        }
    }
}
