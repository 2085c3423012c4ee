using System.Runtime.InteropServices;
using Grainer.Live.Devices;
using Grainer.SoundFiles;

namespace Grainer.Tests.Cli.Live;

/// <summary>These fail when an upgrade of SoundFlow moves what <see cref="MiniAudio"/> mirrors.</summary>
public sealed unsafe class MiniAudioTests
{
    private const int NullBackend = 14;

    [Fact]
    public void The_library_is_the_version_whose_structs_are_mirrored() =>
        Assert.Equal(MiniAudio.Version, Marshal.PtrToStringUTF8(MiniAudio.LoadedVersion()));

    [Fact]
    public void An_open_device_tells_its_channel_map()
    {
        var context = (nint)NativeMemory.AllocZeroed(MiniAudio.ContextBytes());
        int backend = NullBackend;
        Assert.Equal(0, MiniAudio.OpenContext(&backend, 1, 0, context));
        List<Device> devices = SoundSystem.DevicesOf(context);

        Assert.Equal(["NULL Playback Device", "NULL Capture Device"], devices.Select(device => device.Name));
        Assert.All(devices, device =>
        {
            var driver = new MiniAudioDriver(context, device, 48000, channels: 6, period: 256, _ => { });
            driver.Close();

            Assert.Equal([0], device.ChannelCounts);
            Assert.Equal("L R C LFE Ls Rs", ChannelMap.OfSpeakers(driver.Speakers).SpeakerNames);
        });
    }
}
