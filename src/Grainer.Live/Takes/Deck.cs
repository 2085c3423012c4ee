using Grainer.Dsp;
using Grainer.Live.Input;
using Grainer.Scheduling;

namespace Grainer.Live.Takes;

/// <summary>
/// The takes of a performance, on one clock. It makes none: it mixes them, and switches between those it is given.
/// Any thread may call it, as its lock is held only briefly or for one block.
/// </summary>
internal sealed class Deck : IDisposable
{
    // In seconds: how early a loop's next pass is fixed. Live notes must be stopped before their grains are drawn.
    private const double CueLead = 0.03, CueLeadForNotes = 0.15;

    private readonly Lock playing = new();
    private readonly Keyboard keyboard = new();
    private readonly TakeMixer mixer;
    private readonly InputRecorder recorder;
    private readonly Func<bool> isAwaited;
    private readonly int rate, channels;
    private volatile Take present;
    private volatile Take? spare, cued;
    private volatile LoopSpan? loop;
    private long clock;

    /// <param name="first">The take that it starts with.</param>
    /// <param name="recorder">That of the takes' live inputs.</param>
    /// <param name="failed">Is told of a fault, which ends that take.</param>
    /// <param name="isAwaited">Whether a take is to come, for which silence is played after the last has ended.</param>
    public Deck(Take first, InputRecorder recorder, Action<Take, Exception> failed, Func<bool> isAwaited)
    {
        (present, this.recorder, this.isAwaited) = (first, recorder, isAwaited);
        (rate, channels) = (first.WaveFormat.SampleRate, first.WaveFormat.Channels);
        mixer = new TakeMixer(channels, failed) { Takes = { first } };
        Time = first.TimeAt(0);
    }

    public HeadTracker Tracker { get; } = new();

    /// <summary>The newest take of the present pass.</summary>
    public Take Present => present;

    /// <summary>The loop's next pass, from when it is ready until it is cued.</summary>
    public Take? Spare => spare;

    /// <summary>Whether the next pass is about to begin, and can no longer be called off.</summary>
    public bool HasCue => cued is not null;

    public LoopSpan? Loop { get => loop; set => loop = value; }

    /// <summary>The frame that is read next.</summary>
    public long Clock => Volatile.Read(ref clock);

    /// <inheritdoc cref="Performance.Time"/>
    public double Time { get; private set; }

    /// <inheritdoc cref="Performance.Sounding"/>
    public double Sounding { get; private set; }

    /// <summary>The takes that sound or are about to.</summary>
    public int Count => mixer.Takes.Count;

    public bool IsDisposed { get; private set; }

    public bool HasMoreToCome => !IsDisposed && (loop is not null || isAwaited());

    /// <inheritdoc cref="Performance.Has"/>
    public bool Has(int frames)
    {
        lock (playing)
        {
            return recorder.Has(mixer.Takes, clock, frames);
        }
    }

    /// <summary>Fills up to a block of whole frames, and returns how many samples there were.</summary>
    public int Mix(Span<float> output)
    {
        lock (playing)
        {
            int frames = output.Length / channels;
            CueNextPass();

            // There is one head, so what rings out turns with the present take.
            foreach (Take take in mixer.Takes)
            {
                take.Face(take == cued ? take : present, Tracker);
            }

            recorder.Record(mixer.Takes, present, clock, frames);
            (int longest, long voiced) = mixer.Mix(output, clock);
            int count = HasMoreToCome ? output.Length : longest;
            Sounding += (voiced - (Sounding * frames)) / Math.Max(rate / 4.0, frames);
            Volatile.Write(ref clock, clock + (count / channels));
            if (cued is { } pass && clock >= pass.Start)
            {
                (present, cued) = (pass, null);
            }

            Time = present.TimeAt(clock);
            return count;
        }
    }

    /// <inheritdoc cref="Keyboard.Play"/>
    public void PlayNote(double key, double velocity)
    {
        lock (playing)
        {
            keyboard.Play(key, velocity, mixer.Takes, clock);
        }
    }

    /// <summary>The takes that have grains yet to start. Until an heir's time comes, those before it have.</summary>
    public List<Take> Drawing()
    {
        lock (playing)
        {
            List<Take> takes = mixer.Takes.FindAll(take => take.HandOver > clock);
            takes.AddRange(new[] { present, cued, spare }.OfType<Take>());
            return takes;
        }
    }

    /// <inheritdoc cref="Take.Change"/>
    public void Change(Take take, Holds holds, int[] streams)
    {
        lock (playing)
        {
            take.Change(holds, streams);
        }
    }

    /// <summary>Has a take follow the holds for which it planned an edit, unless it has ended since.</summary>
    public void Edit(Take take, Holds holds, ScoreEdit edit)
    {
        lock (playing)
        {
            if (!take.HasEnded)
            {
                take.Edit(holds, edit);
                if (holds.Score.AwaitsNotes && mixer.Takes.Contains(take))
                {
                    // A stream that was muted has missed them.
                    keyboard.Admit(take);
                }
            }
        }
    }

    /// <summary>Lets a take start the grains in the place of the present one, unless it comes too late.</summary>
    public bool TryHandOver(Take old, Take heir)
    {
        lock (playing)
        {
            if (clock > heir.Start || present != old || HasCue || IsDisposed
                || !old.Renderer.TryStopAt(heir.Renderer.FirstOnset))
            {
                return false;
            }

            old.HandOver = heir.FirstOnset;
            Add(present = heir, heir.Start);
            return true;
        }
    }

    /// <summary>Fades from all that sounds to a take, now.</summary>
    public void CutTo(Take take)
    {
        lock (playing)
        {
            if (IsDisposed)
            {
                take.Dispose();
                return;
            }

            // Seeks that come while nothing is read would otherwise pile up.
            mixer.Takes.FindAll(unheard => unheard.Start >= clock).ForEach(unheard => unheard.Dispose());
            mixer.Takes.RemoveAll(unheard => unheard.Start >= clock);
            (take.Cuts, present, cued) = (true, take, null);
            Add(take, clock);
            Time = take.TimeAt(clock);
        }
    }

    /// <summary>Keeps a take for the loop's next pass, in the place of any other.</summary>
    public void Keep(Take? pass)
    {
        lock (playing)
        {
            spare?.Dispose();
            spare = pass;
            if (IsDisposed)
            {
                pass?.Dispose();
            }
        }
    }

    public void Dispose()
    {
        lock (playing)
        {
            IsDisposed = true;
            spare?.Dispose();
            mixer.Dispose();
        }
    }

    private void Add(Take take, long start)
    {
        if (start != take.Start)
        {
            take.Start = start;
            recorder.Place(take.Inputs, take.FrameAt(0));
        }

        mixer.Takes.Add(take);
        keyboard.Admit(take);
    }

    private void CueNextPass()
    {
        if (spare is not { } pass || loop is not { } span || pass.From != span.From || HasCue || IsDisposed)
        {
            return;
        }

        bool hasNotes = present.Holds.Score.AwaitsNotes;
        double end = span.EndIn(present);
        long due = present.FrameAt(end);
        if (end <= span.From || due > clock + Block.Frames + (rate * (hasNotes ? CueLeadForNotes : CueLead)))
        {
            return;
        }

        // A pass that was not ready in time begins late.
        (pass.Cuts, cued, spare) = (span.Cuts(present), pass, null);
        Add(pass, Math.Max(due, clock));
        if (hasNotes && !pass.Cuts)
        {
            // Live notes know no end, so the next pass takes them over. A single grain may lie at the very end.
            end = Math.Max(present.TimeAt(pass.Start), Math.BitIncrement(end));
            present.Renderer.TryStopAt(Math.Max(end, present.Renderer.Drawn));
        }
    }
}
