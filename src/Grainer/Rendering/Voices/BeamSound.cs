using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Sources;

namespace Grainer.Rendering.Voices;

/// <summary>Reads a field through a grain's beam: the sum of its channels, each read as a mono source is.</summary>
internal static unsafe class BeamSound
{
    private const int ChunkFrames = Voice.PartFrames;

    /// <summary>As <see cref="SampledSource.Multiply"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Multiply<T>(
        in VoicePart part, SampledSource source, double position, double speed, float* target, int count, bool isBest)
        where T : unmanaged, ILanes<T>
    {
        for (int start = 0; start < count; start += ChunkFrames)
        {
            var line = new Line<T>(position + (start * speed), speed, isBest);
            Multiply<T, Line<T>>(part, source, line, target + start, Math.Min(ChunkFrames, count - start));
        }
    }

    /// <summary>The same for one part, along a reading that multiplies a target by one channel.</summary>
    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    public static void Multiply<T, TReading>(
        in VoicePart part, SampledSource source, TReading reading, float* target, int count)
        where T : unmanaged, ILanes<T>
        where TReading : IReading
    {
        const int Room = ChunkFrames + (2 * Lanes.MaxCount);
        float* memory = stackalloc float[(2 * Room) + Lanes.MaxCount];
        float* sum = AlignedBuffer.Align(memory), sound = sum + Room;
        Span<float> gains = stackalloc float[source.Channels.Length];
        (double azimuth, double elevation) = part.Draws.Image!.BeamOf(part.Grain)!.Value;
        BeamPattern.Aim(source.Field!, azimuth, elevation, gains);
        new Span<float>(sum, Lanes.Pad(count)).Clear();
        for (int channel = 0; channel < gains.Length; channel++)
        {
            // A beam on the horizon is deaf to nearly half of them.
            if (gains[channel] == 0)
            {
                continue;
            }

            new Span<float>(sound, count).Fill(gains[channel]);
            new Span<float>(sound + count, 2 * Lanes.MaxCount).Clear();
            reading.Multiply(source.Channels[channel], sound, count);
            for (int n = 0; n < count; n += T.Count)
            {
                T.Store(sum + n, T.Load(sum + n) + T.Load(sound + n));
            }
        }

        DrySound.Multiply<T>(target, sum, count);
    }

    /// <summary>A way through a sound.</summary>
    public interface IReading
    {
        void Multiply(SampledSource source, float* target, int count);
    }

    private readonly struct Line<T>(double position, double speed, bool isBest) : IReading
        where T : unmanaged, ILanes<T>
    {
        public void Multiply(SampledSource source, float* target, int count) =>
            source.Multiply<T>(position, speed, target, count, isBest);
    }
}
