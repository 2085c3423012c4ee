using Grainer.SoundFiles;

namespace Grainer.Rendering;

/// <summary>What went into a mix and its stems.</summary>
public sealed class SavedStems
{
    internal SavedStems(SavedSound mix) => Mix = mix;

    /// <summary>The sum of the stems.</summary>
    public SavedSound Mix { get; }

    /// <summary>Each stem with the path of its file: the single grains first, then the streams in order.</summary>
    public IReadOnlyList<(string Path, SavedSound Sound)> Stems { get; internal init; } = [];

    /// <summary>The grains of all stems.</summary>
    public long GrainCount { get; internal init; }

    /// <summary>What the composer should know about the sound.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
