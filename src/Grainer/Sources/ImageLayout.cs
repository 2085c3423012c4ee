using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.SoundFiles;

namespace Grainer.Sources;

/// <summary>
/// The planes in which a sound with an image is kept. The first is its mono sound: they are the mean, the left and the
/// right, or else a field's channels with SN3D weights.
/// </summary>
internal sealed class ImageLayout
{
    private const int StereoPlanes = 3;

    private readonly float[] gains;

    private ImageLayout(ChannelSet? field)
    {
        Field = field;
        gains = [.. Enumerable.Range(0, field?.Count ?? 0).Select(channel => 1 / field!.Weight(channel))];
    }

    /// <summary>Null for stereo.</summary>
    public ChannelSet? Field { get; }

    public int Planes => Field?.Count ?? StereoPlanes;

    /// <param name="image">What the channels are said to hold.</param>
    /// <param name="name">The sound, for a message.</param>
    /// <param name="channels">Its number of channels.</param>
    /// <param name="map">What its file says of them.</param>
    /// <exception cref="GrainerException">The image does not fit.</exception>
    public static ImageLayout Of(SourceImage image, string name, int channels, ChannelMap map)
    {
        string misfit = $"image: {image.ToString().ToLowerInvariant()} does not fit {name}, which";
        string count = $"has {channels} channel{(channels == 1 ? "" : "s")}";
        Convention? wanted = image switch
        {
            SourceImage.Stereo => null,
            SourceImage.AmbiX => Convention.AmbiX,
            SourceImage.FuMa => Convention.FuMa,
            SourceImage.N3D => Convention.N3D,
            _ => throw new GrainerException($"image must be stereo, ambix, fuma or n3d, not {image}"),
        };
        if (channels == 1)
        {
            throw new GrainerException($"{misfit} {count}; leave image out");
        }

        if (map.Convention is { } marked && marked != wanted)
        {
            throw new GrainerException(
                $"{misfit} is marked as {marked}; use image: {marked.ToString().ToLowerInvariant()}");
        }

        if (wanted is not { } convention)
        {
            return channels == 2 ? new(null) : throw new GrainerException($"{misfit} {count}; stereo has 2");
        }

        // One spare channel makes a square even, as Reaper needs. More of them may well be loudspeakers.
        ChannelSet? field = ChannelSet.Within(convention, channels);
        if (field is not null && (map.Convention is not null || channels <= field.Count + (field.Count % 2)))
        {
            return new(field);
        }

        string counts = convention == Convention.FuMa ? "3 to 9, 11 or 16" : "4, 9, 16 or a higher square";
        throw new GrainerException(
            $"{misfit} {count}; " + (channels == 2 ? "use image: stereo" : $"{convention} has {counts}"));
    }

    /// <summary>Turns interleaved frames of so many channels into interleaved planes, until those are full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convert(ReadOnlySpan<float> frames, int channels, Span<float> planes)
    {
        for (int from = 0, to = 0, step = Planes; to < planes.Length; from += channels, to += step)
        {
            if (Field is null)
            {
                (float left, float right) = (frames[from], frames[from + 1]);
                (planes[to], planes[to + 1], planes[to + 2]) = ((float)(((double)left + right) / 2), left, right);
            }

            for (int channel = 0; channel < gains.Length; channel++)
            {
                planes[to + channel] = frames[from + channel] * gains[channel];
            }
        }
    }

    /// <summary>Takes one plane out of so many that are interleaved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Extract(ReadOnlySpan<float> interleaved, int planes, int plane, Span<float> target)
    {
        for (int n = 0; n < target.Length; n++)
        {
            target[n] = interleaved[(n * planes) + plane];
        }
    }
}
