using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Live.Input;
using Grainer.Rendering;
using Grainer.Scheduling;
using Grainer.Scores;
using NAudio.Wave;

namespace Grainer.Live.Takes;

/// <summary>A renderer within a <see cref="Performance"/>, on whose clock its frames are counted.</summary>
internal sealed class Take : IDisposable
{
    private const double FadeSeconds = 0.02;

    private static readonly OutputSettings FirstOrder = new() { Format = OutputFormat.FuMa, Order = 1 };

    private readonly PromptUhj? uhj;

    // A fade adds the slope to the gain at each frame.
    private float gain = 1, slope;

    // Whether its first frame was made ahead, and is still to be given.
    private bool owesFrame;

    /// <param name="holds">What it plays at first.</param>
    /// <param name="options">Its renderer's.</param>
    /// <param name="isPrompt">Whether UHJ is made without the look-ahead that a render has.</param>
    /// <param name="inputs">The recordings of its live inputs.</param>
    /// <exception cref="GrainerException">The score has mistakes.</exception>
    public Take(Holds holds, RenderOptions options, bool isPrompt, TakeInputs inputs)
    {
        (Holds, Inputs) = (holds, inputs);
        Score score = inputs.Attach(holds.Score);
        if (isPrompt && score.Output.Format == OutputFormat.Uhj)
        {
            Renderer = new Renderer(score with { Output = FirstOrder }, options);
            uhj = new PromptUhj(Renderer);
        }
        else
        {
            Renderer = new Renderer(score, options);
        }

        Listener = Listener.Of(holds.Score);
    }

    public Renderer Renderer { get; }

    public TakeInputs Inputs { get; }

    public Holds Holds { get; private set; }

    /// <summary>That of its score, linked.</summary>
    public Listener Listener { get; private set; }

    public WaveFormat WaveFormat => uhj?.WaveFormat ?? Renderer.WaveFormat;

    /// <summary>The frame at which its first one is heard.</summary>
    public long Start { get; set; }

    /// <summary>The frame from which a later take starts the grains, or 0 if none has taken over.</summary>
    public long HandOver { get; set; }

    /// <summary>No grain of its own starts before this frame.</summary>
    public long FirstOnset => FrameAt(Renderer.FirstOnset);

    /// <summary>No grain has been drawn that starts at this frame or later.</summary>
    public long Drawn => FrameAt(Renderer.Drawn);

    /// <summary>The earliest start of an heir whose first grain it has not drawn.</summary>
    public long EarliestHeir => Drawn - Renderer.Lead;

    /// <summary>The place in the piece at which it starts, in seconds.</summary>
    public double From => Renderer.Options.From;

    /// <summary>Whether the takes before it fade out at its start. Otherwise they ring out.</summary>
    public bool Cuts { get; set; }

    /// <summary>Whether it could not follow the latest change.</summary>
    public bool IsStale { get; set; }

    /// <summary>Whether it makes UHJ as a render does, which delays every change.</summary>
    public bool LooksAhead => Renderer.Score.Output.Format == OutputFormat.Uhj;

    public bool HasEnded { get; private set; }

    private int Rate => WaveFormat.SampleRate;

    // The frame at which the piece would have begun.
    private long Origin => Start - (long)Math.Round(From * Rate);

    /// <summary>The place in the piece at a frame, in seconds.</summary>
    public double TimeAt(long frame) => (double)Math.Max(0, frame - Origin) / Rate;

    public long FrameAt(double time) => Origin + (long)Math.Round(time * Rate);

    /// <summary>The frame up to which its grains read a live input, for so many more frames of its own.</summary>
    public long InputUpTo(long frames) => Origin + Renderer.InputUpTo(frames);

    /// <summary>From the next grain on, follows holds that differ only in the values of some streams.</summary>
    public void Change(Holds holds, int[] streams)
    {
        Score score = Inputs.Attach(holds.Score);
        (Holds, Listener) = (holds, Listener.Of(holds.Score));
        Renderer.Change(score, streams);
    }

    /// <summary>
    /// Does the slow part of following other holds in place, while it plays. Null if they need another renderer.
    /// </summary>
    public ScoreEdit? Plan(Holds holds) => HasEnded || !SetupMatch.Serves(Holds.Score, holds.Score)
        ? null
        : Renderer.Plan(Inputs.Any ? Inputs.Attach(holds.Score).Linked() : holds.Linked);

    /// <summary>From the next grain on, follows the holds that it has just planned for.</summary>
    public void Edit(Holds holds, ScoreEdit edit)
    {
        (Holds, Listener) = (holds, Listener.Of(holds.Score));
        Renderer.Edit(edit);
    }

    /// <summary>From the next block on, is heard by a take's listener, at that take's place in the piece.</summary>
    public void Face(Take leader, HeadTracker tracker) =>
        Renderer.Face(tracker.Over(leader.Listener), Origin - leader.Origin);

    /// <summary>Makes it last as long as its streams, even silent ones, which a change may bring back.</summary>
    public void AwaitChanges() => Change(Holds, []);

    /// <summary>
    /// Readies it to join other sound in the middle of the piece. Its first frame is made now, since that means
    /// rendering all that still rings there, and the rest will fade in.
    /// </summary>
    public void PrepareEntry()
    {
        Read(new float[WaveFormat.Channels]);
        (gain, slope, owesFrame) = (0, (float)(1 / (FadeSeconds * Rate)), true);
    }

    /// <summary>Makes it fade out, and end.</summary>
    public void FadeOut() => slope = (float)(-1 / (FadeSeconds * Rate));

    /// <summary>Adds its next samples to the output, and returns how many there were.</summary>
    /// <param name="output">Whole frames, up to a block.</param>
    /// <param name="scratch">At least as long.</param>
    /// <param name="failed">Is told of a fault, which ends it.</param>
    public int AddTo(Span<float> output, float[] scratch, Action<Take, Exception> failed)
    {
        Span<float> samples = scratch.AsSpan(0, output.Length);
        try
        {
            samples = samples[..Read(samples)];
        }
        catch (Exception fault) when (fault is GrainerException or OutOfMemoryException)
        {
            samples = [];
            failed(this, fault);
        }

        if (gain < 1 || slope < 0)
        {
            Fade(samples);
        }

        Gain.Add(samples, 1, output[..samples.Length]);
        HasEnded = samples.Length < output.Length || (gain == 0 && slope < 0);
        return samples.Length;
    }

    public void Dispose() => Renderer.Dispose();

    private int Read(Span<float> samples)
    {
        // The frame that was made ahead is the silent start of the fade.
        int given = owesFrame ? Math.Min(WaveFormat.Channels, samples.Length) : 0;
        samples[..given].Clear();
        owesFrame &= given == 0;
        return given + (uhj?.Read(samples[given..]) ?? Renderer.Read(samples[given..]));
    }

    private void Fade(Span<float> samples)
    {
        int channels = WaveFormat.Channels;
        for (int at = 0; at < samples.Length; at += channels)
        {
            gain = Math.Clamp(gain + slope, 0, 1);
            foreach (ref float sample in samples.Slice(at, channels))
            {
                sample *= gain;
            }
        }
    }
}
