using Grainer.Dsp;

namespace Grainer.Live.Takes;

/// <summary>Sums the takes that sound or are yet to, and lets go of each when it has ended.</summary>
/// <param name="channels">Those of every take.</param>
/// <param name="failed">Is told of a fault, which ends that take.</param>
internal sealed class TakeMixer(int channels, Action<Take, Exception> failed) : IDisposable
{
    // Beyond this many, the oldest take fades out, so that edits cannot pile up long grains without end.
    private const int MostTakes = 8;

    private readonly float[] scratch = new float[Block.Frames * channels];

    /// <summary>The oldest first.</summary>
    public List<Take> Takes { get; } = [];

    /// <summary>Fills up to a block of whole frames, from a frame of the clock on.</summary>
    /// <returns>The samples up to the end of the longest take, and the frames of the voices made for them.</returns>
    public (int Samples, long Voiced) Mix(Span<float> output, long clock)
    {
        (int longest, long voiced) = (0, 0);
        output.Clear();
        for (int i = 0; i < Takes.Count; i++)
        {
            Take take = Takes[i];
            long cut = Takes.Count - i > MostTakes ? clock : CutAfter(i), before = take.Renderer.VoicedFrames;
            int wait = Offset(take.Start, clock, output), fade = Math.Max(wait, Offset(cut, clock, output));
            int end = wait + (wait < fade ? take.AddTo(output[wait..fade], scratch, failed) : 0);

            // A take that is cut before its start is never heard.
            bool isOvertaken = fade < output.Length && take.Start >= cut;
            if (fade < output.Length && !take.HasEnded && !isOvertaken)
            {
                take.FadeOut();
                end += take.AddTo(output[fade..], scratch, failed);
            }

            longest = Math.Max(longest, end);
            voiced += take.Renderer.VoicedFrames - before;
            if (take.HasEnded || isOvertaken)
            {
                take.Dispose();
                Takes.RemoveAt(i--);
            }
        }

        return (longest, voiced);
    }

    public void Dispose()
    {
        Takes.ForEach(take => take.Dispose());
        Takes.Clear();
    }

    /// <summary>The sample of the output at which a frame of the clock lies, or its nearer end.</summary>
    private int Offset(long frame, long clock, Span<float> output) =>
        (int)Math.Clamp(frame - clock, 0, output.Length / channels) * channels;

    /// <summary>The frame from which a take fades out for a later one.</summary>
    private long CutAfter(int index)
    {
        long cut = long.MaxValue;
        for (int i = index + 1; i < Takes.Count; i++)
        {
            cut = Takes[i].Cuts ? Math.Min(cut, Takes[i].Start) : cut;
        }

        return cut;
    }
}
