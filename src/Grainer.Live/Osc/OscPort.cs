using System.Net;
using System.Net.Sockets;

namespace Grainer.Live.Osc;

/// <summary>A UDP port that is listened to. Its only queue is the system's, which is bounded.</summary>
internal sealed class OscPort : IDisposable
{
    private readonly Socket socket;

    /// <exception cref="GrainerException">The port cannot be had.</exception>
    public OscPort(IPEndPoint place)
    {
        try
        {
            socket = new Socket(place.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.Bind(place);
        }
        catch (SocketException fault)
        {
            socket?.Dispose();
            string reason = fault.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => "the port is in use; end the program that has it, or choose another",
                SocketError.AddressNotAvailable => "--osc-address must be one of this computer's own",
                SocketError.AccessDenied => "permission is denied; choose a port from 1024 up",
                _ => fault.Message,
            };
            throw new GrainerException($"cannot listen for OSC on {place}: {reason}", fault);
        }
    }

    /// <summary>Passes on the packets, on a thread of its own, until it is disposed.</summary>
    public void Start(OscDispatcher dispatcher) => new Thread(() => Listen(dispatcher)) { IsBackground = true }.Start();

    public void Dispose() => socket.Dispose();

    private void Listen(OscDispatcher dispatcher)
    {
        var packet = new byte[ushort.MaxValue];
        while (true)
        {
            try
            {
                int length = socket.Receive(packet);
                if (!socket.SafeHandle.IsClosed)
                {
                    dispatcher.Take(packet.AsSpan(0, length));
                }
            }
            catch (SocketException)
            {
                // The network may come back.
                Thread.Sleep(10);
            }
            catch (ObjectDisposedException)
            {
                return;
            }
        }
    }
}
