using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Rendering.Placing.Flights;
using Grainer.Rendering.Voices;
using Grainer.Scheduling;

namespace Grainer.Rendering.Placing;

/// <summary>
/// Places voices that are channels of fields. A turn spreads a channel over those of its own degree and no others, so
/// each degree is mixed by itself. There are no echoes, and W alone feeds the reverb.
/// </summary>
internal sealed unsafe class FieldPlacer<T>(Setup setup) : IPlacer where T : unmanaged, ILanes<T>
{
    private readonly TapMixer<T> mixer = new();
    private readonly AirCopies<T>? airCopies = setup.Air is { } air ? new(air) : null;
    private readonly AlignedBuffer channels = new(2 * FieldTurn.MostChannels * T.Count);
    private AlignedBuffer azimuths = new(0), elevations = new(0), gains = new(0);
    private FlightMixer<T>? flights;

    [MethodImpl(Lanes.Kernel)]
    public void Place(ReadOnlySpan<VoicePart> group, float* voices, int[] offsets, Job job)
    {
        int taps = Lanes.Pad(group.Length);
        mixer.Reserve(taps);
        (azimuths, elevations) = (azimuths.AtLeast(taps), elevations.AtLeast(taps));
        foreach (int order in setup.Images.FieldOrders)
        {
            for (int degree = 0; degree <= order; degree++)
            {
                Mix(group, voices, offsets, job, order, degree);
            }
        }

        for (int i = 0; i < group.Length; i++)
        {
            if (group[i].Flies)
            {
                int order = setup.Images[group[i].Grain.Source].Order;
                var path = new SoundPath(new Point(1, 1, 1), default, 0, setup.Gain, setup.FieldBus(order), order);
                (flights ??= new(setup)).Mix(group[i], voices + offsets[i], [path], job);
            }
        }

        if (setup.Send != 0)
        {
            Send(group, voices, offsets, job);
        }
    }

    /// <summary>Where a tap's first gain is, when each vector of taps has so many vectors of gains.</summary>
    private static int Slot(int tap, int vectors) => ((tap & -T.Count) * vectors) + (tap & (T.Count - 1));

    private static int StartOf(in VoicePart part, Job job) => (int)(part.Start - (job.Block * Block.Frames));

    /// <summary>Mixes the still channels of one degree, of the fields of one order.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Mix(ReadOnlySpan<VoicePart> group, float* voices, int[] offsets, Job job, int order, int degree)
    {
        int first = degree * degree, count = (2 * degree) + 1, firstQuad = first / 4;
        int quads = Setup.QuadsOf(degree) - firstQuad, stride = 4 * quads, skipped = first % 4;
        gains = gains.AtLeast(stride * Lanes.Pad(group.Length));
        gains.Span[..(stride * Lanes.Pad(group.Length))].Clear();
        airCopies?.Clear();
        for (int i = 0; i < group.Length; i++)
        {
            ref readonly VoicePart part = ref group[i];
            ref readonly ScheduledGrain grain = ref part.Grain;
            ImageChannels.Role role = setup.Images[grain.Source];
            if (part.Flies || role.Order != order || (uint)(role.Component - first) >= count)
            {
                continue;
            }

            int tap = mixer.Count, slot = Slot(tap, stride);
            azimuths.Pointer[tap] = (float)(Rotation.Shortest(grain.Azimuth) / 360);
            elevations.Pointer[tap] = (float)(Rotation.Shortest(grain.Elevation) / 360);
            gains.Pointer[slot + ((skipped + role.Component - first) * T.Count)] =
                (float)(setup.Gain / (Panner.DistanceOffset + grain.Distance));
            (int offset, int reach) =
                airCopies?.Of(i, voices + offsets[i], part.Length, grain.Distance) ?? (offsets[i], 0);
            mixer.Add(offset, StartOf(part, job) - reach, part.Length + (2 * reach), slot);
        }

        AxisCycle.Term[][] cycle = AxisCycle.Of(degree);
        for (int tap = 0; tap < mixer.Count; tap += T.Count)
        {
            Span<float> column = gains.Span.Slice((tap * stride) + (skipped * T.Count), count * T.Count);
            column.CopyTo(channels.Span);
            FieldTurn.Apply(
                cycle, (T*)channels.Pointer, T.Load(azimuths.Pointer + tap), T.Load(elevations.Pointer + tap));
            channels.Span[..column.Length].CopyTo(column);
        }

        float* sounds = airCopies is null ? voices : airCopies.Pointer;
        mixer.Mix(sounds, gains.Pointer, quads, job, setup.FieldBus(order), firstQuad);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Send(ReadOnlySpan<VoicePart> group, float* voices, int[] offsets, Job job)
    {
        for (int i = 0; i < group.Length; i++)
        {
            ref readonly VoicePart part = ref group[i];
            if (setup.Images[part.Grain.Source].Component == 0)
            {
                gains.Pointer[Slot(i, 4)] = Faint.Gain(setup.Gain * setup.Send * part.Grain.Send);
                int start = StartOf(part, job) - part.Voice.Travel + setup.SendDelay;
                mixer.Add(offsets[i], start, part.Length, Slot(i, 4));
            }
        }

        mixer.MixMono(voices, gains.Pointer, job, setup.SendBus);
    }
}
