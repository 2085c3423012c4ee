using System.Globalization;
using Grainer.Live.Takes;
using Grainer.Scores.Format;

namespace Grainer.Live.Osc;

/// <summary>Passes on the messages of packets, and reports what is wrong with them. It throws nothing.</summary>
/// <param name="hold">Takes an address and its number, if it has one.</param>
/// <param name="warn">Takes a line that is safe to print.</param>
/// <param name="clock">For the limits on messages and reports.</param>
internal sealed class OscDispatcher(Action<string, double?> hold, Action<string> warn, TimeProvider clock)
{
    public const int MessagesASecond = 5000, ReportsAtOnce = 20;

    public const string HeadAddress = "/listener/" + HeadTracker.All, NoteAddress = "/note";

    private const int LongestAddress = 512, LongestReport = 600;

    private static readonly string Flood = $"over {MessagesASecond} OSC messages a second: the excess is ignored";

    private readonly Allowance messages = new(MessagesASecond, MessagesASecond, clock);
    private readonly Allowance reports = new(ReportsAtOnce, 1, clock), floodReports = new(1, 0.2, clock);
    private long unreported;

    /// <summary>Takes the yaw, pitch and roll of <see cref="HeadAddress"/>, if there is a listener to turn.</summary>
    public Action<double[]>? Turn { get; init; }

    /// <summary>Takes the key and the velocity of <see cref="NoteAddress"/>, if there is a score to play.</summary>
    public Action<double, double>? Play { get; init; }

    public void Take(ReadOnlySpan<byte> packet)
    {
        // A flood is not even parsed, as its garbage would make the collector pause the sound.
        if (!Admits())
        {
            return;
        }

        try
        {
            List<OscMessage> all = OscPacket.Parse(packet);
            for (int i = 0; i < all.Count && (i == 0 || Admits()); i++)
            {
                Apply(all[i]);
            }
        }
        catch (GrainerException malformed)
        {
            Report(malformed.Message);
        }
    }

    private bool IsOfHead(OscMessage message) =>
        Turn is not null && message.Address.Equals(HeadAddress, StringComparison.OrdinalIgnoreCase);

    private string? Fault(OscMessage message) => message switch
    {
        { Address.Length: > LongestAddress } => $"an address has at most {LongestAddress} characters",
        { Address: NoteAddress } when Play is not null => message.Pair is null
            ? $"it takes a key and a velocity, not the types {Wording.Quote(message.Types)}"
            : null,
        { Types: not "" } when IsOfHead(message) => message.Triple is null
            ? $"it takes three numbers or no argument, not the types {Wording.Quote(message.Types)}"
            : null,
        { Number: { } number } when !double.IsFinite(number) => "its number is not finite",
        { Number: null, Types: not "" } =>
            $"it takes one number or no argument, not the types {Wording.Quote(message.Types)}",
        _ => null,
    };

    // What comes from the network must not steer the terminal.
    private static string Escape(char letter) =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format
            ? $"\\u{(int)letter:x4}"
            : letter.ToString();

    private bool Admits()
    {
        bool isAdmitted = messages.TryTake();
        if (!isAdmitted && floodReports.TryTake())
        {
            warn(Flood);
        }

        return isAdmitted;
    }

    private void Apply(OscMessage message)
    {
        string? fault = Fault(message);
        try
        {
            if (fault is null && message.Triple is { } angles)
            {
                Turn!(angles);
                return;
            }

            if (fault is null && message.Pair is var (key, velocity))
            {
                Play!(key, velocity);
                return;
            }

            if (fault is null)
            {
                hold(message.Address, message.Number);
                return;
            }
        }
        catch (Exception refusal)
        {
            // Whatever it is, it must not stop the sound.
            fault = refusal.Message;
        }

        Report($"the OSC message {Wording.Quote(message.Address)} is ignored: {fault}");
    }

    private void Report(string problem)
    {
        if (!reports.TryTake())
        {
            unreported++;
            return;
        }

        string line = string.Concat(problem.ReplaceLineEndings("; ").Take(LongestReport).Select(Escape));
        warn(unreported > 0 ? $"{line} (and {unreported} more before it)" : line);
        unreported = 0;
    }
}
