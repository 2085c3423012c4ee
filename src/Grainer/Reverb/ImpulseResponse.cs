using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.SoundFiles;

namespace Grainer.Reverb;

/// <summary>How a space answers a click. It never changes, so scores and renders can share it.</summary>
public sealed class ImpulseResponse
{
    // Over all channels. Convolving with this many takes 3 GB.
    private const long MostSamples = 1L << 28;

    // ACN/SN3D, of one length. A component that the files lack is null.
    private readonly float[]?[] components;
    private readonly int rate;

    private ImpulseResponse(float[]?[] components, int rate) => (this.components, this.rate) = (components, rate);

    /// <summary>The full paths of the files that it came from.</summary>
    internal IReadOnlyList<string> Files { get; private init; } = [];

    /// <summary>What was wrong with those files but did not stop them being read.</summary>
    internal IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>The length in seconds.</summary>
    internal double Duration => (double)components[0]!.Length / rate;

    /// <summary>The factor that gives it the energy of the built-in response, whatever its own rate.</summary>
    internal double NormalizingGain => field > 0 ? field : field = FindNormalizingGain();

    /// <summary>Loads a B-format, mono or stereo response. Mono feeds W; stereo comes from left and right.</summary>
    /// <param name="path">The file.</param>
    /// <param name="convention">
    /// The order and weights of its channels. A file of three or more channels that does not state them needs this.
    /// </param>
    /// <exception cref="GrainerException">The file cannot be read, or its channels fit no convention.</exception>
    public static ImpulseResponse FromFile(string path, Convention? convention = null)
    {
        Sound sound = SoundFile.Read(path);
        return From(convention is null ? sound : sound with { Map = ChannelMap.OfField(convention) }, path, [path]);
    }

    /// <summary>Loads a response that has one mono file for each channel. Their lengths may differ.</summary>
    /// <param name="paths">The files in channel order. Two are left and right; one is read as by itself.</param>
    /// <param name="convention">The order and weights of the channels. Without one they are FuMa: W, X, Y, Z.</param>
    /// <exception cref="GrainerException">
    /// A file cannot be read or is not mono, their rates differ, or their number does not fit the convention.
    /// </exception>
    public static ImpulseResponse FromFiles(IEnumerable<string> paths, Convention? convention = null)
    {
        string[] files = [.. paths];
        if (files.Length < 2)
        {
            return files.Length == 1
                ? FromFile(files[0], convention)
                : throw new GrainerException("the list of response files is empty: name one for each channel");
        }

        Sound[] sounds = Array.ConvertAll(files, SoundFile.Read);
        for (int i = 0; i < files.Length; i++)
        {
            if (sounds[i].Channels.Length != 1)
            {
                throw new GrainerException(
                    $"{files[i]} has {sounds[i].Channels.Length} channels, but each file in a list must be mono");
            }

            if (sounds[i].Rate != sounds[0].Rate)
            {
                throw new GrainerException($"{files[i]} is at {sounds[i].Rate} Hz and {files[0]} at " +
                    $"{sounds[0].Rate} Hz, but the files of one response must share a rate");
            }
        }

        int frames = sounds.Max(sound => sound.Frames);
        float[][] channels = Array.ConvertAll(sounds, sound => sound.Channels[0]);
        for (int i = 0; i < channels.Length; i++)
        {
            Array.Resize(ref channels[i], frames);
        }

        var whole = new Sound(sounds[0].Rate, channels)
        {
            Map = ChannelMap.OfField(convention ?? Convention.FuMa),
            Warnings = [.. sounds.SelectMany(sound => sound.Warnings)],
        };
        return From(whole, $"the list that starts with {files[0]}", files);
    }

    /// <summary>
    /// The ACN/SN3D channels up to an order, or as many as it has, all of one length. Do not write to them.
    /// </summary>
    internal float[][] At(int rate, int order)
    {
        var channels = new float[Math.Min(components.Length, Harmonics.ChannelCount(order))][];
        long longest = MostSamples / channels.Length / rate;
        if (Duration > longest)
        {
            throw new GrainerException(
                $"{Files[0]} is too long for a response: at this rate and order the limit is {longest} seconds");
        }

        Resampler? resampler = rate == this.rate ? null : new Resampler(this.rate, rate);
        for (int c = 0; c < channels.Length; c++)
        {
            channels[c] = components[c] is { } component
                ? resampler?.Convert(component) ?? component
                : new float[channels[0].Length];
        }

        return channels;
    }

    private double FindNormalizingGain()
    {
        // Under this it is silence, and the gain would overflow.
        const double LeastEnergy = 1e-30;
        double[] energies = Array.ConvertAll(At(DiffuseResponse.Rate, 1), channel => channel.Sum(x => (double)x * x));

        // X, Y and Z together have about W's energy. They count where W cancels, as for a pair in opposite phase.
        double energy = Math.Max(energies[0], energies.Skip(1).Sum() / 4);
        return energy > LeastEnergy ? 1 / Math.Sqrt(energy) : 1;
    }

    private static ImpulseResponse From(Sound sound, string name, string[] files)
    {
        float[]?[] components = sound.Channels.Length == 2 ? FromLeftAndRight(sound) : FromBFormat(sound, name);
        bool silent = Array.TrueForAll(components, samples => !samples.AsSpan().ContainsAnyExcept(0));
        int count = sound.Channels.Length;
        string[] warnings = [.. sound.Warnings, .. sound.Map.FieldIn(count)?.WarnOfSpares(name, count) ?? []];
        return new ImpulseResponse(components, sound.Rate)
        {
            Files = Array.ConvertAll(files, Path.GetFullPath),
            Warnings = silent ? [.. warnings, $"{name} is silent, so it gives no reverb"] : warnings,
        };
    }

    // Two first-order plane waves, from azimuths 90 and −90.
    private static float[]?[] FromLeftAndRight(Sound sound)
    {
        (float[] w, float[] y) = (sound.Channels[0], [.. sound.Channels[0]]);
        Gain.Add(sound.Channels[1], 1, w);
        Gain.Add(sound.Channels[1], -1, y);
        return [w, y, null, null];
    }

    private static float[]?[] FromBFormat(Sound sound, string name)
    {
        int count = sound.Channels.Length;
        Convention convention = sound.Map.Convention ?? (count == 1 ? Convention.AmbiX : throw new GrainerException(
            (sound.Map.Mask == 0
                ? $"{name} has {count} channels and does not say how they are ordered: "
                : $"{name} is marked for loudspeakers ({sound.Map.SpeakerNames}); if it is B-format, ") +
            "set format to fuma (W X Y Z), ambix (W Y Z X) or n3d"));
        ChannelSet set = ChannelSet.Within(convention, count) ?? throw new GrainerException(
            $"{name} has {count} channels, but the format {convention} has {ChannelSet.CountsOf(convention)}");
        var components = new float[]?[Harmonics.ChannelCount(set.Order)];
        for (int c = 0; c < set.Count; c++)
        {
            Gain.Apply(sound.Channels[c], 1 / set.Weight(c), sound.Channels[c]);
            components[set.Component(c)] = sound.Channels[c];
        }

        return components;
    }
}
