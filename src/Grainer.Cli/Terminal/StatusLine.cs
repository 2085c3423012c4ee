using Grainer.Live;

namespace Grainer.Cli.Terminal;

/// <summary>The last line of a terminal, rewritten in place, with messages from any thread above it.</summary>
internal sealed class StatusLine(TextWriter errors, bool isQuiet) : IMessages
{
    private readonly Lock writing = new();
    private int length;

    /// <summary>Whether only warnings and errors are printed.</summary>
    public bool IsQuiet => isQuiet;

    public void Show(string text)
    {
        if (!isQuiet && !Console.IsErrorRedirected)
        {
            // A line that wraps could not be written over.
            int columns = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : text.Length;
            Replace(text[..Math.Min(text.Length, columns)], "");
        }
    }

    public void Say(string message) => Replace("", message + Environment.NewLine);

    public void Note(string news)
    {
        if (!isQuiet)
        {
            Say(news);
        }
    }

    public void Warn(string warning) => Say($"warning: {warning}");

    public void Clear() => Replace("", "");

    private void Replace(string status, string message)
    {
        lock (writing)
        {
            try
            {
                string line = length + status.Length > 0 ? $"\r{status.PadRight(length)}\r" : "";
                errors.Write(line + message);
                length = status.Length;
            }
            catch (IOException)
            {
                // The terminal has gone; the sound can do without it.
            }
        }
    }
}
