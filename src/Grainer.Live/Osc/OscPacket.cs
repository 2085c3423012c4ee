using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Grainer.Live.Osc;

/// <summary>Reads a datagram of Open Sound Control 1.0. Time tags are passed over.</summary>
internal static class OscPacket
{
    public const int DeepestBundle = 8;

    private const int BundleHeader = 16;

    /// <summary>Its messages, in order.</summary>
    /// <exception cref="GrainerException">It is malformed.</exception>
    public static List<OscMessage> Parse(ReadOnlySpan<byte> packet)
    {
        List<OscMessage> messages = [];
        Add(packet, messages, 0);
        return messages;
    }

    private static void Add(ReadOnlySpan<byte> packet, List<OscMessage> messages, int depth)
    {
        if (!packet.StartsWith("#bundle\0"u8))
        {
            messages.Add(Message(packet));
            return;
        }

        if (depth == DeepestBundle)
        {
            throw Malformed($"its bundles are nested more than {DeepestBundle} deep");
        }

        Take(ref packet, BundleHeader);
        while (!packet.IsEmpty)
        {
            int size = BinaryPrimitives.ReadInt32BigEndian(Take(ref packet, 4));
            Add(Take(ref packet, size), messages, depth + 1);
        }
    }

    private static OscMessage Message(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith("/"u8))
        {
            throw Malformed("it starts with neither an address nor #bundle");
        }

        // Early programs leave out the types when there is no argument.
        string address = Text(ref bytes), types = bytes.IsEmpty ? "," : Text(ref bytes);
        types = types is [',', .. var letters]
            ? letters
            : throw Malformed("its list of types does not start with a comma");
        return new OscMessage(address, types, types is [var only] ? Number(only, ref bytes) : null)
        {
            Pair = types is [var x, var y] && Number(x, ref bytes) is { } one && Number(y, ref bytes) is { } other
                ? (one, other)
                : null,
            Triple = types is [var a, var b, var c] && Number(a, ref bytes) is { } first
                && Number(b, ref bytes) is { } second && Number(c, ref bytes) is { } third
                ? [first, second, third]
                : null,
        };
    }

    private static double? Number(char type, ref ReadOnlySpan<byte> bytes) => type switch
    {
        'i' => BinaryPrimitives.ReadInt32BigEndian(Take(ref bytes, 4)),
        'h' => BinaryPrimitives.ReadInt64BigEndian(Take(ref bytes, 8)),
        'f' => AsTyped(BinaryPrimitives.ReadSingleBigEndian(Take(ref bytes, 4))),
        'd' => BinaryPrimitives.ReadDoubleBigEndian(Take(ref bytes, 8)),
        'T' => 1,
        'F' => 0,
        _ => null,
    };

    // The float nearest to 0.01 lies below it, and would be refused where 0.01 is the limit.
    private static double AsTyped(float number) =>
        double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Text(ref ReadOnlySpan<byte> bytes)
    {
        int length = bytes.IndexOf((byte)0);
        if (length < 0)
        {
            throw Malformed("a string in it has no end");
        }

        // One to four zeros bring it to a multiple of four bytes.
        return Encoding.UTF8.GetString(Take(ref bytes, (length + 4) & ~3)[..length]);
    }

    private static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> bytes, int count)
    {
        if (count < 0 || count > bytes.Length)
        {
            throw Malformed("it is cut short");
        }

        ReadOnlySpan<byte> taken = bytes[..count];
        bytes = bytes[count..];
        return taken;
    }

    private static GrainerException Malformed(string how) => new($"a malformed OSC packet is ignored: {how}");
}
