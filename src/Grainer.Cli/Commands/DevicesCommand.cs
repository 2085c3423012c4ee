using System.CommandLine;
using Grainer.Cli.Terminal;
using Grainer.Live.Devices;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer devices</c>: what can be played through and listened to.</summary>
internal sealed class DevicesCommand() : ToolCommand("devices", "List the sound devices.")
{
    public override IReadOnlyList<string> Examples => ["grainer devices"];

    protected override void Run(ParseResult line)
    {
        var system = new SoundSystem();
        List("Outputs, for --device", system.Outputs);
        List("Inputs, for --input-device", system.Inputs);
        if (system.Outputs.Count == 0)
        {
            Warn([$"there is no sound device to play through: {PlayCommand.WithoutDevice}"]);
        }
    }

    private static void List(string title, IReadOnlyList<Device> devices)
    {
        Console.WriteLine(devices.Count > 0 ? $"{title}:" : $"{title}: none");
        foreach (Device device in devices)
        {
            string channels = device.ChannelCounts.Contains(0)
                ? "any number of channels"
                : Words.Count(device.ChannelCounts.Max(), "channel");
            Console.WriteLine($"  {device.Name} ({channels}{(device.IsDefault ? ", default" : "")})");
        }
    }
}
