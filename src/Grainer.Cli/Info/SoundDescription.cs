using System.Text.Json;
using Grainer.Ambisonics;
using Grainer.Cli.Terminal;
using Grainer.SoundFiles;
using Grainer.SoundFiles.Levels;

namespace Grainer.Cli.Info;

/// <summary>A sound file's format, length and levels. Finding those reads all of it, in constant memory.</summary>
internal sealed class SoundDescription : FileDescription
{
    private readonly string container;
    private readonly string encoding;
    private readonly int rate;
    private readonly int channels;
    private readonly long frames;
    private readonly ChannelMap map;
    private readonly ChannelSet? set;
    private readonly float peak;
    private readonly double? loudness, truePeak;

    public SoundDescription(string path) : base(path)
    {
        using SoundReader reader = SoundReader.Open(path);
        (container, encoding, map) = (reader.ContainerName, reader.EncodingName, reader.Map);
        (rate, channels, frames) = (reader.Rate, reader.Channels, reader.Frames);
        set = map.FieldIn(channels);
        var meter = ProgrammeMeter.For(map, rate, channels);
        var buffer = new float[1 << 16];
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            peak = Math.Max(peak, Meter.PeakOf(buffer.AsSpan(0, count)));
            meter.Add(buffer.AsSpan(0, count));
        }

        meter.Finish();
        (loudness, truePeak) = (meter.Gate.Loudness(gain: 0), meter.TruePeak);
        Warnings = reader.Warnings;
    }

    public override IReadOnlyList<string> Warnings { get; }

    protected override string Kind => "sound";

    protected override IEnumerable<(string Label, string Text)> Rows =>
    [
        ("container", container),
        ("encoding", encoding),
        ("rate", $"{rate} Hz"),
        ("channels", map.Mask == 0 ? $"{channels}" : $"{channels}, for loudspeakers {map.SpeakerNames}"),
        ("length", $"{Words.Length(Seconds)} ({Words.Count(frames, "frame")})"),
        ("B-format", BFormat),
        ("level", Words.Peak(peak) + (truePeak is null ? "" : $", {Words.Loudness(loudness, truePeak)}")),
    ];

    private double Seconds => (double)frames / rate;

    private string? ChannelNames => (set, map.Convention) switch
    {
        (null, _) => null,
        (_, Convention.FuMa) => ChannelSet.FuMaSet(set.Count),
        _ => $"ACN 0-{set.Count - 1}",
    };

    private string BFormat
    {
        get
        {
            if (set is null)
            {
                return channels <= 2 || map.Mask != 0 ? "no" : "not stated";
            }

            string spare = set.Count < channels ? $", and {Words.Count(channels - set.Count, "spare channel")}" : "";
            string mixed = set.Count < Harmonics.ChannelCount(set.Order) ? "mixed " : "";
            return $"{map.Convention}, {mixed}order {set.Order}, {ChannelNames}{spare}";
        }
    }

    protected override void WriteKeys(Utf8JsonWriter json)
    {
        json.WriteString("container", container);
        json.WriteString("encoding", encoding);
        json.WriteNumber("rate", rate);
        json.WriteNumber("channels", channels);
        json.WriteNumber("frames", frames);
        json.WriteNumber("seconds", Seconds);
        json.WriteString("format", map.Convention?.ToString().ToLowerInvariant());
        json.WriteNumberOrNull("order", set?.Order);
        json.WriteString("channelSet", ChannelNames);
        json.WriteString("loudspeakers", map.Mask == 0 ? null : map.SpeakerNames);
        json.WriteNumber("peak", peak);
        json.WriteNumberOrNull("loudness", loudness);
        json.WriteNumberOrNull("truePeak", truePeak);
    }
}
