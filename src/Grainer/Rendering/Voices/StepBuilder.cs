using Grainer.Dsp;
using Grainer.Partials.Synthesis;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Spectral;
using Grainer.Spectral.Steps;

namespace Grainer.Rendering.Voices;

/// <summary>Makes the engine's steps from those of a score.</summary>
internal static class StepBuilder
{
    /// <param name="steps">Valid steps.</param>
    /// <param name="score">Has the presets and sources that they name, and the rate.</param>
    /// <param name="framing">The analysis.</param>
    public static StepChain<T> Build<T>(IReadOnlyList<SpectrumStep> steps, Score score, Framing framing)
        where T : unmanaged, ILanes<T>
    {
        return new StepChain<T>([.. steps.Select(One)], framing, score.Rate);

        Step<T> One(SpectrumStep step) => step switch
        {
            Threshold threshold => new ThresholdStep<T>(framing, Polyline.Through([.. threshold.Contour ?? [(0, 0)]])),
            Filter filter => new FilterStep<T>(framing, Responses(filter, score), filter.Shape, filter.Morph),
            Cross cross => new CrossStep<T>(
                framing, score.Rate, new Modulator<T>(score.Sources[cross.Source], score.Quality == Quality.Best)),
            _ => new WarpStep<T>(framing, score.Rate, ((Warp)step).Map is { } map
                ? Polyline.Through([.. map.Select(point => (point.From, point.To - point.From))])
                : null),
        };
    }

    private static (double, double)[][] Responses(Filter filter, Score score) =>
        filter.Points is { } points
            ? [[.. points]]
            : [.. filter.Presets!.Select(name => score.Filters[name].ToArray())];

    private sealed unsafe class Modulator<T>(Source source, bool isBest) : IModulator where T : unmanaged, ILanes<T>
    {
        public void Read(double start, float* target, int count)
        {
            new Span<float>(target, count + Lanes.MaxCount).Clear();
            if (source is SampledSource sampled)
            {
                double speed = (double)sampled.Rate / IModulator.Rate;
                new Span<float>(target, count).Fill(1);
                sampled.Multiply<T>(start * speed, speed, target, count, isBest);
            }
            else
            {
                ((PartialSource)source).Synthesizer.Add<T>(
                    target, count, (long)start, 0, IModulator.Rate, new PartialVoice());
            }
        }
    }
}
