using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Sources.Live;

namespace Grainer.Rendering.Voices;

/// <summary>Reads a live input for the voices of its grains.</summary>
internal static unsafe class LiveSound
{
    /// <summary>The parts of a voice that reads just behind the input. Each is a wait for so much of that.</summary>
    public const int PartFrames = 256;

    /// <summary>The frames that the filters need beyond a read point, up to a pitch of 2.</summary>
    public const int FilterFrames = 96;

    /// <summary>Whether a part of the usual length would need input that has not come.</summary>
    [MethodImpl(Lanes.Inline)]
    public static bool IsClose(in ScheduledGrain grain, int rate) => grain.Headroom * rate < Voice.PartFrames;

    /// <summary>Multiplies an envelope by the sound at a steady pitch, from an age in frames at a rate.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Multiply<T>(
        Setup setup, in VoicePart part, double pitch, double age, int rate, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        TapeReader reader = Open(setup, part, out double start, out int tapeRate);
        double speed = pitch * tapeRate / rate;
        reader.Multiply<T>(start + (age * speed), speed, target, count);
    }

    /// <summary>Multiplies a part's envelope by the sound along a glide.</summary>
    public static void Multiply<T>(Setup setup, in VoicePart part, GlidePath path, float* target)
        where T : unmanaged, ILanes<T>
    {
        TapeReader reader = Open(setup, part, out double start, out int tapeRate);
        foreach (ref readonly GlidePath.Piece piece in path.Pieces)
        {
            Quintic curve = piece.Curve.Times((double)tapeRate / setup.Rate, start);
            GlidingRead.Multiply<T, TapeReader>(reader, curve, target + piece.Start, piece.Count, isFresh: false);
        }
    }

    private static TapeReader Open(Setup setup, in VoicePart part, out double start, out int rate)
    {
        ref readonly ScheduledGrain grain = ref part.Grain;
        Playhead playhead = ((LiveInput)setup.Sources[grain.Source]).Playhead!;
        rate = playhead.Tape.Rate;
        start = (grain.RecordingEnd - grain.Position) * rate;
        double played = (double)(part.Start + part.Length - part.Voice.DryStart) / setup.Rate;
        return playhead.Reader(grain.RecordingEnd, grain.Time + Math.Max(played, 0));
    }
}
