using System.Runtime.InteropServices;

namespace Grainer.Partials.Formats;

/// <summary>
/// Points along a line for adsyn's sake. In each control period it adds the distance to the next point over the periods
/// left, in integers, so it stands still until that is 1 or more. A step is written twice, which changes no sound and
/// tells it from a point of the model, so that reading can take it out again.
/// </summary>
internal static class HetSteps
{
    // The most that a track moves between steps, as a share of its value: 0.09 dB, and 3.5 cents.
    private const double AmplitudeShare = 0.01, FrequencyShare = 0.002;

    // In ms. A step must outlast a control period, or adsyn passes it by.
    private const int Shortest = 10;

    // In ms. adsyn may miss a change as sudden as this, and then makes for the point after it.
    private const int Sudden = 2;

    /// <summary>A track's times and values with the steps between them.</summary>
    public static List<short> Add(ReadOnlySpan<short> points, bool isFrequency)
    {
        List<short> words = [];
        for (int at = 0; at < points.Length; at += 2)
        {
            words.AddRange(points.Slice(at, 2));
            if (at + 2 < points.Length)
            {
                AddSteps(words, points[..(at + 2)], points[at + 2], points[at + 3], isFrequency);
            }
        }

        return words;
    }

    /// <summary>A track's times and values without the steps that <see cref="Add"/> would put back.</summary>
    public static ReadOnlySpan<short> Remove(ReadOnlySpan<short> words, bool isFrequency)
    {
        var points = new short[words.Length];
        List<short> steps = [];
        int count = 0;
        for (int at = 0, end; at < words.Length; at = end + 2)
        {
            end = at;
            while (count > 0 && end + 4 < words.Length && words.Slice(end, 2).SequenceEqual(words.Slice(end + 2, 2)))
            {
                end += 4;
            }

            steps.Clear();
            if (end > at)
            {
                AddSteps(steps, points.AsSpan(0, count), words[end], words[end + 1], isFrequency);
            }

            bool areSteps = words[at..end].SequenceEqual(CollectionsMarshal.AsSpan(steps));
            ReadOnlySpan<short> kept = words[(areSteps ? end : at)..(end + 2)];
            kept.CopyTo(points.AsSpan(count));
            count += kept.Length;
        }

        return points.AsSpan(0, count);
    }

    /// <summary>Adds those of the line from the last of some points to the next.</summary>
    private static void AddSteps(List<short> words, ReadOnlySpan<short> past, int end, int target, bool isFrequency)
    {
        (int start, int origin) = (past[^2], past[^1]);
        if (end - start < 2 * Shortest)
        {
            return;
        }

        double slope = (double)(target - origin) / (end - start), share = isFrequency ? FrequencyShare : AmplitudeShare;
        int time = start;
        if (past.Length > 2 && start - past[^4] <= Sudden && Math.Abs(origin - past[^3]) > Allowed())
        {
            Step(start + Sudden);
            Step(start + Shortest);
        }

        while (time + Math.Max(Math.Floor(Allowed() / Math.Abs(slope)), Shortest) is var next && next <= end - Shortest)
        {
            Step((int)next);
        }

        double Value() => origin + (slope * (time - start));

        double Allowed() => Math.Max(share * Value(), 1);

        void Step(int to)
        {
            time = to;
            var value = (short)Math.Round(Value());
            words.AddRange([(short)time, value, (short)time, value]);
        }
    }
}
