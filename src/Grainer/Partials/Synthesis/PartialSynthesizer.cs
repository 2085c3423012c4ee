using System.Buffers;
using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Partials.Synthesis;

/// <summary>Turns a model into sound. It keeps no state between calls, so any thread can make any stretch.</summary>
/// <param name="model">The model.</param>
/// <param name="loops">Whether it repeats beyond its ends. If not, it is silent there.</param>
internal sealed unsafe class PartialSynthesizer(PartialModel model, bool loops = false)
{
    // Noise levels, gates and cross-synthesis are worked out at every so many frames, with straight lines between.
    private const int ControlFrames = 128;
    private const int ChunkFrames = 8192;

    private readonly Timeline timeline = new(model.Duration, loops);
    private readonly Oscillator?[] oscillators = new Oscillator?[model.Partials.Count];

    public PartialModel Model => model;

    /// <summary>Of each partial, in Hz.</summary>
    public double[] MeanFrequencies => field ??= [.. model.Partials.Select(partial => partial.MeanFrequency())];

    private double Largest => field > 0 ? field : field = model.LargestAmplitude();

    /// <summary>Adds the sound, from a frame on, to the output.</summary>
    public void Render(Span<float> output, long firstFrame, int rate, PartialVoice voice)
    {
        float* memory = stackalloc float[ChunkFrames + (2 * Lanes.MaxCount)];
        float* chunk = AlignedBuffer.Align(memory);
        for (int n = 0; n < output.Length; n += ChunkFrames)
        {
            Span<float> part = output.Slice(n, Math.Min(ChunkFrames, output.Length - n));
            part.CopyTo(new Span<float>(chunk, ChunkFrames));
            switch (Lanes.Width)
            {
                case 512:
                    Add<Lanes512>(chunk, part.Length, firstFrame + n, 0, rate, voice);
                    break;
                case 256:
                    Add<Lanes256>(chunk, part.Length, firstFrame + n, 0, rate, voice);
                    break;
                default:
                    Add<Lanes128>(chunk, part.Length, firstFrame + n, 0, rate, voice);
                    break;
            }

            new Span<float>(chunk, part.Length).CopyTo(part);
        }
    }

    /// <summary>Adds the sound to a target that has a vector to spare.</summary>
    /// <param name="target">Takes the sound.</param>
    /// <param name="count">Its frames.</param>
    /// <param name="frame">The first of them, counted from the voice's start.</param>
    /// <param name="age">By how much of a frame the voice starts before frame 0.</param>
    /// <param name="rate">Frames a second.</param>
    /// <param name="voice">How to play.</param>
    /// <param name="bender">Bends the partials over these frames, if they glide.</param>
    public void Add<T>(
        float* target, int count, long frame, double age, int rate, in PartialVoice voice, SineBender? bender = null)
        where T : unmanaged, ILanes<T>
    {
        if (voice.Sines != 0 && voice.Gate is null && voice.Other is null)
        {
            AddSines<T>(target, count, frame + age, rate, voice, shaper: default, bender);
        }
        else if (voice.Sines != 0)
        {
            AddShapedSines<T>(target, count, frame + age, rate, voice, bender);
        }

        for (int i = 0; voice.Noise != 0 && i < voice.NoiseBands.Among(model.Noise.Count); i++)
        {
            AddNoise<T>(target, count, frame, rate, voice, voice.NoiseBands[i]);
        }
    }

    private void AddShapedSines<T>(
        float* target, int count, double frame, int rate, in PartialVoice voice, SineBender? bender)
        where T : unmanaged, ILanes<T>
    {
        int size = 2 * (voice.Other?.Model.Partials.Count ?? 0);
        double[] memory = ArrayPool<double>.Shared.Rent(2 * size);
        Snapshot last = OtherAt(voice, frame / rate, memory);
        for (int n = 0, half = 1; n < count; n += ControlFrames, half ^= 1)
        {
            int length = Math.Min(ControlFrames, count - n);
            Snapshot first = last;
            last = OtherAt(voice, (frame + n + length) / rate, memory.AsSpan(half * size));
            AddSines<T>(target + n, length, frame + n, rate, voice, new(voice, Largest, first, last), bender);
        }

        ArrayPool<double>.Shared.Return(memory);

        static Snapshot OtherAt(scoped in PartialVoice voice, double age, Span<double> memory) =>
            voice.Other is { } other
            ? new Snapshot(other.Model, other.timeline.Fold(voice.OtherPosition + (voice.Speed * age)).Time, memory)
            : default;
    }

    [SkipLocalsInit]
    private void AddSines<T>(
        float* target, int count, double frame, int rate, in PartialVoice voice, in AmplitudeShaper shaper,
        SineBender? bender)
        where T : unmanaged, ILanes<T>
    {
        SineRun* runs = stackalloc SineRun[SinePlayer<T>.Batch];
        var player = new SinePlayer<T>(runs, target, count, frame, rate, voice, timeline) { Bender = bender };
        bool hasBand = double.IsFinite(voice.Band.Low);
        for (int i = 0, chosen = voice.Partials.Among(oscillators.Length); i < chosen; i++)
        {
            int number = voice.Partials[i];
            if (!hasBand || (MeanFrequencies[number] >= voice.Band.Low && MeanFrequencies[number] < voice.Band.High))
            {
                // Two threads may make one oscillator at once, and either will do.
                player.Add(oscillators[number] ??= new Oscillator(model.Partials[number], model), shaper, i);
            }
        }

        player.Flush();
        bender?.Flush<T>();
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddNoise<T>(float* target, int count, long frame, int rate, in PartialVoice voice, int band)
        where T : unmanaged, ILanes<T>
    {
        // The top band of a sound that was analysed at a low rate ends where that sound did.
        double low = CriticalBands.Edges[band], high = Math.Min(CriticalBands.Edges[band + 1], model.Rate / 2.0 ?? 1e9);
        BandNoise? noise = null;
        float to = Level(voice, band, (double)frame / rate);
        for (int n = 0, run; n < count && low < Math.Min(high, rate / 2.0); n += run)
        {
            run = Math.Min(ControlFrames - (int)((frame + n) & (ControlFrames - 1)), count - n);
            float from = to;
            to = Level(voice, band, (double)(frame + n + run) / rate);
            if (from != 0 || to != 0)
            {
                noise ??= BandNoise.Of(rate, low, high);
                noise.Add<T>(target + n, frame + n, run, from, to, voice.Seed);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private float Level(in PartialVoice voice, int band, double age)
    {
        double time = timeline.Fold(voice.Position + (voice.Speed * age)).Time;
        return time >= 0 && time <= model.Duration ? (float)(voice.Noise * model.Noise[band].At(time)) : 0;
    }
}
