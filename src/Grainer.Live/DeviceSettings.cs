using Grainer.Live.Devices;
using Grainer.SoundFiles;

namespace Grainer.Live;

/// <summary>How a <see cref="Playback"/> uses its device.</summary>
/// <param name="System">The device's.</param>
/// <param name="Device">An output.</param>
/// <param name="Width">The channels that the device is opened with.</param>
/// <param name="Ahead">The frames that are kept ready.</param>
internal sealed record DeviceSettings(SoundSystem System, Device Device, int Width, int Ahead)
{
    /// <summary>The sound's loudspeakers as WAV's bits, 0 if they have no names, or null if it has none.</summary>
    public int? ChannelMask { get; init; }

    /// <summary>Where what is played is also written, if anywhere.</summary>
    public SoundTarget? Recording { get; init; }

    /// <summary>The frames of one call from a device.</summary>
    public static int PeriodFor(int ahead) => Math.Max(ahead / 4, 32);
}
