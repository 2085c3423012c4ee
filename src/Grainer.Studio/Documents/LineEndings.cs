using System.Text;

namespace Grainer.Studio.Documents;

/// <summary>Gives the lines of an edited text the endings that they had in the file.</summary>
internal static class LineEndings
{
    /// <param name="text">With \n for every ending.</param>
    /// <param name="stored">The text before the edit, with its own.</param>
    public static string Restore(string text, string stored)
    {
        List<(string Text, string Ending)> old = Split(stored);
        string usual = old.SkipLast(1).CountBy(line => line.Ending).OrderByDescending(kind => kind.Value)
            .Select(kind => kind.Key).FirstOrDefault("\n");
        string[] lines = text.Split('\n');
        int[] origins = Match(lines, [.. old.Select(line => line.Text)]);
        var restored = new StringBuilder(text.Length + lines.Length);
        for (int i = 0; i < lines.Length - 1; i++)
        {
            string ending = origins[i] >= 0 && old[origins[i]].Ending is not "" and var own ? own : usual;

            // After a lone \r, an empty line's \n would join it as one ending.
            bool wouldJoin = restored.Append(lines[i]) is [.., '\r'] && ending == "\n";
            restored.Append(wouldJoin ? "\r" : ending);
        }

        return restored.Append(lines[^1]).ToString();
    }

    private static List<(string Text, string Ending)> Split(ReadOnlySpan<char> text)
    {
        List<(string, string)> lines = [];
        for (int end; (end = text.IndexOfAny('\r', '\n')) >= 0;)
        {
            string ending = text[end..] switch { ['\r', '\n', ..] => "\r\n", ['\r', ..] => "\r", _ => "\n" };
            lines.Add((text[..end].ToString(), ending));
            text = text[(end + ending.Length)..];
        }

        lines.Add((text.ToString(), ""));
        return lines;
    }

    /// <summary>For each line the index of the old one that it was, or −1.</summary>
    private static int[] Match(string[] lines, string[] old)
    {
        int head = lines.AsSpan().CommonPrefixLength(old), tail = 0;
        while (head + tail < Math.Min(lines.Length, old.Length) && lines[^(tail + 1)] == old[^(tail + 1)])
        {
            tail++;
        }

        // Between the equal starts and ends, lines of the same text pair off in order.
        Dictionary<string, Queue<int>> places = Enumerable.Range(head, old.Length - head - tail)
            .GroupBy(i => old[i]).ToDictionary(same => same.Key, same => new Queue<int>(same));
        int[] origins =
        [
            .. lines.Select((line, i) => i < head ? i
                : i >= lines.Length - tail ? i + old.Length - lines.Length
                : places.TryGetValue(line, out Queue<int>? same) && same.TryDequeue(out int place) ? place : -1),
        ];

        // A line that was changed stands where an old one has gone.
        HashSet<int> gone = [.. places.Values.SelectMany(same => same)];
        for (int i = head, next = head; i < lines.Length; i++)
        {
            origins[i] = origins[i] < 0 && gone.Remove(next) ? next : origins[i];
            next = origins[i] < 0 ? next : origins[i] + 1;
        }

        return origins;
    }
}
