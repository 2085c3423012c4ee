using System.Buffers.Binary;
using System.Net.WebSockets;
using System.Runtime.InteropServices;
using Grainer.Live;
using Grainer.Live.Devices;

namespace Grainer.Studio.Playing;

/// <summary>A page in the place of a sound device. <c>Page/sound/blocks.ts</c> describes the socket.</summary>
internal sealed class PageOutlet(Performance performance) : IOutlet
{
    public const int BlockFrames = 256;

    private const int Channels = 2, HeaderBytes = sizeof(double), MostAskedAtOnce = 4096;

    private volatile bool isClosed;
    private int isTaken;

    // The page keeps its own queue, so this one only bridges the render thread's sleep.
    public Feed Feed { get; } = new(performance.WaveFormat.SampleRate, Channels, Channels, 2 * BlockFrames);

    /// <summary>Sends a block for each byte that comes, until either side closes.</summary>
    public Task Serve(WebSocket socket, CancellationToken ended) => Interlocked.Exchange(ref isTaken, 1) == 1
        ? Task.CompletedTask
        : Task.Factory.StartNew(
            () => Send(socket, ended), ended, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Start()
    {
    }

    public void Check()
    {
    }

    public void Dispose() => isClosed = true;

    // It blocks on a thread of its own, as a busy pool would make the sound late.
    private void Send(WebSocket socket, CancellationToken ended)
    {
        Thread.CurrentThread.Priority = ThreadPriority.Highest;
        var asked = new byte[MostAskedAtOnce];
        var block = new byte[HeaderBytes + (BlockFrames * Channels * sizeof(float))];
        try
        {
            while (socket.ReceiveAsync(asked, ended).GetAwaiter().GetResult() is { Count: > 0 and var count })
            {
                for (int i = 0; i < count && Fill(block) is var length and >= 0; i++)
                {
                    socket.SendAsync(new ArraySegment<byte>(block, 0, length), WebSocketMessageType.Binary, true, ended)
                        .GetAwaiter().GetResult();
                }
            }

            socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, ended).GetAwaiter().GetResult();
        }
        catch (Exception fault) when (fault is WebSocketException or OperationCanceledException or IOException)
        {
            // The page has gone, and its tab ends the playing.
        }
    }

    /// <returns>The bytes to send: 0 at the piece's end, and −1 once playing has been stopped.</returns>
    private int Fill(Span<byte> block)
    {
        while (!Feed.IsFull && !Feed.HasEnded && !isClosed)
        {
            Thread.Sleep(1);
        }

        if (isClosed || Feed.Queued == 0)
        {
            return isClosed ? -1 : 0;
        }

        double queued = (double)Feed.Queued / performance.WaveFormat.SampleRate;
        BinaryPrimitives.WriteDoubleLittleEndian(block, Math.Max(0, performance.Time - queued));
        Feed.Fill(MemoryMarshal.Cast<byte, float>(block[HeaderBytes..]));
        return block.Length;
    }
}
