using Grainer.Dsp;
using Grainer.Partials;
using Grainer.Partials.Editing;
using Grainer.Sources.Recordings;

namespace Grainer.Sources;

/// <summary>
/// Makes sources of files. It holds short sounds in memory, and leaves the others to be read as heard.
/// </summary>
/// <param name="options">What to take of each file.</param>
/// <param name="isOneOfMany">Whether the files are a folder's, which share the room of one short sound.</param>
internal sealed class SourceLoader(SourceOptions options, bool isOneOfMany = false)
{
    /// <summary>The most samples of a short sound: 87 s at 48 kHz.</summary>
    public const int ShortLength = 1 << 22;

    /// <summary>The samples that it may yet hold in memory.</summary>
    public long Room { get; set; } = ShortLength;

    /// <summary>The room that a sound takes, in samples. The three planes of a stereo one count as one.</summary>
    public static long RoomFor(Excerpt sound) => sound.Length * Math.Max(3, sound.File.Planes) / 3;

    public Source Load(string path)
    {
        if (options is { Image: not null, Channel: not null })
        {
            throw new GrainerException("give image or channel, not both");
        }

        return PartialFile.Holds(path) ? LoadPartials(path) : LoadSound(path);
    }

    private PartialSource LoadPartials(string path)
    {
        if (options.Image is not null)
        {
            throw new GrainerException($"{path} holds partials, which have no image");
        }

        List<string> warnings = [];
        PartialModel model = PartialFile.Read(path, warnings);
        if (!(model.Duration > 0 && options.Channel is null or 1))
        {
            throw new GrainerException(
                options.Channel > 1 ? $"{path} holds partials, which have no channels" : $"{path} has no length");
        }

        return new PartialSource(Shape(model, path, warnings), options.Loop)
        {
            File = Path.GetFullPath(path),
            Warnings = warnings,
        };
    }

    /// <summary>A model as the options cut and filter it.</summary>
    public PartialModel Shape(PartialModel model, string name, List<string> warnings)
    {
        double end = options.EndIn(name, model.Duration, CriticalBands.Edges[^1], warnings);
        model = options.From > 0 || end < model.Duration ? model.Cut(options.From, end) : model;
        return options.HighPass is { } corner ? model.HighPassed(corner) : model;
    }

    private SampledSource LoadSound(string path)
    {
        var file = new FileRecording(path, options.Channel, options.Image);
        bool staysOpen = false;
        try
        {
            List<string> warnings = [.. file.OpeningWarnings];
            double end = options.EndIn(path, (double)file.Length / file.Rate, file.Rate / 2.0, warnings);
            long first = Math.Min((long)Math.Round(options.From * file.Rate), file.Length - 1);
            long length = Math.Max(1, (long)Math.Round(end * file.Rate) - first);
            var sound = new Excerpt(file, first, length, options.HighPass);
            string fullPath = Path.GetFullPath(path);
            if (RoomFor(sound) > Room)
            {
                file.ReadAtRandom();
                staysOpen = !isOneOfMany;
                return SampledSource.Of(file.Layout, new PagedRecording(sound), options.Loop, fullPath, warnings);
            }

            Room -= RoomFor(sound);
            float[] samples = HugePages.Allocate<float>((int)length * file.Planes);
            sound.Read(0, samples);
            warnings.AddRange(sound.Warnings);
            return file.Layout is { } layout
                ? SampledSource.Of(layout, samples, file.Rate, options.Loop, fullPath, warnings)
                : new SampledSource(samples, file.Rate, options.Loop) { File = fullPath, Warnings = warnings };
        }
        finally
        {
            if (!staysOpen)
            {
                file.Close();
            }
        }
    }
}
