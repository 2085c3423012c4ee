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
            if (Takes.Count - i > MostTakes)
            {
                take.FadeOut();
            }

            int wait = (int)Math.Clamp(take.Start - clock, 0, output.Length / channels) * channels;
            long before = take.Renderer.VoicedFrames;
            longest = Math.Max(longest, wait + take.AddTo(output[wait..], scratch, failed));
            voiced += take.Renderer.VoicedFrames - before;
            if (take.HasEnded)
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
}
