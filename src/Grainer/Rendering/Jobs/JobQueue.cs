using System.Runtime.ExceptionServices;
using Grainer.Dsp;

namespace Grainer.Rendering.Jobs;

/// <summary>
/// Runs jobs on several threads and hands them back in the order of their cutting. The reading thread works too, so
/// a render goes on even when the thread pool is busy, and one that is abandoned leaves no thread behind.
/// </summary>
internal sealed class JobQueue : IDisposable
{
    // No further job is cut while the pages of those under way may take this much, however many threads wait.
    private const long MostBytes = 64 << 20;

    // Two threads can still share larger jobs, where memory is plentiful.
    private readonly long mostBytesForPair = MemoryLimit.Total / 32;
    private readonly JobCutter cutter;
    private readonly Setup setup;
    private readonly Job[] ring;
    private readonly Worker own;
    private readonly Stack<Helper> idle = [];
    private readonly object gate = new();

    // Jobs are counted from the start: those handed back, those that a thread has taken on, and those cut.
    private long returned, claimed, cut;
    private long bytes;
    private ExceptionDispatchInfo? failure;

    public JobQueue(JobCutter cutter, Setup setup, PagePool pool, int threads)
    {
        (this.cutter, this.setup) = (cutter, setup);
        own = Worker.Create(setup);
        ring = new Job[threads == 1 ? 1 : 2 + (3 * threads)];
        for (int i = 0; i < ring.Length; i++)
        {
            ring[i] = new Job(new Pages(pool));
        }

        for (int i = 1; i < threads; i++)
        {
            idle.Push(new Helper(this, setup));
        }
    }

    /// <summary>What the other threads do before each job. It must not throw.</summary>
    public Action? Chore { get; init; }

    private bool HasRoom => cut - returned < ring.Length
        && (bytes < MostBytes || (cut - returned == 1 && bytes < mostBytesForPair));

    /// <summary>The next job, done. It is the caller's until the next call.</summary>
    /// <param name="lastBlock">No job is cut ahead for a later block. It grows only once this is complete.</param>
    public Job Next(long lastBlock)
    {
        while (true)
        {
            CutAhead(lastBlock);
            Job? job;
            lock (gate)
            {
                Job oldest = ring[returned % ring.Length];
                while (true)
                {
                    failure?.Throw();
                    if (oldest.IsDone)
                    {
                        claimed = Math.Max(claimed, ++returned);
                        bytes -= oldest.Bytes;
                        cutter.Release(oldest);
                        return oldest;
                    }

                    if ((job = Claim()) is not null)
                    {
                        break;
                    }

                    Monitor.Wait(gate);
                }
            }

            Run(own, job);
        }
    }

    /// <summary>Drops the jobs not yet begun, and waits for the others.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            long begun = claimed;
            claimed = cut;
            for (long i = returned; i < begun; i++)
            {
                while (!ring[i % ring.Length].IsDone)
                {
                    Monitor.Wait(gate);
                }
            }

            returned = cut;
        }
    }

    private void CutAhead(long lastBlock)
    {
        while (cut == returned || (HasRoom && cutter.NextBlock <= lastBlock))
        {
            Job job = ring[cut % ring.Length];
            if (cut > 0 && ring[(cut - 1) % ring.Length] is { IsUnfinished: true } before)
            {
                // It was the last job for its block, so it has been handed back.
                (job.Pages, before.Pages) = (before.Pages, job.Pages);
            }

            cutter.Fill(job, lastBlock);
            bytes += job.Bytes = ring.Length == 1 ? 0 : Pages.BytesFor(job.Parts, setup);
            lock (gate)
            {
                cut++;
                job.IsDone = job.Parts.IsEmpty;
                if (!job.IsDone && idle.TryPop(out Helper? helper))
                {
                    ThreadPool.UnsafeQueueUserWorkItem(helper, preferLocal: false);
                }
            }
        }
    }

    // Called under the lock.
    private Job? Claim()
    {
        while (claimed < cut)
        {
            Job job = ring[claimed++ % ring.Length];
            if (!job.IsDone)
            {
                return job;
            }
        }

        return null;
    }

    private void Run(Worker worker, Job job)
    {
        ExceptionDispatchInfo? fault = null;
        try
        {
            worker.Render(job);
        }
        catch (Exception exception)
        {
            // It belongs to the reading thread. Left on a pool thread it would end the process.
            fault = ExceptionDispatchInfo.Capture(exception);
        }

        lock (gate)
        {
            failure ??= fault;
            job.IsDone = true;
            Monitor.PulseAll(gate);
        }
    }

    private sealed class Helper(JobQueue queue, Setup setup) : IThreadPoolWorkItem
    {
        private Worker? worker;

        public void Execute()
        {
            while (true)
            {
                queue.Chore?.Invoke();
                Job? job;
                lock (queue.gate)
                {
                    if (queue.failure is not null || (job = queue.Claim()) is null)
                    {
                        queue.idle.Push(this);
                        return;
                    }
                }

                queue.Run(worker ??= Worker.Create(setup), job);
            }
        }
    }
}
