using Grainer.Dsp;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Spectral;

namespace Grainer.Rendering;

/// <summary>
/// Runs spectrum steps over every channel of a sound, block by block. It allocates nothing while it runs, apart from
/// the copy of a cross step's source that its first frame makes.
/// </summary>
internal sealed class Transformer
{
    private readonly SpectrumProcessor[] processors;
    private readonly int channels;
    private readonly double length;
    private readonly DrawKey key;
    private SpectrumDraw draw;

    /// <param name="settings">What to do.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="groups">All the channels, in order. They all get the same numbers.</param>
    /// <param name="length">The frames over which lines and curves run. After that they hold their ends.</param>
    /// <param name="width">The bits in a vector; by default, the most.</param>
    /// <exception cref="GrainerException">The analysis cannot be undone, or does not fit in memory.</exception>
    public Transformer(TransformSettings settings, int rate, ChannelGroup[] groups, double length, int? width = null)
    {
        this.length = Math.Max(length, 1);
        channels = groups.Sum(group => group.Count);
        Score names = settings.Names with { Rate = rate };
        Analysis analysis = names.Analysis;
        double bytesPerStep = Lanes.MaxCount * sizeof(float) * ((8.0 * analysis.Size) + analysis.Window);
        MemoryLimit.Require(
            bytesPerStep * (1 + settings.Spectrum.Count) * channels,
            "the analysis of all the channels",
            "use a smaller size");
        var framing = new Framing(analysis.Size, analysis.Hop, analysis.Window, analysis.Shape);
        AlignedBuffer window = DualWindow.For(framing);
        key = DrawKey.Of(names);
        draw = new SpectrumDraw(settings.Spectrum, key);
        processors = new SpectrumProcessor[groups.Length];
        for (int i = 0; i < groups.Length; i++)
        {
            processors[i] = (width ?? Lanes.Width) switch
            {
                512 => Create<Lanes512>(groups[i]),
                256 => Create<Lanes256>(groups[i]),
                _ => Create<Lanes128>(groups[i]),
            };
        }

        SpectrumProcessor<T> Create<T>(ChannelGroup group) where T : unmanaged, ILanes<T> =>
            new(framing, window, group, StepBuilder.Build<T>(settings.Spectrum, names, framing), Follow);
    }

    /// <summary>The frames by which the output is late.</summary>
    public int Latency => processors[0].Latency;

    /// <summary>Whether lines and curves start again at their end, instead of holding it.</summary>
    public bool Repeats { get; init; }

    /// <summary>The frames that they had run for before its first one.</summary>
    public long Offset { get; set; }

    /// <summary>From the next frame on, follows steps that differ only in their values.</summary>
    public void Change(IReadOnlyList<SpectrumStep> steps) => draw = new SpectrumDraw(steps, key);

    /// <summary>Replaces whole interleaved frames of input by output.</summary>
    public void Process(Span<float> frames)
    {
        foreach (SpectrumProcessor processor in processors)
        {
            processor.Process(frames, channels);
        }
    }

    // A curve wraps at 1, so the end is held just short of it.
    private void Follow(long frame, long centre, Span<double> values)
    {
        double progress = (Offset + centre) / length;
        draw.Draw(new Moment(Math.Clamp(Repeats ? progress % 1 : progress, 0, 1 - 1e-8), frame), values);
    }
}
