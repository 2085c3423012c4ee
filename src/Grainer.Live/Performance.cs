using Grainer.Ambisonics;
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
/// A new score is a new take: a renderer that starts the grains from some time on, while the take before it starts no
/// more and rings out. Holding a key changes the present take in place. The UHJ of a render looks 43 ms ahead, which
/// would delay every change, so from the first held key on the takes are prompt ones, which do not. So are those
/// that listen to a device.
/// </remarks>
internal sealed class Performance : ISampleProvider, IDisposable
{
    // In seconds: the time allowed for making a take at the first try, and for one that a held key waits for.
    private const double Notice = 0.25, ShortNotice = 0.02;

    // Changes queue on the one. The other guards the takes, and is held only briefly or for one block.
    private readonly Lock changing = new(), playing = new();
    private readonly TakeMixer mixer;
    private readonly HeadTracker tracker = new();
    private readonly InputRecorder recorder;
    private readonly Keyboard keyboard = new();
    private readonly RenderOptions options;
    private readonly bool loops;
    private Score? fallback;
    private Take present;
    private Take? nextPass;
    private long clock;
    private bool isPrompt, isPreparing, isDisposed, isTracked;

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
        (this.loops, this.isPrompt) = (loops, isPrompt);
        options = new RenderOptions { From = from, Threads = threads, IsLive = true };
        recorder = new InputRecorder(input, score.Rate, (long)Math.Round(from * score.Rate));
        present = NewTake(new Holds(score), options, start: 0, awaitsChanges: score.AwaitsNotes);
        if (loops && !HasPass)
        {
            throw new GrainerException("there is nothing to loop: start before the streams end");
        }

        WaveFormat = present.WaveFormat;
        mixer = new TakeMixer(WaveFormat.Channels, Recover) { Takes = { present } };
    }

    /// <summary>Tells, on any thread, of a failure after which the last good score plays on.</summary>
    public event Action<string>? Failed;

    public WaveFormat WaveFormat { get; }

    /// <summary>The place in the piece that has been read up to, in seconds.</summary>
    public double Time { get; private set; }

    /// <summary>The grains that sound at once, averaged over the last quarter of a second or so.</summary>
    public double Sounding { get; private set; }

    /// <summary>Whether a take is being made in the background, for a loop or after a failure.</summary>
    public bool IsPreparing => Volatile.Read(ref isPreparing);

    /// <summary>Those of the present score's sound so far.</summary>
    public IReadOnlyList<string> Warnings => present.Renderer.Warnings;

    private bool HasPass => present.Renderer.End > options.From;

    /// <summary>Whether the input has come that so many more frames need. It is for the thread that reads.</summary>
    public bool Has(int frames)
    {
        lock (playing)
        {
            return recorder.Has(mixer.Takes, clock, frames);
        }
    }

    /// <summary>
    /// Takes whole frames. It gives fewer than asked for only at the end of a piece that does not loop.
    /// </summary>
    public int Read(Span<float> buffer)
    {
        int written = 0, most = Block.Frames * WaveFormat.Channels;
        while (written < buffer.Length)
        {
            int count;
            lock (playing)
            {
                count = Mix(buffer.Slice(written, Math.Min(most, buffer.Length - written)));
            }

            if (count == 0)
            {
                break;
            }

            written += count;
        }

        return written;
    }

    /// <summary>Goes on with another score at the same place. Held keys stay held where they still fit.</summary>
    /// <returns>Warnings of what could not be carried over.</returns>
    /// <exception cref="GrainerException">It cannot be played, and nothing has changed.</exception>
    public IReadOnlyList<string> Reload(Score score)
    {
        lock (changing)
        {
            Score before = present.Holds.Written;
            List<string> warnings = [];
            if (score.Rate != before.Rate || score.Output != before.Output)
            {
                warnings.Add("the rate and the output cannot change while playing: start again to hear them");
            }

            Switch(present.Holds.Over(score with { Rate = before.Rate, Output = before.Output }, warnings), Notice);
            fallback = before;
            return warnings;
        }
    }

    /// <summary>
    /// Holds a stream's value at a number from the next grain on or, without one, hands it back to the score.
    /// </summary>
    /// <param name="stream">The stream's name.</param>
    /// <param name="key">A path such as <c>pitch</c> or <c>spectrum/0/filter/weights/2</c>.</param>
    /// <param name="number">The number, in the key's plain unit.</param>
    /// <exception cref="GrainerException">The score would not allow it, and nothing has changed.</exception>
    public void Hold(string stream, string key, double? number) =>
        Hold((holds, out changed) => holds.With(stream, key, number, out changed));

    /// <summary>As <see cref="Hold(string, string, double?)"/>, for a control.</summary>
    public void HoldControl(string name, double? number) =>
        Hold((holds, out changed) => holds.WithControl(name, number, out changed));

    /// <inheritdoc cref="HeadTracker.Hold"/>
    public void HoldListener(string name, params ReadOnlySpan<double> degrees)
    {
        if (!isTracked)
        {
            HeadTracker.WarmUp(present.Holds.Score.Output.Order, WaveFormat.SampleRate);
            isTracked = true;
        }

        tracker.Hold(name, degrees);
        BePrompt();
    }

    /// <summary>Starts a note in every stream with live notes, after ending any that is held on the same key.</summary>
    /// <param name="key">A whole number from 0 to 127, where 60 is middle C.</param>
    /// <param name="velocity">Up to 127. At 0 it only ends the note.</param>
    /// <exception cref="GrainerException">No stream takes notes, a number is wrong, or too many sound.</exception>
    public void PlayNote(double key, double velocity)
    {
        if (velocity != 0 && !present.Holds.Score.AwaitsNotes)
        {
            throw new GrainerException("no stream that sounds has notes: live");
        }

        lock (playing)
        {
            keyboard.Play(key, velocity, mixer.Takes, clock);
        }

        BePrompt();
    }

    public void Dispose()
    {
        lock (playing)
        {
            isDisposed = true;
            mixer.Dispose();
        }
    }

    private void BePrompt()
    {
        if (!isPrompt)
        {
            Hold((holds, out changed) =>
            {
                changed = [];
                return holds;
            });
        }
    }

    private void Hold(Holds.Change change)
    {
        lock (changing)
        {
            Holds next = change(present.Holds, out int[] changed);
            bool wasLate = !isPrompt && next.Score.Output.Format == OutputFormat.Uhj;
            isPrompt = true;
            HoldInLeavingTakes(change);
            if (!next.UsesTablesOf(present.Holds))
            {
                Switch(next, ShortNotice);
                return;
            }

            lock (playing)
            {
                present.Change(next, changed);
                nextPass?.Change(next, changed);
            }

            if (wasLate)
            {
                Switch(next, Notice);
            }
        }
    }

    private int Mix(Span<float> output)
    {
        int channels = WaveFormat.Channels, frames = output.Length / channels;

        // There is one head, so what rings out turns with the present take.
        foreach (Take take in mixer.Takes)
        {
            take.Face(take == nextPass ? take : present, tracker);
        }

        recorder.Record(mixer.Takes, present, clock, frames);
        (int longest, long voiced) = mixer.Mix(output, clock);
        bool hasMoreToCome = (loops || isPreparing) && !isDisposed;
        int count = hasMoreToCome ? output.Length : longest;
        Sounding += (voiced - (Sounding * frames)) / Math.Max(WaveFormat.SampleRate / 4.0, frames);
        Advance(count / channels);
        return count;
    }

    private void Advance(int frames)
    {
        clock += frames;
        if (nextPass is not null && clock >= nextPass.Start)
        {
            (present, nextPass) = (nextPass, null);
        }

        Time = present.TimeAt(clock);
        if (loops && HasPass && nextPass is null && !isPreparing && Time > present.Renderer.End - 1)
        {
            Prepare(QueueNextPass);
        }
    }

    private Take NewTake(Holds played, RenderOptions how, long start, bool awaitsChanges = true)
    {
        TakeInputs inputs = recorder.InputsFor(played, present, start - (long)Math.Round(how.From * played.Score.Rate));
        isPrompt |= inputs.UsesDevice;
        var take = new Take(played, how, isPrompt, inputs) { Start = start };
        if (awaitsChanges || isPrompt)
        {
            take.AwaitChanges();
        }

        return take;
    }

    /// <summary>Until a new take's time comes, the next grains are still those of the takes before it.</summary>
    private void HoldInLeavingTakes(Holds.Change change)
    {
        List<Take> leaving;
        lock (playing)
        {
            leaving = mixer.Takes.FindAll(take => take.HandOver > clock);
        }

        foreach (Take take in leaving)
        {
            try
            {
                Holds next = change(take.Holds, out int[] changed);
                if (next.UsesTablesOf(take.Holds))
                {
                    lock (playing)
                    {
                        take.Change(next, changed);
                    }
                }
            }
            catch (GrainerException)
            {
                // The key fits only the newer score, and is heard when that is.
            }
        }
    }

    /// <summary>Makes a take away from the reading thread, for a time far enough ahead, and hands over to it.</summary>
    private void Switch(Holds next, double notice)
    {
        long ahead = (long)(notice * WaveFormat.SampleRate);
        while (!isDisposed)
        {
            Take old = present;
            long now = Volatile.Read(ref clock);

            // The grains before the old take's first one belong to a still older take, which would play them too.
            long start = Math.Max(now + ahead, old.FirstOnset);
            Take take = NewTake(next, options with { From = old.TimeAt(start), IsTakingOver = true }, start);
            if (TryHandOver(old, take))
            {
                return;
            }

            take.Dispose();
            ahead = 2 * Math.Max(ahead, Volatile.Read(ref clock) - now);
        }
    }

    private bool TryHandOver(Take old, Take take)
    {
        lock (playing)
        {
            if (clock > take.Start || present != old || isDisposed || !old.Renderer.TryStopAt(take.Renderer.FirstOnset))
            {
                return false;
            }

            if (nextPass is not null && mixer.Takes.Remove(nextPass))
            {
                nextPass.Dispose();
            }

            old.HandOver = take.FirstOnset;
            (present, nextPass) = (take, null);
            mixer.Takes.Add(take);
            keyboard.Admit(take);
            return true;
        }
    }

    private void QueueNextPass()
    {
        Take pass = NewTake(present.Holds, options, present.FrameAt(present.Renderer.End));
        if (options.From > 0)
        {
            pass.Face(pass, tracker);
            pass.PrepareEntry();
        }

        lock (playing)
        {
            // A piece too short to keep up with gets a rest.
            pass.Start = Math.Max(present.FrameAt(present.Renderer.End), clock);
            recorder.Place(pass.Inputs, pass.FrameAt(0));
            nextPass = pass;
            mixer.Takes.Add(pass);
            if (present.Holds.Score.AwaitsNotes)
            {
                // Live notes know no end, so the next pass takes them over. A single grain may lie at the very end.
                double end = Math.Max(present.TimeAt(pass.Start), Math.BitIncrement(present.Renderer.End));
                present.Renderer.TryStopAt(Math.Max(end, present.Renderer.Drawn));
            }

            keyboard.Admit(pass);
        }
    }

    private void Recover(Take failed, Exception fault)
    {
        if (failed == present && fallback is null && !present.Holds.Any)
        {
            throw fault as GrainerException ?? new GrainerException("there is not enough memory to play this", fault);
        }

        Failed?.Invoke(fault.Message);
        if (failed == present)
        {
            Prepare(FallBack);
        }
    }

    /// <summary>Lets go of the held keys or, if there are none, goes back to the score before the last edit.</summary>
    private void FallBack()
    {
        if (present.Holds.Any)
        {
            Switch(new Holds(present.Holds.Written), Notice);
        }
        else if (fallback is not null)
        {
            Switch(new Holds(fallback), Notice);
            fallback = null;
        }
    }

    private void Prepare(Action change)
    {
        isPreparing = true;
        Task.Run(() =>
        {
            try
            {
                lock (changing)
                {
                    change();
                }
            }
            catch (Exception fault) when (fault is GrainerException or OutOfMemoryException)
            {
                Failed?.Invoke(fault.Message);
            }
            finally
            {
                Volatile.Write(ref isPreparing, false);
            }
        });
    }
}
