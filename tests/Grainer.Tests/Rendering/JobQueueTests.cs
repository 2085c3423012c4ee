using Grainer.Rendering;
using Grainer.Rendering.Jobs;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public class JobQueueTests
{
    [Fact]
    public void Threads_do_not_multiply_the_pages()
    {
        // Each job strews seventh-order pages over 1,000 m, which is 276 blocks or 35 MB. Up to 72 could wait.
        Score score = Render.Over(Signal.Noise(Signal.Rate)) with
        {
            Streams = [new() { Length = 1, Density = 5000, Distance = Value.Range(1, 1000) }],
        };
        var scheduler = new Scheduler(score);
        var setup = new Setup(score, scheduler, order: 7);
        var pool = new PagePool(setup);
        using var jobs = new JobQueue(new JobCutter(scheduler, setup, 0), setup, pool, threads: 16);
        for (int i = 0; i < 40; i++)
        {
            jobs.Next(long.MaxValue).Pages.MoveTo(new Pages(pool), firstBlock: long.MaxValue);
        }

        Assert.InRange(pool.Bytes >> 20, 10, 64 + 36);
    }
}
