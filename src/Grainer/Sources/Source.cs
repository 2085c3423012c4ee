using System.Numerics.Tensors;
using Grainer.Descriptors;
using Grainer.Partials;
using Grainer.SoundFiles;

namespace Grainer.Sources;

/// <summary>A sound that grains read. It never changes, so scores and renders can share it.</summary>
public abstract class Source
{
    private Description? description;

    private protected Source()
    {
    }

    /// <summary>The length in seconds.</summary>
    public abstract double Duration { get; }

    /// <summary>The full path of the file that it came from, if any.</summary>
    internal string? File { get; init; }

    /// <summary>What was wrong with that file but did not stop it being read.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>How it sounds. Nothing is analysed until it is asked for.</summary>
    internal Description Description => description
        ?? LazyInitializer.EnsureInitialized(ref description, () => new(AsSignal(), DescriptionCache.Shared));

    /// <summary>Loads a sound file, or an ATS, .het or CSV file of partials.</summary>
    /// <param name="path">The file.</param>
    /// <param name="channel">The channel to read, counted from 1. By default, B-format's W or else the mean.</param>
    /// <param name="loop">Whether the sound repeats beyond its ends. If not, it is silent there.</param>
    /// <exception cref="GrainerException">The file cannot be read, or lacks the channel.</exception>
    public static Source FromFile(string path, int? channel = null, bool loop = false) =>
        Load(path, new SourceOptions { Channel = channel, Loop = loop });

    /// <summary>Loads part of such a file, or filters it. A long sound is read from its file as it is heard.</summary>
    /// <exception cref="GrainerException">The file cannot be read, or the options do not fit it.</exception>
    public static Source Load(string path, SourceOptions options) => new SourceLoader(options).Load(path);

    /// <summary>Makes a source that grains synthesise, choosing among its partials as they would among bins.</summary>
    /// <param name="model">An analysis, or one of the <see cref="Recipes"/>.</param>
    /// <param name="loop">Whether the sound repeats beyond its ends. If not, it is silent there.</param>
    /// <exception cref="GrainerException">
    /// The model has no length, or another number of noise bands than 0 or 25.
    /// </exception>
    public static Source FromPartials(PartialModel model, bool loop = false) =>
        model is { Duration: > 0 and < double.PositiveInfinity, Noise.Count: 0 or CriticalBands.Count }
            ? new PartialSource(model, loop)
            : throw new GrainerException($"a model needs a duration, and {CriticalBands.Count} noise bands or none");

    /// <summary>Makes a source from a copy of mono samples, with 1 as full scale.</summary>
    /// <param name="samples">The sound.</param>
    /// <param name="rate">Its samples a second.</param>
    /// <param name="loop">Whether the sound repeats beyond its ends. If not, it is silent there.</param>
    /// <exception cref="GrainerException">
    /// There are no samples, one is not a number, or the rate is not positive.
    /// </exception>
    public static Source FromSamples(ReadOnlySpan<float> samples, int rate, bool loop = false)
    {
        if (samples.IsEmpty || !TensorPrimitives.IsFiniteAll(samples) || rate <= 0)
        {
            throw new GrainerException("a source needs at least one sample, all of them finite, and a rate above 0");
        }

        return new SampledSource(samples.ToArray(), rate, loop);
    }

    /// <summary>Makes a source with an image from a copy of its channels, with 1 as full scale.</summary>
    /// <param name="channels">The samples of each, all of one length.</param>
    /// <param name="rate">Their samples a second.</param>
    /// <param name="image">What they hold.</param>
    /// <param name="loop">Whether the sound repeats beyond its ends. If not, it is silent there.</param>
    /// <exception cref="GrainerException">
    /// The image does not fit their number, their lengths differ, or they are no sound by <see cref="FromSamples"/>.
    /// </exception>
    public static Source FromChannels(IReadOnlyList<float[]> channels, int rate, SourceImage image, bool loop = false)
    {
        var layout = ImageLayout.Of(image, "the sound", channels.Count, ChannelMap.Unnamed);
        int length = channels[0].Length;
        if (length == 0 || rate <= 0
            || channels.Any(samples => samples.Length != length || !TensorPrimitives.IsFiniteAll<float>(samples)))
        {
            throw new GrainerException("a source needs channels of one length, with finite samples and a rate above 0");
        }

        return SampledSource.Of(layout, channels, rate, loop);
    }

    /// <summary>Its loudness, brightness, fundamental, noisiness and onsets, as scores follow and match them.</summary>
    public SoundDescriptors Describe() => new(Description);

    /// <summary>The mono sound that is described.</summary>
    internal abstract Signal AsSignal();
}
