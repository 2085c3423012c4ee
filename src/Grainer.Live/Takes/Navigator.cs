using System.Diagnostics;

namespace Grainer.Live.Takes;

/// <summary>
/// Readies the takes that enter at another place in the piece: after a seek, and for a loop's passes.
/// </summary>
/// <param name="deck">Where they go.</param>
/// <param name="make">Makes a take from a time in the piece, to be heard at about some frame.</param>
/// <param name="catchUp">Brings a take up to date, and places it.</param>
internal sealed class Navigator(Deck deck, Func<double, long, Take> make, Action<Take, Action<Take>> catchUp)
{
    private const double Nowhere = -1;

    // A pass is begun so many seconds before its time, and earlier by twice as long as the last one took.
    private const double PassNotice = 1;

    private double sought = Nowhere, readying;

    /// <summary>Whether a pass is to be made or let go of.</summary>
    public bool HasChore => NeedsPass || deck is { Loop: null, Spare: not null };

    /// <summary>Whether the loop's end draws near without a fitting pass to follow.</summary>
    private bool NeedsPass => deck is { Loop: { } span, HasCue: false }
        && (deck.Spare is not { IsStale: false } spare || spare.From != span.From)
        && span.EndIn(deck.Present) is var end && end > span.From && deck.Time > end - PassNotice - (2 * readying);

    /// <summary>Asks for a place, in the place of any that is not yet begun.</summary>
    public void Seek(double seconds) => Volatile.Write(ref sought, seconds);

    /// <summary>Makes one take if any is needed, which may take long, and returns whether it did.</summary>
    /// <exception cref="GrainerException">It cannot be played.</exception>
    public bool DoChore()
    {
        if (Interlocked.Exchange(ref sought, Nowhere) is not Nowhere and var seconds)
        {
            Ready(seconds, deck.Clock, deck.CutTo);
            return true;
        }

        if (deck.Loop is { } span && NeedsPass)
        {
            Take present = deck.Present;
            Ready(span.From, Math.Max(present.FrameAt(span.EndIn(present)), deck.Clock), deck.Keep);
            return true;
        }

        if (deck is { Loop: null, Spare: not null })
        {
            deck.Keep(null);
        }

        return false;
    }

    private void Ready(double from, long start, Action<Take> place)
    {
        long began = Stopwatch.GetTimestamp();
        Take take = make(from, start);
        try
        {
            if (from > 0)
            {
                take.Face(take, deck.Tracker);
                take.PrepareEntry();
            }

            catchUp(take, place);
        }
        catch
        {
            take.Dispose();
            throw;
        }

        readying = Stopwatch.GetElapsedTime(began).TotalSeconds;
    }
}
