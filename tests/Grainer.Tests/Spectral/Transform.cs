using Grainer.Rendering.Transforming;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests.Spectral;

/// <summary>Runs spectrum steps over a second of mono sound, in both of the ways that they can be used.</summary>
internal static class Transform
{
    /// <summary>The whole sound, with the latency taken out.</summary>
    public static float[] Whole(float[] sound, SpectrumStep[] steps, Score names = null, int? width = null,
        int block = 5000)
    {
        var transformer = new Transformer(new(names ?? new(), steps), Signal.Rate, [new(0, 1)], sound.Length, width);
        float[] samples = [.. sound, .. new float[transformer.Latency]];
        for (int n = 0; n < samples.Length; n += block)
        {
            transformer.Process(samples.AsSpan(n, Math.Min(block, samples.Length - n)));
        }

        return samples[transformer.Latency..];
    }

    /// <summary>As one flat grain, at a distance whose gain is taken out.</summary>
    public static float[] Grain(float[] sound, SpectrumStep[] steps, Score names = null, int? width = null)
    {
        names ??= new();
        var stream = new GrainStream
        {
            Length = 0.01,
            Source = "own",
            Duration = (double)sound.Length / Signal.Rate,
            Envelope = "rectangle",
            Spectrum = steps,
        };
        var sources = new Dictionary<string,
            Source>(names.Sources)
        { ["own"] = Source.FromSamples(sound, Signal.Rate) };
        return Render.Omni(names with { Sources = sources, Streams = [stream], Level = 20 * Math.Log10(1.1) }, width);
    }

    /// <summary>Hands the steady middle of each result to a check, for both uses at each vector width.</summary>
    public static void AssertBoth(float[] sound, SpectrumStep[] steps, Action<float[]> check, Score names = null)
    {
        foreach (int width in Widths.Supported)
        {
            check(Whole(sound, steps, names, width)[8000..^8000]);
            check(Grain(sound, steps, names, width)[8000..(sound.Length - 8000)]);
        }
    }

    public static float[] Sines(params (double Hz, double Decibels)[] sines) =>
    [
        .. Enumerable.Range(0, Signal.Rate).Select(n => (float)sines.Sum(sine =>
            Math.Pow(10, sine.Decibels / 20) * Math.Sin(Math.Tau * sine.Hz * n / Signal.Rate))),
    ];

    public static double Level(float[] sound, double frequency) => 20 * Math.Log10(Signal.Amplitude(sound, frequency));
}
