using Grainer.SoundFiles;

namespace Grainer.Live.Devices;

/// <summary>Which channel of a sound each output of a device plays. Nothing is mixed.</summary>
/// <param name="Sources">For each output, a channel or <see cref="Silent"/>.</param>
/// <param name="Strays">The loudspeakers that the device lacks, each with the output that plays it instead.</param>
internal sealed record Routing(int[] Sources, IReadOnlyList<string> Strays)
{
    public const int Silent = -1;

    private const int Stereo = 0x3;

    /// <param name="channels">Those of the sound.</param>
    /// <param name="mask">Its loudspeakers as WAV's bits, 0 if they have no names, or null if it has none.</param>
    /// <param name="outputs">The device's channel map, with an output for each channel at least.</param>
    public static Routing Of(int channels, int? mask, Speaker[] outputs) => (channels, mask) switch
    {
        (1, null) when outputs.Length > 1 =>
            new([.. BySpeaker(Stereo, outputs).Sources.Select(source => Math.Min(source, 0))], []),
        (2, null) => BySpeaker(Stereo, outputs),
        (_, > 0) => BySpeaker(mask.Value, outputs),
        _ => new([.. outputs.Select((_, output) => output < channels ? output : Silent)], []),
    };

    private static Routing BySpeaker(int mask, Speaker[] outputs)
    {
        Speaker[] wanted = [.. Enumerable.Range(0, int.PopCount(mask)).Select(ChannelMap.OfMask(mask).SpeakerOf)];
        int[] sources = [.. outputs.Select(_ => Silent)];
        List<string> strays = [];
        Assign((speaker, output) => output == speaker);
        Assign((speaker, output) => output == OtherNameOf(speaker));

        // A device that only numbers its outputs is wired in the sound's order, as a file's channels would be.
        bool hasNames = Array.Exists(outputs, output => output != Speaker.None);
        Assign((_, output) => output == Speaker.None, isStray: hasNames);
        Assign((_, output) => output != Speaker.LowFrequency, isStray: true);
        Assign((_, _) => true, isStray: true);
        return new Routing(sources, strays);

        // Gives each channel that has no output yet the first free one that suits it.
        void Assign(Func<Speaker, Speaker, bool> suits, bool isStray = false)
        {
            for (int channel = 0; channel < wanted.Length; channel++)
            {
                for (int output = 0; output < outputs.Length && !sources.Contains(channel); output++)
                {
                    if (sources[output] == Silent && suits(wanted[channel], outputs[output]))
                    {
                        sources[output] = channel;
                        strays.AddRange(isStray ? [$"{NameOf(wanted[channel])} on output {output + 1}"] : []);
                    }
                }
            }
        }
    }

    // The surround pair of 5.1 is called rear by some systems and side by others.
    private static Speaker OtherNameOf(Speaker speaker) => speaker switch
    {
        Speaker.BackLeft => Speaker.SideLeft,
        Speaker.BackRight => Speaker.SideRight,
        Speaker.SideLeft => Speaker.BackLeft,
        Speaker.SideRight => Speaker.BackRight,
        _ => speaker,
    };

    private static string NameOf(Speaker speaker) => ChannelMap.OfSpeakers(speaker).SpeakerNames;
}
