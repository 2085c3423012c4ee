using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Partials.Synthesis;
using Grainer.Sources;

namespace Grainer.Rendering.Voices;

/// <summary>The <see cref="DrySound"/> of gliding grains without bins. One thread may use it at a time.</summary>
internal sealed unsafe class GlidingSound<T>(Setup setup) where T : unmanaged, ILanes<T>
{
    private readonly GlidePath path = new(setup.IsBest);
    private readonly SineBender bender = new();
    private readonly AlignedBuffer sines = new(Voice.PartFrames + Lanes.MaxCount);

    /// <summary>Writes a part and then one vector of zeros, and moves its checkpoint's glide on to its end.</summary>
    /// <param name="part">It has no ring.</param>
    /// <param name="state">At the part's start.</param>
    /// <param name="target">Null if only the checkpoint is wanted.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Write(in VoicePart part, Checkpoint state, float* target)
    {
        var sampled = setup.Sources[part.Grain.Source] as SampledSource;
        bool isSynthesized = setup.Sources[part.Grain.Source] is PartialSource;
        int from = part.Index * part.Voice.PartLength, count = part.Length;
        double age = part.Voice.Age + from;
        (double, double) known = (from == 0 ? -Math.Max(age, 0) : 0, state.Travel);
        path.Trace(part.Bend, setup.Rate, age, count, known, isSigned: !isSynthesized);
        state.Travel = path.End;
        if (target is not null)
        {
            setup.Envelopes[part.Grain.Envelope].Write<T>(
                target, count, age, part.Grain.Duration * setup.Rate, (float)part.Grain.Gain);
        }

        if (isSynthesized)
        {
            Synthesize(part, from, state, target);
        }
        else if (target is not null && sampled is null)
        {
            LiveSound.Multiply<T>(setup, part, path, target);
        }
        else if (target is not null && sampled is not null)
        {
            var reading = new Reading(
                path, (double)sampled.Rate / setup.Rate, part.Grain.Position * sampled.Rate, setup.IsBest);
            if (sampled.Field is null)
            {
                reading.Multiply(sampled, target, count);
            }
            else
            {
                BeamSound.Multiply<T, Reading>(part, sampled, reading, target, count);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Synthesize(in VoicePart part, int from, Checkpoint state, float* target)
    {
        // The partials are played at the drawn pitch and bent from there, unless that leaves nothing to bend.
        PartialSynthesizer synthesizer = ((PartialSource)setup.Sources[part.Grain.Source]).Synthesizer;
        PartialVoice voice = part.Draws.Partials.VoiceOf(part.Grain, part.Grain.Pitch);
        voice = voice with { Pitch = voice.Pitch < 1e-6 ? 1 : voice.Pitch, Noise = target is null ? 0 : voice.Noise };
        int count = part.Length, chosen = voice.Partials.Among(synthesizer.Model.Partials.Count);
        double scale = 1 / voice.Pitch, gained = from == 0 ? (path.Pieces[0].Curve.C0 * scale) - part.Voice.Age : 0;
        bender.Begin(sines.Pointer, chosen, state.Leads, gained, isHeard: target is not null);
        for (int i = 0; i < path.Pieces.Length; i++)
        {
            bender.Extend(path.Pieces[i].Curve.Times(scale), path.Pieces[i].Count, path.After(i) * scale);
        }

        sines.Span[..Lanes.Pad(count)].Clear();
        synthesizer.Add<T>(sines.Pointer, count, from, part.Voice.Age, setup.Rate, voice, bender);
        state.Leads = bender.Leads;
        if (target is not null)
        {
            DrySound.Multiply<T>(target, sines.Pointer, count);
        }
    }

    /// <summary>The traced path, in a source at so many times the output's rate, from one of its samples.</summary>
    private readonly struct Reading(GlidePath path, double speed, double start, bool isBest) : BeamSound.IReading
    {
        [MethodImpl(Lanes.Inline)]
        public void Multiply(SampledSource source, float* target, int count)
        {
            foreach (ref readonly GlidePath.Piece piece in path.Pieces)
            {
                Quintic curve = piece.Curve.Times(speed, start);
                GlidingRead.Multiply<T>(source, curve, target + piece.Start, piece.Count, piece.Start == 0, isBest);
            }
        }
    }
}
