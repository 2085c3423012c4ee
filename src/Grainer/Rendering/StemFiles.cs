using Grainer.Dsp;
using Grainer.Files;
using Grainer.Rendering.Stems;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.SoundFiles.Levels;
using NAudio.Wave;

namespace Grainer.Rendering;

/// <summary>Saves a piece together with a file for each of its streams.</summary>
public static class StemFiles
{
    /// <summary>
    /// Renders a stem for each stream that sounds and one for the single grains, each with its own echoes and reverb,
    /// and their sum as the mix. All have the mix's format, length and gain. Either all files are replaced or none.
    /// </summary>
    /// <param name="score">The piece.</param>
    /// <param name="path">The file of the mix, as for <see cref="RendererFile.Save"/>.</param>
    /// <param name="folder">Where the stems go, under the names of their streams. It is made if need be.</param>
    /// <param name="render">The span, threads, progress and cancellation.</param>
    /// <param name="options">The sample size, and the level of the mix.</param>
    /// <exception cref="GrainerException">The score has mistakes, or a file cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The render was cancelled.</exception>
    public static SavedStems SaveWithStems(
        this Score score, string path, string folder, RenderOptions? render = null, SaveOptions? options = null)
    {
        render ??= new();
        WaveFormat format;
        using (var whole = new Renderer(score, render))
        {
            // It checks the score and the options, and is never read.
            format = whole.WaveFormat;
        }

        SoundTarget target = RendererFile.TargetFor(score, path, render, options);
        target.Validate(format.SampleRate, format.Channels);
        using var files = new OutputFolder(folder);
        OutputFile mix = files.Open(path, target.Inputs);
        SavedStems saved = null!;
        FileStep.WhileWriting(folder, () =>
        {
            using OutputFile scratch = files.CreateScratch();
            saved = Write(score, render, target, mix, files, new Spool(scratch.Stream, format, render.Cancellation));
        });
        files.Commit();
        return saved;
    }

    private static SavedStems Write(
        Score score, RenderOptions options, SoundTarget target, OutputFile mix, OutputFolder files, Spool spool)
    {
        int[] parts = StemRender.PartsOf(score);
        string extension = Path.GetExtension(target.Path) is { Length: > 0 } given ? given : ".wav";
        string[] paths = new StemNames(files.Path, extension, [target.Path, .. target.Inputs]).PathsFor(
            [.. parts.Select(part => part == StemRender.SingleGrains ? "grains" : score.StreamName(part))]);

        var render = new StemRender(score, options, spool);
        foreach (string path in paths.Where((_, i) => !render.IsMuted(parts[i])))
        {
            // A file that cannot be written is better told before the render than after it.
            OutputFile.Open(path, [], seeks: true).Dispose();
        }

        Spool.Track[] tracks = render.Run(parts);
        var scaling = Scaling.For(spool.Play(tracks, render.Length), target);
        SavedSound sum = Fill(mix, target, tracks, scaling);
        List<(string, SavedSound)> stems = [];
        for (int i = 0; i < parts.Length; i++)
        {
            if (!tracks[i].IsSilent)
            {
                // The names have been held against the inputs already.
                OutputFile file = files.Open(paths[i], []);
                SoundTarget stem = target with { Path = paths[i], DitherStart = (uint)Hash.Combine(0, (ulong)i) };
                stems.Add((paths[i], Fill(file, stem, [tracks[i]], Scaling.None)));
            }

            render.ReportWritten((i + 1.0) / parts.Length);
        }

        return new SavedStems(sum)
        {
            Stems = stems,
            GrainCount = render.GrainCount,
            Warnings = [.. render.Warnings.Distinct()],
        };

        SavedSound Fill(OutputFile file, SoundTarget kind, Spool.Track[] summed, Scaling measured)
        {
            SavedSound saved = null!;
            FileStep.WhileWriting(kind.Path, () => saved = SoundFile.Write(
                spool.Play(summed, render.Length, scaling), kind, file, measured, options.Cancellation));
            file.Close();
            return saved;
        }
    }
}
