using Grainer.Ambisonics;

namespace Grainer.SoundFiles;

/// <summary>What the channels of a sound hold: a field, the feeds of loudspeakers, or nothing that is named.</summary>
internal sealed class ChannelMap
{
    // In the order of the bits of a mask.
    private static readonly string[] Abbreviations =
        "L R C LFE Lb Rb Lc Rc Cb Ls Rs Tc Ltf Ctf Rtf Ltb Ctb Rtb".Split(' ');

    private readonly Speaker[] speakers;

    private ChannelMap(Convention? convention, Speaker[] speakers)
    {
        (Convention, this.speakers) = (convention, speakers);
        foreach (Speaker speaker in speakers)
        {
            Mask |= (int)speaker;
        }
    }

    public static ChannelMap Unnamed { get; } = new(null, []);

    /// <summary>The convention, if the channels are a field. Spare channels may follow it.</summary>
    public Convention? Convention { get; }

    /// <summary>WAV's bits for the loudspeakers; 0 if there are none.</summary>
    public int Mask { get; }

    /// <summary>The loudspeakers in the order of the channels, such as "L R C LFE Lb Rb"; empty if none.</summary>
    public string SpeakerNames => string.Join(' ', speakers.Select(
        speaker => speaker == Speaker.None ? "-" : Abbreviations[int.Log2((int)speaker)]));

    /// <summary>A field, or nothing named if there is no convention.</summary>
    public static ChannelMap OfField(Convention? convention) => convention is null ? Unnamed : new(convention, []);

    /// <summary>Loudspeakers in the order of the bits of WAV's channel mask.</summary>
    public static ChannelMap OfMask(int mask) => OfSpeakers(
        [.. Enumerable.Range(0, Abbreviations.Length).Select(bit => (Speaker)(mask & (1 << bit))).Where(s => s != 0)]);

    /// <summary>Loudspeakers in the order of the channels. One that is named twice leaves all unnamed.</summary>
    public static ChannelMap OfSpeakers(params ReadOnlySpan<Speaker> speakers)
    {
        var map = new ChannelMap(null, speakers.ToArray());
        int named = speakers.Length - map.speakers.Count(speaker => speaker == Speaker.None);
        return named > 0 && int.PopCount(map.Mask) == named ? map : Unnamed;
    }

    /// <summary>Settles what a file says of so many channels, which may contradict itself or their number.</summary>
    /// <param name="path">The file, for the warning.</param>
    /// <param name="channels">Its number of channels.</param>
    /// <param name="convention">What its tag or comment names.</param>
    /// <param name="speakers">What its mask or layout names, or what its container implies.</param>
    /// <param name="warning">Says which statement was set aside, if one was.</param>
    public static ChannelMap Settle(
        string path, int channels, Convention? convention, ChannelMap speakers, out string? warning)
    {
        warning = null;
        speakers = speakers.speakers.Length > channels ? OfSpeakers(speakers.speakers.AsSpan(0, channels)) : speakers;
        if (convention is not { } stated)
        {
            return speakers;
        }

        // Editors guess a mask from the number of channels, and keep a comment after they mix down.
        if (ChannelSet.Find(stated, channels) is not null
            || (speakers.Mask == 0 && ChannelSet.Within(stated, channels) is not null))
        {
            return OfField(stated);
        }

        warning = $"{path} is marked as {stated}, but it has {channels} channels and {stated} has " +
            $"{ChannelSet.CountsOf(stated)}, so it is not read as B-format";
        return speakers;
    }

    /// <summary>The field in the first of so many channels; null if they are not one.</summary>
    public ChannelSet? FieldIn(int channels) => Convention is { } known ? ChannelSet.Within(known, channels) : null;

    /// <summary>The loudspeaker of a channel, counted from 0.</summary>
    public Speaker SpeakerOf(int channel) => channel < speakers.Length ? speakers[channel] : Speaker.None;

    /// <summary>Which of so many channels stands at each place when they are put in the order of the mask.</summary>
    public int[] MaskOrder(int channels) => [.. Enumerable.Range(0, channels).OrderBy(c => (uint)SpeakerOf(c) - 1)];
}
