namespace Grainer.Studio.Tabs;

/// <summary>
/// Runs one piece of work at a time in the background. Of those that come meanwhile, only the last counts.
/// </summary>
/// <param name="ended">Cancels all.</param>
internal sealed class LatestWork(CancellationToken ended)
{
    private readonly Lock choosing = new();
    private (Action<CancellationToken> Work, Action? Skipped)? waiting;
    private Action? cancelRunning;
    private bool isBusy;

    /// <param name="work">Must not throw. Its token is cancelled when newer work waits.</param>
    /// <param name="skipped">Is called in its place, if newer work comes before it has started.</param>
    public void Start(Action<CancellationToken> work, Action? skipped = null)
    {
        lock (choosing)
        {
            waiting?.Skipped?.Invoke();
            waiting = (work, skipped);
            cancelRunning?.Invoke();
            if (!isBusy)
            {
                // A thread of its own, as work of minutes would starve the pool that answers requests.
                isBusy = true;
                new Thread(Drain) { IsBackground = true }.Start();
            }
        }
    }

    private void Drain()
    {
        while (true)
        {
            using var stop = new CancellationTokenSource();
            using CancellationTokenRegistration link = ended.Register(stop.Cancel);
            Action<CancellationToken>? work;
            lock (choosing)
            {
                (work, waiting) = (ended.IsCancellationRequested ? null : waiting?.Work, null);
                isBusy = work is not null;
                cancelRunning = isBusy ? stop.Cancel : null;
            }

            if (work is null)
            {
                return;
            }

            work(stop.Token);
            lock (choosing)
            {
                cancelRunning = null;
            }
        }
    }
}
