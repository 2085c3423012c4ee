namespace Grainer.Studio.Views;

/// <summary>What may still be spent on one stream's grains.</summary>
/// <param name="steps">Onsets to step through, and cells of a changing density.</param>
/// <param name="deadline">By <see cref="Environment.TickCount64"/>.</param>
/// <param name="stop">Cancels the question.</param>
internal sealed class Effort(double steps, long deadline, CancellationToken stop)
{
    private int checks;

    public double Steps { get; set; } = steps;

    /// <exception cref="OperationCanceledException">The answer is no longer wanted.</exception>
    public bool IsOverdue()
    {
        stop.ThrowIfCancellationRequested();
        checks += checks >= 0 ? 1 : 0;
        checks = checks % 32 == 0 && Environment.TickCount64 > deadline ? -1 : checks;
        return checks < 0;
    }
}
