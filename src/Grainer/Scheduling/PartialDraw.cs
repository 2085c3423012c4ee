using Grainer.Dsp;
using Grainer.Partials;
using Grainer.Partials.Synthesis;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Scheduling;

/// <summary>
/// Draws how the grains of a stream play a source made of partials. It has no state, so any thread may use it.
/// </summary>
internal sealed class PartialDraw(Score score, GrainStream stream, DrawKey key)
{
    private readonly Parameter speed = new(stream.Speed, key["speed"]);
    private readonly Parameter sines = new(stream.Sines, key["sines"]), noise = new(stream.Noise, key["noise"]);
    private readonly RangeDraw noiseBands = new(stream.NoiseBands, key["noise-bands"]);
    private readonly Func<double, double>? gate = stream.Gate is { } curve ? curve.At : null;
    private readonly Parameter own = new(stream.Cross?.Own ?? 1, key["cross"]["own"]);
    private readonly Parameter other = new(stream.Cross?.Other ?? 0, key["cross"]["other"]);
    private readonly Parameter? position = stream.Cross?.Position is { } at ? new(at, key["cross"]["position"]) : null;

    private readonly PartialSynthesizer? crossed =
        stream.Cross is { } cross ? ((PartialSource)score.Sources[cross.Source]).Synthesizer : null;

    /// <param name="grain">The grain.</param>
    /// <param name="pitch">The ratio to play at. Below zero the time pointer runs backwards.</param>
    public PartialVoice VoiceOf(in ScheduledGrain grain, double pitch)
    {
        Moment moment = grain.MomentIn(stream);
        BinRange bands = noiseBands.At(moment, CriticalBands.Count);

        // The noise follows from what a grain list holds, so a listed grain sounds as it did in its stream.
        ulong seed = Hash.Combine((ulong)score.Seed, BitConverter.DoubleToUInt64Bits(grain.Time));
        seed = Hash.Combine(seed, BitConverter.DoubleToUInt64Bits(grain.Azimuth + (Math.PI * grain.Elevation)));
        return new PartialVoice
        {
            Position = grain.Position,
            Speed = pitch < 0 ? -speed.At(moment) : speed.At(moment),
            Pitch = Math.Abs(pitch),
            Sines = Math.Abs(sines.At(moment)),
            Noise = Math.Abs(noise.At(moment)),
            Partials = grain.Partials.Step == 0 ? Pick.All : grain.Partials,
            Band = grain.Band ?? (double.NegativeInfinity, double.PositiveInfinity),
            NoiseBands = new Pick(bands.First, bands.Step, bands.Count),
            Seed = seed,
            Gate = gate,
            Other = crossed,
            OtherPosition = position is { } given ? Math.Abs(given.At(moment)) : grain.Position,
            Mix = (Math.Abs(own.At(moment)), Math.Abs(other.At(moment))),
        };
    }
}
