namespace Grainer.Live.Takes;

/// <summary>Does chores away from the reading thread, one at a time, and keeps no thread while there is none.</summary>
/// <param name="doChore">Does the most urgent chore, and returns whether there was one.</param>
internal sealed class Backstage(Func<bool> doChore)
{
    private readonly Lock gate = new();
    private volatile bool isBusy;
    private bool isCalled;

    public bool IsBusy => isBusy;

    /// <summary>Has it look for chores, at least once after this call.</summary>
    public void Call()
    {
        lock (gate)
        {
            isCalled = true;
            if (!isBusy)
            {
                isBusy = true;
                ThreadPool.QueueUserWorkItem(_ => Run());
            }
        }
    }

    private void Run()
    {
        while (doChore() || IsCalledAgain())
        {
        }
    }

    private bool IsCalledAgain()
    {
        lock (gate)
        {
            (isBusy, isCalled) = (isCalled, false);
            return isBusy;
        }
    }
}
