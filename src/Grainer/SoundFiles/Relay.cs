using System.Runtime.ExceptionServices;
using NAudio.Wave;

namespace Grainer.SoundFiles;

/// <summary>Reads a sound on the caller's thread, and hands its pieces over in order on another.</summary>
internal sealed class Relay
{
    private readonly (float[]? Samples, int Count)[] ring = new (float[]?, int)[4];
    private readonly object gate = new();

    // Pieces are counted from the start.
    private long taken, filled;
    private bool isOver;
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns once every piece is taken. What either thread throws is thrown here.</summary>
    public static void Run(ISampleProvider sound, int pieceSamples, Action<ReadOnlySpan<float>> take)
    {
        var relay = new Relay();
        var taker = new Thread(() => relay.Empty(take)) { IsBackground = true, Name = "Writing" };
        taker.Start();
        try
        {
            relay.Fill(sound, pieceSamples);
        }
        finally
        {
            lock (relay.gate)
            {
                relay.isOver = true;
                Monitor.Pulse(relay.gate);
            }

            taker.Join();
        }

        relay.failure?.Throw();
    }

    private void Fill(ISampleProvider sound, int pieceSamples)
    {
        while (true)
        {
            ref (float[]? Samples, int Count) piece = ref ring[filled % ring.Length];
            if ((piece.Count = sound.Read(piece.Samples ??= new float[pieceSamples])) == 0)
            {
                return;
            }

            lock (gate)
            {
                filled++;
                Monitor.Pulse(gate);
                while (failure is null && filled - taken == ring.Length)
                {
                    Monitor.Wait(gate);
                }

                failure?.Throw();
            }
        }
    }

    private void Empty(Action<ReadOnlySpan<float>> take)
    {
        while (AwaitPiece())
        {
            ExceptionDispatchInfo? fault = null;
            try
            {
                (float[]? samples, int count) = ring[taken % ring.Length];
                take(samples.AsSpan(0, count));
            }
            catch (Exception exception)
            {
                // It belongs to the reading thread. Left here it would end the process.
                fault = ExceptionDispatchInfo.Capture(exception);
            }

            lock (gate)
            {
                (failure, taken) = (fault, taken + 1);
                Monitor.Pulse(gate);
            }
        }
    }

    private bool AwaitPiece()
    {
        lock (gate)
        {
            while (failure is null && taken == filled && !isOver)
            {
                Monitor.Wait(gate);
            }

            return failure is null && taken < filled;
        }
    }
}
