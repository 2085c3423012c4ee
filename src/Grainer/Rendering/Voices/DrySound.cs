using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Partials.Synthesis;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Rendering.Voices;

/// <summary>A grain before any vocoder: gain × envelope × source.</summary>
internal static unsafe class DrySound
{
    private const int ChunkFrames = 4096;

    /// <summary>
    /// Writes frames of it, counted from the voice's dry start, and then one vector of zeros. They are at the rate of
    /// the part's analysis, which is the output's but for <see cref="Oversampling"/>.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Write<T>(Setup setup, in VoicePart part, double pitch, long from, int count, float* target)
        where T : unmanaged, ILanes<T>
    {
        ref readonly ScheduledGrain grain = ref part.Grain;
        int rate = setup.Rate << part.Doublings;
        double age = (part.Voice.Age * (1 << part.Doublings)) + from;
        setup.Envelopes[grain.Envelope].Write<T>(target, count, age, grain.Duration * rate, (float)grain.Gain);
        if (setup.Sources[grain.Source] is SampledSource source)
        {
            double speed = pitch * source.Rate / rate, position = (grain.Position * source.Rate) + (age * speed);
            if (source.Field is null)
            {
                source.Multiply<T>(position, speed, target, count, setup.IsBest);
            }
            else
            {
                BeamSound.Multiply<T>(part, source, position, speed, target, count, setup.IsBest);
            }
        }
        else if (setup.Sources[grain.Source] is LiveInput)
        {
            LiveSound.Multiply<T>(setup, part, pitch, age, rate, target, count);
        }
        else
        {
            Synthesize<T>(setup, part, pitch, from, count, target);
        }
    }

    /// <summary>Multiplies whole vectors of an envelope by a sound.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Multiply<T>(float* envelope, float* sound, int count) where T : unmanaged, ILanes<T>
    {
        for (int n = 0; n < count; n += T.Count)
        {
            T.Store(envelope + n, T.Load(envelope + n) * T.Load(sound + n));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Synthesize<T>(Setup setup, in VoicePart part, double pitch, long from, int count, float* target)
        where T : unmanaged, ILanes<T>
    {
        PartialSynthesizer synthesizer = ((PartialSource)setup.Sources[part.Grain.Source]).Synthesizer;
        PartialVoice voice = part.Draws.Partials.VoiceOf(part.Grain, pitch);
        int factor = 1 << part.Doublings;
        float* memory = stackalloc float[ChunkFrames + (2 * Lanes.MaxCount)];
        float* sound = AlignedBuffer.Align(memory);
        for (int start = 0; start < count; start += ChunkFrames)
        {
            int length = Math.Min(ChunkFrames, count - start);
            new Span<float>(sound, Lanes.Pad(length)).Clear();
            synthesizer.Add<T>(sound, length, from + start, part.Voice.Age * factor, setup.Rate * factor, voice);
            Multiply<T>(target + start, sound, length);
        }
    }
}
