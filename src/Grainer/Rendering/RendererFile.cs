using Grainer.Ambisonics;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.SoundFiles.Levels;

namespace Grainer.Rendering;

/// <summary>Saves a render as a sound file.</summary>
public static class RendererFile
{
    /// <summary>
    /// Renders what is left of the piece to a .wav, .amb, .caf, .w64 or .flac file. Progress and cancellation are
    /// those of the renderer's <see cref="RenderOptions"/>. The file changes only once the whole sound is written.
    /// </summary>
    /// <param name="renderer">The piece. For .amb, its score's format must be FuMa; for .caf, it must not.</param>
    /// <param name="path">The file. It may not be one that the score reads.</param>
    /// <param name="options">The sample size and the level.</param>
    /// <exception cref="GrainerException">The file cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The render was cancelled.</exception>
    public static SavedSound Save(this Renderer renderer, string path, SaveOptions? options = null)
    {
        SoundTarget target = TargetFor(renderer.Score, path, renderer.Options, options);
        return SoundFile.Write(renderer, target, renderer.Options.Cancellation);
    }

    internal static SoundTarget TargetFor(Score score, string path, RenderOptions render, SaveOptions? options)
    {
        SoundTarget plain = TargetFor(score, path);
        return plain with
        {
            Bits = options?.Bits ?? plain.Bits,
            Level = new LevelGoal(options?.Normalize, options?.Loudness, options?.Ceiling),
            WritesBehind = render.ThreadCount > 1,
            RefusalIfEmpty = render.From > 0 ? "the excerpt is empty: start it before the piece ends" : null,
        };
    }

    /// <summary>The file that a score's sound makes, with no options.</summary>
    internal static SoundTarget TargetFor(Score score, string path) => new(path)
    {
        Bits = SoundTarget.BitsFor(path, score.Output.Bits),
        Map = score.Output.Map,
        Layout = score.Output.Format == OutputFormat.Speakers ? score.Output.Layout : null,
        Inputs = InputsOf(score),
    };

    // A score that was built in code has no list of its own.
    private static List<string> InputsOf(Score score) =>
    [
        .. score.InputFiles,
        .. score.Output.Files,
        .. score.Sources.Values.Select(source => source.File).OfType<string>(),
        .. score.Reverb?.Response?.Files ?? [],
    ];
}
