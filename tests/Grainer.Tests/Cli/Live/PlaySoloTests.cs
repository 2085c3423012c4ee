using Grainer.Tests.Support;

namespace Grainer.Tests.Cli.Live;

public sealed class PlaySoloTests : DeviceTests
{
    [PulseFact]
    public void A_solo_holds_across_reloads()
    {
        const string Louder = "  - { name: b, length: 600, position: 0.2, pitch: 3, gain: 2 }";
        void Write(string keys) =>
            Folder.Write("piece.yaml", $"sources: {{ tone: tone.wav }}\nstreams:\n{Louder}\n  - {{ {keys} }}\n");
        using PulseServer server = Serve(Stereo);
        Write(Drone);
        using var player = new Player(Tool, "play piece.yaml --solo a --buffer 100");
        Hear(server, 440);

        Write($"{Drone}, pitch: 1.5");
        Hear(server, 660);

        Write(Drone.Replace("name: a", "name: c"));
        player.Says("unknown stream 'a'");
        Hear(server, 660);
    }
}
