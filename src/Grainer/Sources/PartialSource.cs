using Grainer.Descriptors;
using Grainer.Partials;
using Grainer.Partials.Synthesis;

namespace Grainer.Sources;

/// <summary>A sound that is synthesised from a model of its partials as grains ask for it.</summary>
internal sealed class PartialSource(PartialModel model, bool loop) : Source
{
    public PartialSynthesizer Synthesizer { get; } = new(model, loop);

    public PartialModel Model => model;

    public bool Loops { get; } = loop;

    public int Count => model.Partials.Count;

    public override double Duration => model.Duration;

    /// <summary>Whether its partials are in order of mean frequency, so that those of a band are neighbours.</summary>
    public bool IsSorted => Synthesizer.MeanFrequencies.Zip(Synthesizer.MeanFrequencies.Skip(1))
        .All(pair => pair.First <= pair.Second);

    /// <summary>From the first to the last partial whose mean frequency is at least low and under high.</summary>
    public Pick Between(double low, double high)
    {
        double[] means = Synthesizer.MeanFrequencies;
        int first = 0, last = means.Length - 1;
        while (first <= last && !(means[first] >= low && means[first] < high))
        {
            first++;
        }

        while (last > first && !(means[last] >= low && means[last] < high))
        {
            last--;
        }

        return new Pick(first, 1, last - first + 1);
    }

    internal override Signal AsSignal() => new PartialSignal(model, Loops);
}
