using Grainer.Rendering;
using Grainer.Rendering.Jobs;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public class JobQueueTests
{
    // A job takes four blocks, three, or the end of one and the start of the next. Playing cuts each short.
    [Theory]
    [InlineData(2000)]
    [InlineData(75_000)]
    [InlineData(250_000)]
    public void Jobs_that_are_cut_short_give_the_bytes_of_whole_ones(int density)
    {
        Score score = Render.Over(Signal.Noise(Signal.Rate)) with
        {
            Room = Room.Box(20, 14, 5),
            Streams = [new() { Length = 0.12, Density = density, Duration = 0.004, Scatter = 180, Gain = 0.01 }],
        };
        float[] whole = Render.Frames(score, new() { Threads = 1 });

        Assert.Equal(whole, Render.Frames(score, new() { Threads = 3 }));
        Assert.Equal(whole, Render.Frames(score, new() { Threads = 3, IsLive = true }));
    }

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
