using Grainer.Live.Devices;

namespace Grainer.Live.Input;

/// <summary>A sound device for the live inputs of a performance. It is opened only when a score has one.</summary>
/// <param name="system">Its owner, which is started only if it is needed.</param>
/// <param name="name">Null for the default.</param>
/// <param name="rate">The performance's.</param>
/// <param name="ahead">The frames that the output keeps ready.</param>
internal sealed class InputDevice(Lazy<SoundSystem> system, string? name, int rate, int ahead) : IInputDevice,
    IDisposable
{
    private const string Otherwise = "give --input a sound file to stand in for one";

    private readonly Lock gate = new();

    // A wrong name is told at once, and not by some later edit.
    private Device? device = name is null ? null : system.Value.Input(name, Otherwise);
    private volatile InputQueue? queue;
    private volatile DeviceStream? stream;
    private bool isStarted, isDisposed;

    public int Channels => queue?.Channels ?? 0;

    public void Open(int channel)
    {
        lock (gate)
        {
            device ??= system.Value.Input(null, Otherwise);

            // With all of its own channels, so that the system mixes nothing and an edit can take any of them.
            int most = device.ChannelCounts.Max();
            int channels = queue?.Channels ?? (most > 0 ? most : Math.Max(channel, 2));
            if (channel > channels)
            {
                throw new GrainerException($"the score has input: {channel}, and '{device.Name}' has only {channels}: "
                    + "lower it, or choose another --input-device");
            }

            if (queue is null && !isDisposed)
            {
                int period = DeviceSettings.PeriodFor(ahead);
                var frames = new InputQueue(rate, channels, period, ahead);
                var opened = new DeviceStream(system.Value, device, rate, channels, period, frames.Hear);
                if (isStarted)
                {
                    opened.Start();
                }

                (stream, queue) = (opened, frames);
            }
        }
    }

    public bool Has(int frames) => queue!.Has(frames);

    public void Read(Span<float> frames) => queue!.Read(frames);

    /// <summary>Starts to listen, now or when it is opened.</summary>
    public void Start()
    {
        lock (gate)
        {
            isStarted = true;
            stream?.Start();
        }
    }

    /// <inheritdoc cref="DeviceStream.Check"/>
    public void Check() => stream?.Check();

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            stream?.Dispose();
        }
    }
}
