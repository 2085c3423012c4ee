using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Partials.Synthesis;

/// <summary>
/// Plays partials over one stretch of a voice. It cuts each into runs, as long as the time pointer stays in one
/// segment, and hands them to the <see cref="SineBank"/> in batches.
/// </summary>
internal unsafe struct SinePlayer<T> where T : unmanaged, ILanes<T>
{
    /// <summary>The runs that it needs room for.</summary>
    public const int Batch = 32;

    // Under this speed the time pointer counts as still: phases divide by it.
    private const double Slowest = 1e-6;

    private readonly SineRun* runs;
    private readonly float* target;
    private readonly int count;
    private readonly Timeline timeline;
    private readonly double frame, position, repeatsBefore, gain;

    // The model's seconds in a frame, and the reverse; turns in a frame for each Hz; turns heard for each stored one.
    private readonly double step, perSecond, perHz, perTurn;
    private readonly bool isAsAnalyzed;
    private int held, lastFound;

    /// <param name="runs">Room for a <see cref="Batch"/>.</param>
    /// <param name="target">Takes the sound, and has a vector to spare.</param>
    /// <param name="count">Its frames.</param>
    /// <param name="frame">The first of them, counted from the voice's start.</param>
    /// <param name="rate">Frames a second.</param>
    /// <param name="voice">How to play.</param>
    /// <param name="timeline">The model's.</param>
    [MethodImpl(Lanes.Inline)]
    public SinePlayer(
        SineRun* runs, float* target, int count, double frame, int rate, in PartialVoice voice, Timeline timeline)
    {
        this.runs = runs;
        this.target = target;
        (this.count, this.frame, this.timeline, gain) = (count, frame, timeline, voice.Sines);
        (position, repeatsBefore) = timeline.Fold(voice.Position);
        double speed = Math.Abs(voice.Speed) < Slowest ? 0 : voice.Speed;
        step = speed / rate;
        (perSecond, perHz, perTurn) = (1 / step, voice.Pitch / rate, voice.Pitch / speed);
        isAsAnalyzed = speed == 1 && voice.Pitch == 1 && !timeline.Loops;
    }

    /// <summary>Takes the runs in place of the bank, if the partials glide.</summary>
    public SineBender? Bender { get; init; }

    /// <summary>Queues one partial. It has sounded by the next <see cref="Flush"/> at the latest.</summary>
    /// <param name="oscillator">The partial.</param>
    /// <param name="shaper">Changes its amplitudes.</param>
    /// <param name="rank">Its place among those that the voice has chosen.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Add(Oscillator oscillator, in AmplitudeShaper shaper, int rank)
    {
        bool meetsPhases = isAsAnalyzed && oscillator.HasPhases;
        (double turnsBefore, double phase) = meetsPhases || position == 0 ? oscillator.Start : oscillator.At(position);
        phase += repeatsBefore * oscillator.Turns;
        for (int n = 0; n < count;)
        {
            (double time, double repeats) = timeline.Fold(position + ((frame + n) * step));
            double origin = position + (frame * step) - (repeats * timeline.Duration);
            int exit = Math.Max(n + 1, FrameAt(timeline.Edge(time, forwards: step > 0), origin));

            // The partials of an analysis share their times, so the last one's segment is the place to look first.
            lastFound = oscillator.Find(time, lastFound);
            var pass = new Pass(n, exit, origin, phase, (repeats * oscillator.Turns) - turnsBefore, meetsPhases);
            n = timeline.Holds(time) ? Follow(oscillator, lastFound, pass, shaper) : exit;
            if (Bender is not null)
            {
                Bender.Add<T>(target, runs, held, rank);
                held = 0;
            }
            else if (held == Batch)
            {
                Flush();
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    public void Flush()
    {
        SineBank.Add<T>(target, runs, held);
        held = 0;
    }

    /// <summary>
    /// Queues a run for each segment from one on, until the pointer leaves the model or jumps a segment, or the batch
    /// is full. Returns the frame reached.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private int Follow(Oscillator oscillator, int index, Pass pass, in AmplitudeShaper shaper)
    {
        (int first, int exit, double origin, double phase, double turns, bool meetsPhases) = pass;

        // Past its last point a partial is silent, until a pointer that runs backwards reaches that.
        if (index == oscillator.Count)
        {
            return step < 0 ? Math.Clamp(FrameAt(oscillator.TimeOf(index), origin), first + 1, exit) : exit;
        }

        turns += meetsPhases ? 0 : oscillator.TurnsBefore(index);
        int n = first, ahead = step < 0 ? 0 : 1;
        for (; n < exit && held < Batch && (uint)index < (uint)oscillator.Count; index += (2 * ahead) - 1)
        {
            int end = Math.Min(Math.Max(FrameAt(oscillator.TimeOf(index + ahead), origin), first + 1), exit);
            if (end <= n)
            {
                break;
            }

            if (oscillator.Sounds(index))
            {
                Segment segment = oscillator.SegmentAt(index);
                double perLength = 1 / segment.Length, pace = step * perLength;
                double share = (origin + (n * step) - segment.Start) * perLength;
                SineRun* run = Begin(n, end, segment, share, pace);
                if (meetsPhases)
                {
                    MeetPhases(run, segment, oscillator.StoredPhase(index, segment), share, pace);
                }
                else
                {
                    // The integral is carried along, and so stands at the segment's start.
                    turns -= ahead == 0 && n > first ? segment.Advance(1) : 0;
                    run->P0 = phase + (step == 0 ? run->P1 * frame : perTurn * (turns + segment.Advance(share)));
                    turns += ahead == 1 ? segment.Advance(1) : 0;
                }

                if (shaper.IsActive)
                {
                    Shape(run, shaper, segment, share, pace);
                }
            }

            n = end;
        }

        return n;
    }

    /// <summary>Queues a run that has all but its phase.</summary>
    [MethodImpl(Lanes.Inline)]
    private SineRun* Begin(int start, int end, in Segment segment, double share, double pace)
    {
        SineRun* run = runs + held++;
        (run->Start, run->Count) = (start, end - start);
        run->Level = gain * segment.Amplitude(share);
        run->Slope = gain * (segment.ToAmplitude - segment.FromAmplitude) * pace;
        run->P1 = perHz * segment.Hz(share);
        run->P2 = perHz * (segment.ToHz - segment.FromHz) * pace / 2;
        run->P3 = 0;
        return run;
    }

    /// <summary>Adds the derivatives of <see cref="Segment.TruePhase"/>'s cubic.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void MeetPhases(
        SineRun* run, in Segment segment, (double Phase, double Miss) stored, double share, double pace)
    {
        run->P0 = segment.TruePhase(stored, share);
        run->P1 += 6 * stored.Miss * pace * share * (1 - share);
        run->P2 += 3 * stored.Miss * pace * pace * (1 - (2 * share));
        run->P3 = -2 * stored.Miss * pace * pace * pace;
    }

    [MethodImpl(Lanes.Kernel)]
    private readonly void Shape(SineRun* run, in AmplitudeShaper shaper, Segment segment, double share, double pace)
    {
        double from = shaper.Amplitude(segment, share, (double)run->Start / count);
        double to = shaper.Amplitude(segment, share + (run->Count * pace), (double)(run->Start + run->Count) / count);
        (run->Level, run->Slope) = (gain * from, gain * (to - from) / run->Count);
    }

    /// <summary>The first frame at or past a time, within the stretch, given the time at its frame 0.</summary>
    [MethodImpl(Lanes.Inline)]
    private readonly int FrameAt(double time, double origin)
    {
        double exact = step == 0 ? count : (time - origin) * perSecond;
        return double.ConvertToIntegerNative<int>(Math.Ceiling(double.ClampNative(exact, 0, count)));
    }

    /// <summary>One partial, over frames in which the pointer does not wrap round.</summary>
    /// <param name="First">The first of them.</param>
    /// <param name="Exit">The one after the last.</param>
    /// <param name="Origin">The pointer's time, traced back to frame 0 of the stretch.</param>
    /// <param name="Phase">The partial's at the voice's start, in turns.</param>
    /// <param name="Turns">The frequency's integral from there to time 0 of this repeat.</param>
    /// <param name="MeetsPhases">Whether the stored phases stand in for those two.</param>
    [method: MethodImpl(Lanes.Inline)]
    private readonly record struct Pass(
        int First, int Exit, double Origin, double Phase, double Turns, bool MeetsPhases);
}
