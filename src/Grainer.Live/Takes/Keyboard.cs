using Grainer.Dsp;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Live.Takes;

/// <summary>The live notes that still sound, in frames of a <see cref="Performance"/>, for takes old and new.</summary>
internal sealed class Keyboard
{
    private const long Down = long.MaxValue;

    private readonly List<(long Start, long End, Stroke Stroke)> notes = [];
    private ulong struck;

    /// <summary>Ends the note on a key and, unless the velocity is 0, starts another. Every take is told.</summary>
    /// <param name="key">A whole number from 0 to 127.</param>
    /// <param name="velocity">From 0 to 127.</param>
    /// <param name="takes">All that sound or are yet to.</param>
    /// <param name="clock">The frame that is heard next.</param>
    /// <exception cref="GrainerException">A number is out of range, or too many notes sound.</exception>
    public void Play(double key, double velocity, List<Take> takes, long clock)
    {
        if (!(key is >= 0 and <= Stroke.Most && double.IsInteger(key)))
        {
            throw new GrainerException($"a key is a whole number from 0 to {Stroke.Most}, not {Wording.Show(key)}");
        }

        if (velocity is not (>= 0 and <= Stroke.Most))
        {
            throw new GrainerException($"a velocity is from 0 to {Stroke.Most}, not {Wording.Show(velocity)}");
        }

        // A note comes at the first frame for which no take has drawn its grains, so that it loses none.
        long now = takes.Where(take => take.Start <= clock).Select(take => take.Drawn).Append(clock).Max();
        long fade = takes.Select(LongestFade).DefaultIfEmpty().Max();
        notes.RemoveAll(note => note.End < clock - fade);
        if (notes.FindIndex(note => note.End == Down && note.Stroke.Key == key) is >= 0 and int i)
        {
            notes[i] = notes[i] with { End = now };
            takes.ForEach(take => Tell(take, i));
        }

        if (velocity == 0)
        {
            return;
        }

        if (notes.Count >= Limits.MaxLiveNotes)
        {
            throw new GrainerException($"{Limits.MaxLiveNotes} notes are held or fading, which is the most");
        }

        notes.Add((now, Down, new Stroke((uint)Hash.Mix(++struck), (byte)key, (byte)Math.Ceiling(velocity))));
        takes.ForEach(take => Tell(take, notes.Count - 1));
    }

    /// <summary>Tells a new take, whose start is set, of all the notes.</summary>
    public void Admit(Take take)
    {
        for (int i = 0; i < notes.Count; i++)
        {
            Tell(take, i);
        }
    }

    private static long LongestFade(Take take) => (long)(take.WaveFormat.SampleRate * take.Holds.Score.Streams
        .Select(stream => stream.AwaitsNotes ? Math.Min(stream.FadeOut, stream.Length) : 0).DefaultIfEmpty().Max());

    private void Tell(Take take, int index)
    {
        (long start, long end, Stroke stroke) = notes[index];
        double rate = take.WaveFormat.SampleRate;
        take.Renderer.Play(new LiveNote(
            (start - take.FrameAt(0)) / rate, end == Down ? double.PositiveInfinity : (end - start) / rate, stroke));
    }
}
