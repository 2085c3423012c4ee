using Grainer.Dsp;
using Grainer.Rendering.Voices;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Spectral;

namespace Grainer.Rendering.Transforming;

/// <summary>
/// Runs spectrum steps over every channel of a sound, block by block. It allocates nothing while it runs, apart from
/// the copy of a cross step's source that its first frame makes.
/// </summary>
internal sealed class Transformer
{
    private readonly SpectrumProcessor[] processors;
    private readonly int channels, rate;
    private readonly bool repeats;
    private readonly double length;
    private readonly DrawKey key;
    private SpectrumDraw draw;

    /// <param name="settings">What to do.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="groups">All the channels, in order. They all get the same numbers.</param>
    /// <param name="length">The frames over which lines and curves run. After that they hold their ends.</param>
    /// <param name="width">The bits in a vector; by default, the most.</param>
    /// <param name="repeats">Whether lines and curves start again at their end, instead of holding it.</param>
    /// <exception cref="GrainerException">The analysis cannot be undone, or does not fit in memory.</exception>
    public Transformer(
        TransformSettings settings, int rate, ChannelGroup[] groups, double length, int? width = null,
        bool repeats = false)
    {
        (this.length, this.rate, this.repeats) = (Math.Max(length, 1), rate, repeats);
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
        draw = DrawsOf(settings);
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

    /// <summary>The frames that lines and curves had run for before its first one.</summary>
    public long Offset { get; set; }

    /// <summary>From the next frame on, follows settings that differ only in their values and controls.</summary>
    /// <exception cref="GrainerException">A value can leave its range, and nothing has changed.</exception>
    public void Change(TransformSettings settings) => draw = DrawsOf(settings);

    /// <summary>Replaces whole interleaved frames of input by output.</summary>
    public void Process(Span<float> frames)
    {
        foreach (SpectrumProcessor processor in processors)
        {
            processor.Process(frames, channels);
        }
    }

    private SpectrumDraw DrawsOf(TransformSettings settings) => new(settings.Linked(length / rate, repeats), key);

    private void Follow(long frame, long centre, Span<double> values)
    {
        double progress = (Offset + centre) / length;
        progress = Math.Clamp(repeats ? progress % 1 : progress, 0, Moment.LastProgress);
        double seconds = Math.Max(0, (double)(Offset + centre) / rate);
        draw.Draw(new Moment(progress, seconds, seconds, frame, frame), values);
    }
}
