using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Rendering.Placing.Flights;
using Grainer.Rendering.Voices;
using Grainer.Rooms;
using Grainer.Scheduling;

namespace Grainer.Rendering.Placing;

/// <summary>Gives each voice of a group its direct sound, its echoes and its share of the reverb.</summary>
internal sealed unsafe partial class Spatializer<T>(Setup setup) : IPlacer where T : unmanaged, ILanes<T>
{
    private readonly TapMixer<T> mixer = new();
    private readonly AirCopies<T>? airCopies = setup.Air is { } air ? new(air) : null;

    // For each vector of taps: x, y, z and gain; and then, in the other buffer, the gain of each channel.
    private AlignedBuffer places = new(0), gains = new(0);
    private Emitter[] emitters = [];

    // The grains' own points, then those of each image in turn. Doubles keep an echo's delay on the right frame.
    private double[] points = [];

    // Made when the first grain moves.
    private FlightMixer<T>? flights;
    private SoundPath[] paths = [];

    [MethodImpl(Lanes.Kernel)]
    public void Place(ReadOnlySpan<VoicePart> group, float* voices, int[] offsets, Job job)
    {
        Reserve(group.Length);
        airCopies?.Clear();
        int directStride = Stride(setup.Order);
        bool anyFlies = false;
        for (int i = 0; i < group.Length; i++)
        {
            ref readonly VoicePart part = ref group[i];
            ref Emitter emitter = ref emitters[i];
            (double x, double y, double z) = PointOf(part.Grain);
            (points[3 * i], points[(3 * i) + 1], points[(3 * i) + 2]) = (x, y, z);
            emitter.Index = i;
            emitter.Sound = voices + offsets[i];
            emitter.Offset = offsets[i];
            emitter.Start = (int)(part.Start - (job.Block * Block.Frames));
            emitter.Length = part.Length;
            emitter.Distance = part.Grain.Distance;
            anyFlies |= emitter.Flies = part.Flies;
            if (emitter.Flies)
            {
                continue;
            }

            AddTap(emitter, 0, x, y, z, setup.Gain, directStride, airCopies);
            if (setup.SplitsOrders && emitter.Distance < 1)
            {
                MakePlaneWave(emitter.Distance);
            }
        }

        Pan(setup.Order, airCopies is null ? voices : airCopies.Pointer, job, setup.DirectBus);
        if (setup.SplitsOrders)
        {
            AddNearShares(group.Length);
            Pan(1, airCopies is null ? voices : airCopies.Pointer, job, setup.NearBus);
        }

        if (setup.Room.Images.Length > 0)
        {
            Mirror(group, job);
            PlaceEchoes(group.Length, voices, job);
        }

        for (int i = 0; anyFlies && i < group.Length; i++)
        {
            if (emitters[i].Flies)
            {
                (flights ??= new(setup)).Mix(group[i], emitters[i].Sound, PathsOf(emitters[i], group.Length), job);
            }
        }

        if (setup.Send != 0)
        {
            Send(group, voices, job);
        }
    }

    private static int Stride(int order) => 4 * Setup.QuadsOf(order);

    /// <summary>Where a tap's first number is, when each vector of taps has so many vectors of numbers.</summary>
    [MethodImpl(Lanes.Inline)]
    private static int Slot(int tap, int vectors) => ((tap & -T.Count) * vectors) + (tap & (T.Count - 1));

    [MethodImpl(Lanes.Inline)]
    private static (double X, double Y, double Z) PointOf(in ScheduledGrain grain)
    {
        (double left, double front) = PortableMath.SinCos(grain.Azimuth);
        (double up, double flat) = PortableMath.SinCos(grain.Elevation);
        return (grain.Distance * flat * front, grain.Distance * flat * left, grain.Distance * up);
    }

    /// <summary>Jitter can move a wall past a grain close to it, and no echo may come early.</summary>
    [MethodImpl(Lanes.Inline)]
    private static int Lag(in Emitter emitter, double x, double y, double z, int rate)
    {
        int delay = Reflections.Frames(Math.Sqrt((x * x) + (y * y) + (z * z)) - emitter.Distance, rate);
        return delay & ~(delay >> 31);
    }

    private void Reserve(int voices)
    {
        int images = setup.Room.Images.Length, taps = Lanes.Pad(voices * Math.Max(images, setup.SplitsOrders ? 2 : 1));
        if (emitters.Length < voices)
        {
            emitters = new Emitter[2 * voices];
            points = new double[3 * emitters.Length * (1 + images)];
        }

        mixer.Reserve(taps);
        places = places.AtLeast(4 * taps);
        gains = gains.AtLeast(Math.Max(Stride(setup.Order) * Lanes.Pad(voices), Stride(setup.EchoOrder) * taps));
    }

    [MethodImpl(Lanes.Inline)]
    private void AddTap(
        in Emitter emitter, int delay, double x, double y, double z, double gain, int stride, AirCopies<T>? copies)
    {
        float* place = places.Pointer + Slot(mixer.Count, 4);
        (place[0], place[T.Count]) = ((float)x, (float)y);
        (place[2 * T.Count], place[3 * T.Count]) = ((float)z, (float)gain);
        (int offset, int reach) = copies is null
            ? (emitter.Offset, 0)
            : copies.Of(emitter.Index, emitter.Sound, emitter.Length, Math.Sqrt((x * x) + (y * y) + (z * z)));
        mixer.Add(offset, emitter.Start + delay - reach, emitter.Length + (2 * reach), Slot(mixer.Count, stride));
    }

    /// <summary>
    /// Within one metre a grain's high degrees fade. Where orders are split, the share d² of it stays a whole plane
    /// wave, and the rest is of first order. This turns the last tap into that share.
    /// </summary>
    private void MakePlaneWave(double distance)
    {
        // The panner gives a tap at one metre the level 1 / 1.1.
        float* place = places.Pointer + Slot(mixer.Count - 1, 4);
        place[3 * T.Count] *= (float)(distance * distance * 1.1 / (0.1 + distance));
        for (int axis = 0; axis < 3; axis++)
        {
            place[axis * T.Count] /= (float)Math.Max(distance, 1e-9);
        }
    }

    /// <summary>Each near grain, less its plane wave.</summary>
    private void AddNearShares(int voices)
    {
        for (int i = 0; i < voices; i++)
        {
            if (emitters[i].Distance < 1 && !emitters[i].Flies)
            {
                (double x, double y, double z) = (points[3 * i], points[(3 * i) + 1], points[(3 * i) + 2]);
                AddTap(emitters[i], 0, x, y, z, setup.Gain, Stride(1), airCopies);
                AddTap(emitters[i], 0, x, y, z, -setup.Gain, Stride(1), airCopies);
                MakePlaneWave(emitters[i].Distance);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Pan(int order, float* sounds, Job job, int bus)
    {
        int stride = Stride(order), channels = Harmonics.ChannelCount(order);
        T* place = (T*)places.Pointer, gain = (T*)gains.Pointer;
        for (int tap = 0; tap < mixer.Count; tap += T.Count, place += 4, gain += stride)
        {
            Panner.Place(order, place[0], place[1], place[2], place[3], gain);
            for (int channel = 0; channel < stride; channel++)
            {
                gain[channel] = channel < channels ? Faint.Clear(gain[channel], Faint.Factor) : default;
            }
        }

        mixer.Mix(sounds, gains.Pointer, stride / 4, job, bus);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Mirror(ReadOnlySpan<VoicePart> group, Job job)
    {
        for (int i = 0; i < group.Length; i++)
        {
            // Walls move by the grain's time and place alone, so a listed grain has the echoes that it had in its
            // stream, and the bands of one sound have the same ones.
            ref readonly ScheduledGrain grain = ref group[i].Grain;
            ulong when = Hash.Combine(setup.Seed, BitConverter.DoubleToUInt64Bits(grain.Time));
            double where = points[3 * i] + (Math.E * points[(3 * i) + 1]) + (Math.PI * points[(3 * i) + 2]);
            emitters[i].Seed = Hash.Combine(when, BitConverter.DoubleToUInt64Bits(where + 1));
            emitters[i].SidesPassed = setup.Room.SidesPassed(points[3 * i], points[(3 * i) + 1], points[(3 * i) + 2]);
            job.SidesPassed |= emitters[i].SidesPassed;
        }

        ImageSource[] images = setup.Room.Images;
        int row = 3 * group.Length;
        for (int index = 0; index < images.Length; index++)
        {
            ImageSource image = images[index];
            Span<double> mirrored = points.AsSpan((index + 1) * row, row);
            points.AsSpan((image.Parent + 1) * row, row).CopyTo(mirrored);
            for (int i = 0; i < group.Length; i++)
            {
                double draw = (2 * Hash.Unit(Hash.Combine(emitters[i].Seed, (ulong)index))) - 1;
                ref double across = ref mirrored[(3 * i) + image.Axis];
                across = (2 * image.Offset * (1 + (image.Jitter * draw))) - across;
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void PlaceEchoes(int count, float* voices, Job job)
    {
        if (setup.Air is { } air)
        {
            PlaceEchoesInAir(count, voices, job, air);
            return;
        }

        for (int bus = 0; bus < setup.Room.Buses.Length; bus++)
        {
            AddEchoes(count, setup.Room.Buses[bus].Images);
            Pan(setup.EchoOrder, voices, job, bus);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddEchoes(int voices, List<int> indices)
    {
        int stride = Stride(setup.EchoOrder), rate = setup.Rate;
        for (int n = 0; n < indices.Count; n++)
        {
            ImageSource image = setup.Room.Images[indices[n]];
            ReadOnlySpan<double> mirrored = points.AsSpan((indices[n] + 1) * 3 * voices, 3 * voices);
            double gain = setup.Gain * image.Reflection;
            for (int i = 0; i < voices; i++)
            {
                ref readonly Emitter emitter = ref emitters[i];
                if ((emitter.SidesPassed & image.Sides) == 0 && !emitter.Flies)
                {
                    double x = mirrored[3 * i], y = mirrored[(3 * i) + 1], z = mirrored[(3 * i) + 2];
                    AddTap(emitter, Lag(emitter, x, y, z, rate), x, y, z, gain, stride, null);
                }
            }
        }
    }

    /// <summary>A moving grain's direct path, and those of the images that it has at its start.</summary>
    [MethodImpl(Lanes.Kernel)]
    private ReadOnlySpan<SoundPath> PathsOf(in Emitter emitter, int voices)
    {
        paths = paths.Length > 0 ? paths : new SoundPath[1 + setup.Room.Images.Length];
        paths[0] = new SoundPath(new Point(1, 1, 1), default, 0, setup.Gain, setup.DirectBus, setup.Order);
        int count = 1, own = 3 * emitter.Index;
        var start = new Point(points[own], points[own + 1], points[own + 2]);
        for (int bus = 0; bus < setup.Room.Buses.Length; bus++)
        {
            foreach (int index in setup.Room.Buses[bus].Images)
            {
                ref readonly ImageSource image = ref setup.Room.Images[index];
                if ((emitter.SidesPassed & image.Sides) == 0)
                {
                    int at = ((index + 1) * 3 * voices) + own;
                    var mirrored = new Point(points[at], points[at + 1], points[at + 2]);
                    int lag = Lag(emitter, mirrored.X, mirrored.Y, mirrored.Z, setup.Rate);
                    double gain = setup.Gain * image.Reflection;
                    var path = new SoundPath(image.Flips, default, lag, gain, bus, setup.EchoOrder);
                    paths[count++] = path with { Offset = mirrored - path.ImageOf(start) };
                }
            }
        }

        return paths.AsSpan(0, count);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Send(ReadOnlySpan<VoicePart> group, float* voices, Job job)
    {
        for (int i = 0; i < group.Length; i++)
        {
            ref readonly Emitter emitter = ref emitters[i];
            gains.Pointer[Slot(i, 4)] = Faint.Gain(setup.Gain * setup.Send * group[i].Grain.Send);
            int start = emitter.Start - group[i].Voice.Travel + setup.SendDelay;
            mixer.Add(emitter.Offset, start, emitter.Length, Slot(i, 4));
        }

        mixer.MixMono(voices, gains.Pointer, job, setup.SendBus);
    }

    /// <summary>What the taps of one voice share.</summary>
    private struct Emitter
    {
        public float* Sound;
        public int Index;
        public double Distance;
        public ulong Seed;
        public int Offset;
        public int Start;
        public int Length;
        public int SidesPassed;
        public bool Flies;
    }
}
