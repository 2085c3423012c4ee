using System.CommandLine;
using System.Net;
using Grainer.Live.Osc;

namespace Grainer.Cli.Commands.Flags;

/// <summary>The options of the commands that play through a device.</summary>
internal sealed class LiveFlags
{
    private const int DefaultBuffer = 20;

    private readonly Option<string> device = new("--device")
    {
        HelpName = "NAME",
        Description = "The output device, or a part of its name; 'grainer devices' lists them",
    };

    private readonly NumberFlag buffer = new(
        "--buffer", "MS", $"Sound kept ready, {DefaultBuffer} by default for a device: more is safer but slower",
        2, 2000, "ms");

    private readonly IntegerFlag port = new("--osc", "PORT", "Listen for OSC on this UDP port", 1, ushort.MaxValue);

    private readonly Option<string> address = new("--osc-address")
    {
        HelpName = "IP",
        Description = "The address to listen on, 127.0.0.1 by default; 0.0.0.0 lets in the whole network",
    };

    public IEnumerable<Option> Options => [device, buffer, port, address];

    public string? DeviceName(ParseResult line) => line.GetValue(device);

    /// <summary>In milliseconds, if it is given.</summary>
    public double? Buffer(ParseResult line) => buffer.In(line);

    public int FramesAhead(ParseResult line, int rate) => (int)((buffer.In(line) ?? DefaultBuffer) * rate / 1000);

    /// <summary>Takes the port, if the line names one.</summary>
    public OscPort? OpenOsc(ParseResult line)
    {
        string? text = line.GetValue(address);
        if (port.In(line) is not { } number)
        {
            return text is null ? null : throw new UsageException("--osc-address needs --osc, with a port");
        }

        return new OscPort(new IPEndPoint(ParseAddress(text), (int)number));
    }

    private static IPAddress ParseAddress(string? text)
    {
        if (text is null or "localhost")
        {
            return IPAddress.Loopback;
        }

        // A bare number would parse as an address, and is far more likely a port.
        if (!text.AsSpan().ContainsAny('.', ':') || !IPAddress.TryParse(text, out IPAddress? parsed))
        {
            throw new UsageException($"--osc-address takes an IP address, such as 0.0.0.0, not '{text}'");
        }

        return parsed;
    }
}
