using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Sources.Recordings;

namespace Grainer.Sources;

// A source with an image reads as its mono sound, and has its channels beside that.
internal sealed partial class SampledSource
{
    /// <summary>Left and right, or those of the field with SN3D weights. None without an image.</summary>
    public SampledSource[] Channels { get; private set; } = [];

    /// <summary>What the channels hold, if they are a field.</summary>
    public ChannelSet? Field { get; private set; }

    public bool IsStereo => Channels.Length > 0 && Field is null;

    /// <summary>Holds a sound whose planes are interleaved.</summary>
    public static SampledSource Of(
        ImageLayout layout, float[] frames, int rate, bool loop, string? file, IReadOnlyList<string> warnings)
    {
        float[][] planes = new float[layout.Planes][];
        for (int plane = 0; plane < planes.Length; plane++)
        {
            planes[plane] = HugePages.Allocate<float>(frames.Length / planes.Length);
            ImageLayout.Extract(frames, planes.Length, plane, planes[plane]);
        }

        return Holding(layout, planes, rate, loop, file, warnings);
    }

    /// <summary>Holds a copy of channels that fit a layout.</summary>
    public static SampledSource Of(ImageLayout layout, IReadOnlyList<float[]> channels, int rate, bool loop)
    {
        float[][] planes = [.. Enumerable.Range(0, layout.Planes).Select(_ => new float[channels[0].Length])];
        float[] frame = new float[channels.Count], converted = new float[planes.Length];
        for (int n = 0; n < planes[0].Length; n++)
        {
            for (int channel = 0; channel < frame.Length; channel++)
            {
                frame[channel] = channels[channel][n];
            }

            layout.Convert(frame, frame.Length, converted);
            for (int plane = 0; plane < planes.Length; plane++)
            {
                planes[plane][n] = converted[plane];
            }
        }

        return Holding(layout, planes, rate, loop, null, []);
    }

    /// <summary>Leaves a sound on disk, with its image if it has a layout.</summary>
    public static SampledSource Of(
        ImageLayout? layout, PagedRecording recording, bool loop, string? file, IReadOnlyList<string> warnings) =>
        new SampledSource(recording, loop) { File = file, Warnings = warnings }
            .With(layout, plane => new(recording.Plane(plane), loop) { File = file });

    private static SampledSource Holding(
        ImageLayout layout, float[][] planes, int rate, bool loop, string? file, IReadOnlyList<string> warnings) =>
        new SampledSource(planes[0], rate, loop) { File = file, Warnings = warnings }
            .With(layout, plane => new(planes[plane], rate, loop) { File = file });

    private SampledSource With(ImageLayout? layout, Func<int, SampledSource> plane)
    {
        if (layout is not null)
        {
            Field = layout.Field;
            Channels = [.. Enumerable.Range(0, layout.Planes).Skip(Field is null ? 1 : 0).Select(plane)];
        }

        return this;
    }
}
