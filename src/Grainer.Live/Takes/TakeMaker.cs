using System.Diagnostics;
using Grainer.Live.Input;
using Grainer.Rendering;

namespace Grainer.Live.Takes;

/// <summary>Makes the takes of a performance, and knows how long that takes. One thread may use it at a time.</summary>
/// <param name="recorder">Gives them their live inputs.</param>
/// <param name="options">What their renderers share.</param>
internal sealed class TakeMaker(InputRecorder recorder, RenderOptions options)
{
    /// <summary>Whether its takes are ready for held keys, and so give up a render's samples.</summary>
    public bool IsPrompt { get; set; }

    /// <summary>The time that the latest take took.</summary>
    public double Seconds { get; private set; }

    /// <summary>A take that sounds from a place in the piece as an excerpt does.</summary>
    /// <param name="holds">What it plays.</param>
    /// <param name="from">The place, in seconds.</param>
    /// <param name="start">The frame at which that is expected to be heard.</param>
    /// <param name="before">The present take, unless this is the first.</param>
    /// <exception cref="GrainerException">It cannot be played.</exception>
    public Take Excerpt(Holds holds, double from, long start, Take? before) =>
        Make(holds, options with { From = from }, start, before);

    /// <summary>A take that starts the grains from a frame on, while the one before it rings out.</summary>
    /// <exception cref="GrainerException">It cannot be played.</exception>
    public Take Heir(Holds holds, long start, Take before) =>
        Make(holds, options with { From = before.TimeAt(start), IsTakingOver = true }, start, before);

    private Take Make(Holds holds, RenderOptions how, long start, Take? before)
    {
        long began = Stopwatch.GetTimestamp();
        TakeInputs inputs = recorder.InputsFor(holds, before, start - (long)Math.Round(how.From * holds.Score.Rate));
        IsPrompt |= inputs.UsesDevice;
        var take = new Take(holds, how, IsPrompt, inputs) { Start = start };
        if (before is not null || IsPrompt || holds.Score.AwaitsNotes)
        {
            take.AwaitChanges();
        }

        Seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        return take;
    }
}
