using System.Net;
using System.Net.Sockets;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli.Live;

public sealed class PlayCommandTests : DeviceTests
{
    [PulseFact]
    public void The_sound_follows_edits_and_osc_and_survives_bad_ones()
    {
        using PulseServer server = Serve(Stereo);
        int port = FreePort();
        WriteScore(Drone);
        using var player = new Player(Tool, $"play piece.yaml --osc {port} --buffer 100");
        Hear(server, 440);

        WriteScore($"{Drone}, pitch: 1.5");
        Hear(server, 660);

        Folder.Write("piece.yaml", "streams: [");
        player.Says("plays on");
        Send(port, [1, 2, 3]);
        player.Says("malformed");
        Send(port, Osc.Message("/stream/b/pitch", 2));
        player.Says("unknown stream 'b'");
        Hear(server, 660);

        Send(port, Osc.Bundle(Osc.Message("/stream/a/pitch", 2)));
        Hear(server, 880);
        Send(port, Osc.Message("/stream/a/pitch"));
        Hear(server, 660);
    }

    [PulseFact]
    public void Notes_are_played_by_osc()
    {
        using PulseServer server = Serve(Stereo);
        int port = FreePort();
        WriteScore($"{Drone}, notes: live");
        using var player = new Player(Tool, $"play piece.yaml --osc {port} --buffer 100");
        player.Says("playing through");

        Send(port, Note(72, 127));
        Hear(server, 880);
        Send(port, Osc.Bundle(Note(72, 0), Note(48, 127), Note(200, 1)));
        Hear(server, 220);
        player.Says("a key is a whole number");

        static byte[] Note(byte key, byte velocity) => Osc.Message("/note", "ii", 0, 0, 0, key, 0, 0, 0, velocity);
    }

    [PulseFact]
    public void An_untouched_score_records_the_bytes_of_a_render()
    {
        using PulseServer server = Serve(Stereo);
        WriteScore("length: 1, gap: 0.01, gain: 0.1, azimuth: {range: [-180, 180]}");
        const string Flags = "piece.yaml --from 0.3 --bits 24 --seed 5 --rate 44100";

        Assert.Matches(@"^played 0\.\d+ s, .* dropouts?,", Tool.Succeeds($"play {Flags} --record live.wav").Output);

        Tool.Succeeds($"render {Flags} --format uhj -o rendered.wav");
        Assert.Equal(File.ReadAllBytes(Folder["rendered.wav"]), File.ReadAllBytes(Folder["live.wav"]));
    }

    [PulseFact]
    public void A_signal_ends_a_loop_and_keeps_the_recording()
    {
        using PulseServer server = Serve(Stereo);
        WriteScore(Drone.Replace("600", "0.2"));
        using var player = new Player(Tool, "play piece.yaml --loop --record take.wav --buffer 100");
        Hear(server, 440);
        Hear(server, 440);

        player.Signal("TERM");

        Assert.Contains("recorded in take.wav", player.End().Output);
        Assert.True(Signal.Amplitude(SoundFile.Read(Folder["take.wav"]).Channels[0][..12_000], 440) > 0.05);
        Assert.Equal(["piece.yaml", "take.wav", "tone.wav"], FileNames);
    }

    [PulseFact]
    public void Each_channel_reaches_its_own_output_at_its_own_level()
    {
        const string Card = "channel_map=front-left,front-right,rear-left,rear-right,front-center,lfe";
        string numbered = string.Join(',', Enumerable.Range(0, 10).Select(channel => $"aux{channel}"));
        (string Name, int Channels)[] sinks = [("plain", 6), ("alsa_card", 6), ("alsa_wide", 10)];
        using PulseServer server = Serve(
            "sink_name=plain channels=6", $"sink_name=alsa_card channels=6 {Card}",
            $"sink_name=alsa_wide channels=10 channel_map={numbered}");
        WriteScore($"{Drone}, azimuth: 30, elevation: 45");

        // The tone's amplitude times the gain, over the distance plus 0.1 m.
        const double Level = 0.5 * 0.5 / 1.1;
        double[] harmonics = [1, 0.5 * Math.Sqrt(0.5), Math.Sqrt(0.5), Math.Sqrt(0.75 * 0.5)];

        foreach ((string name, int channels) in sinks)
        {
            using var player = new Player(
                Tool, $"play piece.yaml --format ambix --order 1 --device {name} --buffer 100");
            float[][] heard = server.Hear(name, channels, sound => Math.Abs(sound[0].Max() - Level) < 0.002);
            for (int channel = 0; channel < channels; channel++)
            {
                Assert.Equal(harmonics.ElementAtOrDefault(channel), heard[channel].Max() / heard[0].Max(), 1e-3);
            }
        }
    }

    [Fact]
    public void A_port_in_use_is_refused()
    {
        using var other = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));

        string message = Tool.Refuses($"play piece.yaml --osc {((IPEndPoint)other.Client.LocalEndPoint).Port}");

        Assert.Contains("the port is in use", message);
    }

    [Theory]
    [InlineData("play piece.yaml --osc-address 127.0.0.1", "needs --osc")]
    [InlineData("play piece.yaml --osc 9000 --osc-address 9000", "takes an IP address")]
    [InlineData("transform --live tone.wav a.yaml", "takes one file")]
    [InlineData("transform --live a.yaml -o out.wav", "--output is for a file")]
    [InlineData("transform tone.wav a.yaml --device usb", "--device is for --live")]
    [InlineData("transform a.yaml", "only the settings with --live")]
    public void Misuse_is_explained(string line, string words) => Assert.Contains(words, Tool.Refuses(line, 2));
}
