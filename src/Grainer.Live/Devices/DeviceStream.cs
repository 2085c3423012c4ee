using System.Runtime.CompilerServices;
using Grainer.SoundFiles;

namespace Grainer.Live.Devices;

/// <summary>An open device, which calls for frames or brings them on a thread of its own.</summary>
internal sealed class DeviceStream : IOutlet
{
    /// <summary>How many periods the device is asked to hold.</summary>
    public const int Periods = 3;

    // A device that is silent through this many checks has gone. A server may take two seconds to wake one.
    private const int Patience = 100;

    private readonly Device device;
    private readonly Action<Span<float>> exchange;
    private readonly IDriver driver;
    private volatile bool wasCalled;
    private int idleChecks;

    /// <param name="system">Its owner.</param>
    /// <param name="device">What to open.</param>
    /// <param name="rate">The system converts it, if the device has another.</param>
    /// <param name="channels">From <see cref="Device.ChannelsFor"/>.</param>
    /// <param name="period">The frames that one call should be for.</param>
    /// <param name="exchange">Fills frames, or takes recorded ones. It may neither allocate nor wait.</param>
    /// <exception cref="GrainerException">The device refuses.</exception>
    public DeviceStream(
        SoundSystem system, Device device, int rate, int channels, int period, Action<Span<float>> exchange)
    {
        (this.device, this.exchange) = (device, exchange);
        driver = system.IsPulseAudio && PulseAudio.MapOf(device) is var map && map.Channels == channels
            && map.Speakers() is not [Speaker.FrontLeft, Speaker.FrontRight]
                ? new PulseDriver(device, map, rate, period, Exchange)
                : new MiniAudioDriver(system.Context, device, rate, channels, period, Exchange);
    }

    /// <summary>The device's channel map, which is the order of the channels in a frame.</summary>
    public Speaker[] Speakers => driver.Speakers;

    public void Start() => driver.Start();

    /// <summary>Call it every 50 ms. It counts calls, as a clock would run on while the tool is suspended.</summary>
    /// <exception cref="GrainerException">The device has gone.</exception>
    public void Check()
    {
        idleChecks = wasCalled ? 0 : idleChecks + 1;
        wasCalled = false;
        if (idleChecks > Patience)
        {
            throw device.Gone();
        }
    }

    public void Dispose()
    {
        // Closing a device that has gone can wait for ever, and it may call back until it is closed.
        var closer = new Thread(driver.Close) { IsBackground = true };
        closer.Start();
        closer.Join(TimeSpan.FromSeconds(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(Span<float> frames)
    {
        exchange(frames);
        wasCalled = true;
    }
}
