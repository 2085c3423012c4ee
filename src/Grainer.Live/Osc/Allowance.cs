namespace Grainer.Live.Osc;

/// <summary>A token bucket: it allows a burst, and after that a steady rate.</summary>
internal sealed class Allowance(int burst, double perSecond, TimeProvider clock)
{
    private double spent;
    private long last = clock.GetTimestamp();

    public bool TryTake()
    {
        long now = clock.GetTimestamp();
        double regained = clock.GetElapsedTime(last, now).TotalSeconds * perSecond;
        spent = Math.Max(0, spent - regained);
        last = now;
        if (spent + 1 > burst)
        {
            return false;
        }

        spent++;
        return true;
    }
}
