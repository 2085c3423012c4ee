using Grainer.Live.Input;
using Grainer.Rendering;
using Grainer.Scores;

namespace Grainer.Live.Takes;

/// <summary>
/// Knows what should be heard, and brings a deck's takes to it. A take that can follow a change does so in place. One
/// that cannot is stale, and gets an heir: at once, or backstage if the last hand-over has only just happened.
/// </summary>
internal sealed class Conductor : IDisposable
{
    // In seconds: the least and the most time allowed for making an heir at the first try.
    private const double LeastNotice = 0.01, MostNotice = 0.25;

    // An heir plays so many seconds before it gets its own, and so many times as long as it took to make.
    private const double LeastReign = 0.06, ReignPerMaking = 2;

    // Changes queue on it. The reading thread never takes it.
    private readonly Lock changing = new();
    private readonly TakeMaker maker;
    private readonly Navigator navigator;
    private readonly Backstage backstage;
    private readonly Action<string> failed;
    private readonly int rate;
    private volatile Holds wanted;
    private volatile Score? fallback;
    private volatile bool hasFailed;

    /// <exception cref="GrainerException">The score has mistakes.</exception>
    public Conductor(Score score, RenderOptions options, bool isPrompt, IInputDevice? input, Action<string> failed)
    {
        (wanted, rate, this.failed) = (new Holds(score), score.Rate, failed);
        var recorder = new InputRecorder(input, rate, (long)Math.Round(options.From * rate));
        maker = new TakeMaker(recorder, options) { IsPrompt = isPrompt };
        backstage = new Backstage(DoChore);
        Deck = new Deck(
            maker.Excerpt(wanted, options.From, start: 0, before: null), recorder, Recover,
            () => backstage.IsBusy || Deck!.Present.IsStale);
        navigator = new Navigator(Deck, MakeExcerpt, CatchUp);
    }

    public Deck Deck { get; }

    /// <summary>The latest score, with what is held.</summary>
    public Holds Wanted => wanted;

    public bool IsPrompt => maker.IsPrompt;

    public bool IsBusy => backstage.IsBusy;

    private bool IsHeirDue => Deck is { Present: { IsStale: true } take, HasCue: false }
        && (take.HasEnded || !take.Renderer.Options.IsTakingOver
            || Deck.Clock >= take.Start + (rate * Math.Max(LeastReign, ReignPerMaking * maker.Seconds)));

    /// <summary>Starts what has fallen due. The reading thread calls it after each block.</summary>
    public void Tick()
    {
        if (!backstage.IsBusy && !Deck.IsDisposed && (IsHeirDue || navigator.HasChore))
        {
            backstage.Call();
        }
    }

    public void Seek(double seconds)
    {
        navigator.Seek(seconds);
        backstage.Call();
    }

    /// <summary>Goes on with the score that a function makes of the latest.</summary>
    /// <exception cref="GrainerException">It cannot be played, and nothing has changed.</exception>
    public void Edit(Func<Holds, Holds> edit)
    {
        lock (changing)
        {
            Holds before = wanted;
            wanted = edit(before);
            Deck.Drawing().ForEach(Follow);
            HandOverIf(IsHeirDue, before);
            fallback = before.Written;
        }
    }

    /// <summary>Holds or hands back a key, from the next grain on.</summary>
    /// <exception cref="GrainerException">The score would not allow it, and nothing has changed.</exception>
    public void Hold(Holds.Change change)
    {
        lock (changing)
        {
            (Holds before, bool wasStale) = (wanted, Deck.Present.IsStale);
            wanted = change(before, out int[] changed);
            maker.IsPrompt = true;
            foreach (Take take in Deck.Drawing())
            {
                (Holds next, int[] streams) = take.Holds == before ? (wanted, changed) : InOlder(take.Holds, change);
                if (next.UsesTablesOf(take.Holds))
                {
                    Deck.Change(take, next, streams);
                }

                Judge(take);
            }

            HandOverIf(!wasStale && Deck.Present.IsStale, before);
        }
    }

    public void Dispose() => Deck.Dispose();

    private static (Holds, int[]) InOlder(Holds older, Holds.Change change)
    {
        try
        {
            return (change(older, out int[] changed), changed);
        }
        catch (GrainerException)
        {
            // The key fits only the newer score, and is heard when that is.
            return (older, []);
        }
    }

    private void Judge(Take take) => take.IsStale = take.Holds != wanted || (take.LooksAhead && maker.IsPrompt);

    private void Follow(Take take)
    {
        if (take.Holds != wanted && take.Plan(wanted) is { } edit)
        {
            Deck.Edit(take, wanted, edit);
        }

        Judge(take);
    }

    /// <summary>
    /// Makes an heir for a time just far enough ahead. If none can be made, goes back to other holds.
    /// </summary>
    private void HandOverIf(bool isDue, Holds otherwise)
    {
        try
        {
            long ahead = (long)(rate * Math.Min(LeastNotice + (1.5 * maker.Seconds), MostNotice));
            while (isDue && Deck is { IsDisposed: false, HasCue: false })
            {
                (Take old, long now) = (Deck.Present, Deck.Clock);

                // The grains before the old take's first one belong to a still older take, which would play them too.
                long start = Math.Max(Math.Max(now, old.EarliestHeir) + ahead, old.FirstOnset);
                Take heir = maker.Heir(wanted, start, old);
                if (Deck.TryHandOver(old, heir))
                {
                    return;
                }

                heir.Dispose();
                ahead = 2 * Math.Max(ahead, Deck.Clock - now);
            }
        }
        catch
        {
            wanted = otherwise;
            Deck.Drawing().ForEach(Follow);
            throw;
        }
    }

    private Take MakeExcerpt(double from, long start)
    {
        lock (changing)
        {
            return maker.Excerpt(wanted, from, start, Deck.Present);
        }
    }

    /// <summary>
    /// Gives a take what has changed while it was readied, and lets nothing change until it is placed.
    /// </summary>
    private void CatchUp(Take take, Action<Take> place)
    {
        lock (changing)
        {
            Follow(take);
            place(take);
        }
    }

    private void Recover(Take take, Exception fault)
    {
        bool isPresent = take == Deck.Present;
        if (isPresent && fallback is null && !wanted.Any)
        {
            throw fault as GrainerException ?? new GrainerException("there is not enough memory to play this", fault);
        }

        failed(fault.Message);
        if (isPresent)
        {
            hasFailed = true;
            backstage.Call();
        }
    }

    /// <summary>Lets go of the held keys or, if there are none, goes back to the score before the last edit.</summary>
    private void FallBack()
    {
        hasFailed = false;
        if (wanted.Any)
        {
            wanted = new Holds(wanted.Written);
        }
        else if (!Deck.Present.IsStale && fallback is { } score)
        {
            (wanted, fallback) = (new Holds(score), null);
        }

        Deck.Drawing().ForEach(Judge);
    }

    private bool DoChore()
    {
        try
        {
            if (!hasFailed && !IsHeirDue)
            {
                return !Deck.IsDisposed && navigator.DoChore();
            }

            lock (changing)
            {
                if (hasFailed)
                {
                    FallBack();
                }

                HandOverIf(IsHeirDue, Deck.Present.Holds);
            }

            return !Deck.IsDisposed;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception fault)
        {
            // Whatever it is, it must not end the process from a thread of the pool.
            failed(fault.Message);
            return false;
        }
    }
}
