using Grainer.Live.Devices;
using Grainer.Scores;
using NAudio.Wave;

namespace Grainer.Live;

/// <summary>What <c>grainer transform --live</c> plays: an input device, through spectrum steps.</summary>
internal sealed class TransformInstrument : Instrument
{
    private readonly Func<TransformSettings> load;
    private readonly int ahead, width;
    private readonly LiveTransform transform;
    private readonly Ring heard;
    private readonly DeviceStream input;
    private TransformSettings settings;
    private volatile int largestCall;
    private int skips;
    private long clock;

    /// <param name="load">Reads the settings again, with the command line's overrides.</param>
    /// <param name="settings">What they are at first.</param>
    /// <param name="format">That of the input and the output alike.</param>
    /// <param name="system">The device's owner.</param>
    /// <param name="device">The input.</param>
    /// <param name="ahead">The frames that the output keeps ready.</param>
    public TransformInstrument(
        Func<TransformSettings> load, TransformSettings settings, WaveFormat format, SoundSystem system, Device device,
        int ahead)
    {
        (this.load, this.settings, Format, this.ahead) = (load, settings, format, ahead);
        width = device.ChannelsFor(format.Channels, "lower --channels, or choose another --input-device");
        transform = new LiveTransform(settings, format.SampleRate, format.Channels);
        heard = new Ring((4 * ahead) + (2 * format.SampleRate), format.Channels);

        // One whole window has the kernels compiled before the input comes.
        transform.Process(new float[2 * transform.Latency * format.Channels]);
        input = new DeviceStream(system, device, format.SampleRate, width, DeviceSettings.PeriodFor(ahead), Hear);
    }

    public override WaveFormat Format { get; }

    public override IReadOnlyList<string> Files => settings.Names.InputFiles;

    public override string Status => Clock((double)clock / Format.SampleRate);

    public override int Dropouts => skips;

    // Until the input comes, silence fills the output, and that is the margin from then on.
    public override bool Has(int frames) => largestCall == 0 || heard.Count >= frames;

    public override int Read(Span<float> frames)
    {
        // An input whose clock runs faster than the output's would be heard later and later.
        if (heard.Count > (2 * ahead) + (2 * largestCall))
        {
            heard.Keep(ahead);
            skips++;
        }

        frames.Clear();
        heard.Read(frames, Format.Channels);
        Feed.Mend(frames);
        transform.Process(frames);
        clock += frames.Length / Format.Channels;
        return frames.Length;
    }

    public override IEnumerable<string> Reload()
    {
        TransformSettings next = load();
        string[] warnings = [.. next.Names.Warnings.Except(settings.Names.Warnings), .. transform.Reload(next)];
        settings = next;
        return warnings;
    }

    public override void Hold(string address, double? number)
    {
        switch (address.Split('/', 3))
        {
            case ["", "spectrum", { Length: > 0 } key]:
                transform.Hold(key, number);
                break;
            case ["", "control", { Length: > 0 } name]:
                transform.HoldControl(name, number);
                break;
            default:
                throw new GrainerException(
                    "an address is /spectrum/STEP/KEY, such as /spectrum/0/warp/shift, or /control/NAME");
        }
    }

    public override void Start() => input.Start();

    public override void Check() => input.Check();

    public override void Dispose() => input.Dispose();

    private void Hear(Span<float> samples)
    {
        heard.Write(samples, width);
        largestCall = Math.Max(largestCall, samples.Length / width);
    }
}
