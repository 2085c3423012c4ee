namespace Grainer.Rendering;

/// <summary>How a score is rendered. Its format, order and rate are the score's own.</summary>
public sealed record RenderOptions
{
    /// <summary>The threads that share the work; by default, one for each core. It changes no sample.</summary>
    public int? Threads { get; init; }

    /// <summary>Where in the piece to start, in seconds. Tails of earlier grains are heard.</summary>
    public double From { get; init; }

    /// <summary>Where to stop, in seconds; by default, where the last tail ends.</summary>
    public double? To { get; init; }

    /// <summary>Is told the share that is done, from 0 to 1, on the thread that reads.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Makes the next read throw <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether it may be changed as it plays, and so must not work far ahead.</summary>
    internal bool IsLive { get; init; }

    internal int ThreadCount => Threads ?? Environment.ProcessorCount;

    /// <summary>Whether it leaves the grains before <see cref="Renderer.FirstOnset"/> to another renderer.</summary>
    internal bool IsTakingOver { get; init; }
}
