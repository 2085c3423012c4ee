using Grainer.Dsp;
using Grainer.Live.Input;
using Grainer.Live.Takes;
using Grainer.Rendering;
using Grainer.Scores;
using NAudio.Wave;

namespace Grainer.Live;

/// <summary>
/// A score that can be changed while it plays. One thread reads it, and any other may change it. Left alone, it gives
/// the samples of a <see cref="Renderer"/>.
/// </summary>
/// <remarks>
/// The UHJ of a render looks 43 ms ahead, which would delay every change, so from the first held key on the takes are
/// prompt ones, which do not. So are those that listen to a device.
/// </remarks>
internal sealed class Performance : ISampleProvider, IDisposable
{
    private const double Latest = 3 * Limits.MaxTime;

    private readonly CancellationTokenSource closing = new();
    private readonly Conductor conductor;
    private readonly Deck deck;
    private bool isTracked;

    /// <param name="score">The piece. Its rate and output stay as they are through all changes.</param>
    /// <param name="from">Where it starts, in seconds.</param>
    /// <param name="loops">Whether it starts there again whenever its streams end.</param>
    /// <param name="threads">By default, one for each core.</param>
    /// <param name="isPrompt">Whether to be ready for held keys at once, and so give up a render's samples.</param>
    /// <param name="input">What live inputs record, unless the score has sounds that stand in for it.</param>
    /// <exception cref="GrainerException">The score has mistakes, or nothing to loop.</exception>
    public Performance(
        Score score, double from = 0, bool loops = false, int? threads = null, bool isPrompt = false,
        IInputDevice? input = null)
    {
        var options = new RenderOptions { From = from, Threads = threads, IsLive = true, Cancellation = closing.Token };
        conductor = new Conductor(score, options, isPrompt, input, message => Failed?.Invoke(message));
        deck = conductor.Deck;
        WaveFormat = deck.Present.WaveFormat;
        if (loops && deck.Present.Renderer.End <= from)
        {
            Dispose();
            throw new GrainerException("there is nothing to loop: start before the streams end");
        }

        Loop = loops ? (from, double.PositiveInfinity) : null;
    }

    /// <summary>Tells, on any thread, of a failure after which the last good score plays on.</summary>
    public event Action<string>? Failed;

    public WaveFormat WaveFormat { get; }

    /// <summary>The place in the piece that has been read up to, in seconds.</summary>
    public double Time => deck.Time;

    /// <summary>The grains that sound at once, averaged over the last quarter of a second or so.</summary>
    public double Sounding => deck.Sounding;

    /// <summary>
    /// Whether a take is being made in the background: for a seek, a loop, an edit or after a failure.
    /// </summary>
    public bool IsPreparing => conductor.IsBusy;

    /// <summary>Whether its last tail has been read. A seek, a loop or a longer score starts it again.</summary>
    public bool HasEnded => !deck.HasMoreToCome && deck.Count == 0;

    /// <summary>The renderers that sound or are about to.</summary>
    public int TakeCount => deck.Count;

    /// <summary>Those of the present score's sound so far.</summary>
    public IReadOnlyList<string> Warnings => deck.Present.Renderer.Warnings;

    /// <summary>
    /// The seconds that repeat. An infinite end is where the streams end. Within the piece, a pass fades into the next;
    /// at its end or later, it rings out. From a place past the span it goes back as soon as it can.
    /// </summary>
    /// <exception cref="GrainerException">The span is empty, or lies outside any piece.</exception>
    public (double From, double To)? Loop
    {
        get => deck.Loop is { } span ? (span.From, span.To) : null;
        set => deck.Loop = value switch
        {
            null => null,
            ( >= 0 and <= Latest and var from, var to) when to > from && (to <= Latest || double.IsInfinity(to)) =>
                new LoopSpan(from, to),
            _ =>
                throw new GrainerException($"a loop must start at 0 s or later, and end after that, within {Latest} s"),
        };
    }

    /// <summary>Whether the input has come that so many more frames need. It is for the thread that reads.</summary>
    public bool Has(int frames) => deck.Has(frames);

    /// <summary>
    /// Takes whole frames. It gives fewer than asked for only at the end of a piece that does not loop.
    /// </summary>
    public int Read(Span<float> buffer)
    {
        int written = 0, most = Block.Frames * WaveFormat.Channels;
        for (int count = -1; count != 0 && written < buffer.Length; written += count)
        {
            count = deck.Mix(buffer.Slice(written, Math.Min(most, buffer.Length - written)));
            conductor.Tick();
        }

        return written;
    }

    /// <summary>
    /// Fades to another place, with the tails that ring there. It returns at once, and the old place plays on while
    /// <see cref="IsPreparing"/>. Of several calls the last one wins.
    /// </summary>
    /// <exception cref="GrainerException">The place lies outside any piece.</exception>
    public void Seek(double seconds) => conductor.Seek(seconds is >= 0 and <= Latest
        ? seconds
        : throw new GrainerException($"a place in a piece is from 0 to {Latest} s"));

    /// <summary>
    /// Goes on with another score at the same place. Held keys stay held where they still fit. If only values,
    /// controls, mutes or the timing of streams differ, and the sources are the same objects, the next grain follows
    /// it.
    /// </summary>
    /// <returns>Warnings of what could not be carried over.</returns>
    /// <exception cref="GrainerException">It cannot be played, and nothing has changed.</exception>
    public IReadOnlyList<string> Reload(Score score)
    {
        List<string> warnings = [];
        conductor.Edit(holds =>
        {
            Score before = holds.Written, next = score with { Rate = before.Rate, Output = before.Output };
            if (score.Rate != before.Rate || score.Output != before.Output)
            {
                warnings.Add("the rate and the output cannot change while playing: start again to hear them");
            }

            // Single grains that have changed need a new renderer, which checks them.
            next.ValidateStreams();
            return holds.Over(next, warnings);
        });
        return warnings;
    }

    /// <summary>
    /// Holds a stream's value at a number from the next grain on or, without one, hands it back to the score.
    /// </summary>
    /// <param name="stream">The stream's name.</param>
    /// <param name="key">A path such as <c>pitch</c> or <c>spectrum/0/filter/weights/2</c>.</param>
    /// <param name="number">The number, in the key's plain unit.</param>
    /// <exception cref="GrainerException">The score would not allow it, and nothing has changed.</exception>
    public void Hold(string stream, string key, double? number) =>
        conductor.Hold((holds, out changed) => holds.With(stream, key, number, out changed));

    /// <summary>As <see cref="Hold(string, string, double?)"/>, for a control.</summary>
    public void HoldControl(string name, double? number) =>
        conductor.Hold((holds, out changed) => holds.WithControl(name, number, out changed));

    /// <inheritdoc cref="HeadTracker.Hold"/>
    public void HoldListener(string name, params ReadOnlySpan<double> degrees)
    {
        if (!isTracked)
        {
            HeadTracker.WarmUp(conductor.Wanted.Score.Output.Order, WaveFormat.SampleRate);
            isTracked = true;
        }

        deck.Tracker.Hold(name, degrees);
        BePrompt();
    }

    /// <summary>Starts a note in every stream with live notes, after ending any that is held on the same key.</summary>
    /// <param name="key">A whole number from 0 to 127, where 60 is middle C.</param>
    /// <param name="velocity">Up to 127. At 0 it only ends the note.</param>
    /// <exception cref="GrainerException">No stream takes notes, a number is wrong, or too many sound.</exception>
    public void PlayNote(double key, double velocity)
    {
        if (velocity != 0 && !conductor.Wanted.Score.AwaitsNotes)
        {
            throw new GrainerException("no stream that sounds has notes: live");
        }

        deck.PlayNote(key, velocity);
        BePrompt();
    }

    public void Dispose()
    {
        conductor.Dispose();

        // The source is not disposed of: a take that is being readied may still ask it, and it holds nothing.
        closing.Cancel();
    }

    private void BePrompt()
    {
        if (!conductor.IsPrompt)
        {
            conductor.Hold((holds, out changed) =>
            {
                changed = [];
                return holds;
            });
        }
    }
}
