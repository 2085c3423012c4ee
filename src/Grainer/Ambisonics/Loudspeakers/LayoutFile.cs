using System.Globalization;
using Grainer.Files;

namespace Grainer.Ambisonics.Loudspeakers;

/// <summary>Gathers the loudspeakers of a file, and holds them to the rules that both formats share.</summary>
internal sealed class LayoutFile(string path)
{
    public const int MaxBytes = 4 << 20, MostLoudspeakers = 256;

    private const double Nearest = 0.1, Farthest = 100, MostGain = 100, MostAzimuth = 720;

    // cos 0.5°: loudspeakers that are closer than this stand in one direction.
    private const double SameDirection = 0.99996192;

    private readonly List<(Loudspeaker Loudspeaker, Point Direction, int Line)> entries = [];
    private readonly List<Loudspeaker> subwoofers = [];

    // The line on which each channel is given.
    private readonly Dictionary<int, int> channels = [];

    public string Path => path;

    public List<string> Warnings { get; } = [];

    public int Count => entries.Count;

    /// <summary>How many of the loudspeakers so far are neither imaginary nor subwoofers.</summary>
    public int RealCount { get; private set; }

    public static LoudspeakerLayout Read(string path)
    {
        var file = new LayoutFile(path);
        string text = TextFile.Read(path, MaxBytes);
        if (text.AsSpan().TrimStart() is ['{', ..] || path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            IemLayout.Read(text, file);
        }
        else
        {
            CsvLayout.Read(file);
        }

        if (file.RealCount < 2)
        {
            throw new GrainerException(
                $"{path} has too few loudspeakers: a layout needs at least 2 real ones, and it has {file.RealCount}"
                + (file.subwoofers.Count > 0 ? " besides its subwoofers" : ""));
        }

        Loudspeaker[] loudspeakers = [.. file.entries.Select(entry => entry.Loudspeaker)];
        return new LoudspeakerLayout(System.IO.Path.GetFileName(path), loudspeakers, [.. file.subwoofers])
        {
            File = System.IO.Path.GetFullPath(path),
            Warnings = file.Warnings,
        };
    }

    /// <summary>A channel's number, which is that of the next real loudspeaker if the file gives none.</summary>
    public int Channel(double? written, int line)
    {
        double channel = written ?? channels.Count + 1;
        Require(line, "a channel", channel, 1, MostLoudspeakers);
        return double.IsInteger(channel) ? (int)channel : throw Fault(line, "a channel must be a whole number");
    }

    public void Add(Loudspeaker loudspeaker, int line, bool isSubwoofer = false)
    {
        Require(line, "an azimuth in degrees", loudspeaker.Azimuth, -MostAzimuth, MostAzimuth);
        Require(line, "an elevation in degrees", loudspeaker.Elevation, -90, 90);
        Require(line, "a distance in metres", loudspeaker.Distance, Nearest, Farthest);
        Require(line, "a gain, which is a factor,", loudspeaker.Gain, 0, MostGain);
        if (Count + subwoofers.Count == MostLoudspeakers)
        {
            throw Fault(line, $"a layout may have up to {MostLoudspeakers} loudspeakers");
        }

        if (loudspeaker.Channel is { } channel && !channels.TryAdd(channel, line))
        {
            throw Fault(line, $"channel {channel} is given twice, first on line {channels[channel]}; "
                + "give each loudspeaker its own");
        }

        // Nothing is panned to a subwoofer, so it may stand under a loudspeaker or beside another.
        if (isSubwoofer)
        {
            subwoofers.Add(loudspeaker);
            return;
        }

        Point direction = loudspeaker.Direction;
        for (int i = 0; i < Count; i++)
        {
            if (entries[i].Direction.Dot(direction) > SameDirection)
            {
                throw Fault(line, $"loudspeaker {Count + 1} stands in the same direction as loudspeaker {i + 1} "
                    + $"on line {entries[i].Line}; move or remove one");
            }
        }

        entries.Add((loudspeaker, direction, line));
        RealCount += loudspeaker.IsReal ? 1 : 0;
    }

    public GrainerException Fault(long line, string reason) => new($"{path}:{line}: {reason}");

    private void Require(int line, string what, double value, double least, double most)
    {
        if (!(value >= least && value <= most))
        {
            throw Fault(line, string.Create(
                CultureInfo.InvariantCulture, $"{what} must be from {least} to {most}, not {value}"));
        }
    }
}
