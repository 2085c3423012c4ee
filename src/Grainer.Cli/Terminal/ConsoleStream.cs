using System.Text;
using Grainer.Files;

namespace Grainer.Cli.Terminal;

/// <summary>Standard output or error, which may be closed or lead to a full disk.</summary>
internal sealed class ConsoleStream : Stream
{
    private readonly Stream? stream;
    private readonly Exception? closure;
    private readonly Action<Exception> failed;

    // It takes its copy of the descriptor at once, before a driver's chatter is turned away from the original.
    private ConsoleStream(Func<Stream> open, Action<Exception> failed)
    {
        this.failed = failed;
        try
        {
            stream = open();
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            closure = fault;
        }
    }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Makes a lost result fail the command, and lets the work go on without a lost message.</summary>
    public static void Install()
    {
        Console.SetOut(Writer(Console.OpenStandardOutput, fault => throw FileFault.Writing("standard output", fault)));
        Console.SetError(Writer(Console.OpenStandardError, _ => { }));
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (stream is null)
        {
            failed(closure!);
            return;
        }

        try
        {
            stream.Write(buffer);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            failed(fault);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static StreamWriter Writer(Func<Stream> open, Action<Exception> failed)
    {
        // UTF-8 may come with a byte-order mark, which must not be printed.
        Encoding encoding = Console.OutputEncoding is UTF8Encoding ? new UTF8Encoding(false) : Console.OutputEncoding;
        return new StreamWriter(new ConsoleStream(open, failed), encoding) { AutoFlush = true };
    }
}
