using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli.Live;

public sealed class DeviceMapTests : DeviceTests
{
    private const string Six = "front-left,front-right,rear-left,rear-right,front-center,lfe";
    private const string Ten = $"{Six},side-left,side-right,aux0,aux1";

    [PulseFact]
    public void An_octagon_takes_the_first_eight_of_ten_outputs() =>
        AssertPlays("--layout octagon", 90, Ten, [0, 1, 2, 3, 4, 5, 6, 7, -1, -1]);

    [PulseFact]
    public void Stereo_plays_on_front_left_and_right_alone()
    {
        AssertPlays("--format uhj", 60, "front-center,front-right,front-left,rear-left,lfe", [-1, 1, 0, -1, -1]);
        AssertPlays("--format binaural", 60, "aux0,aux1", [0, 1]);
    }

    [PulseFact]
    public void A_named_layout_plays_by_place()
    {
        const string Tops = "top-rear-left,top-rear-right,top-front-left,top-front-right";
        AssertPlays("--layout 5.1", 20, Six, [0, 1, 4, 5, 2, 3]);
        AssertPlays("--layout 5.1", 100, Six.Replace("rear", "side"), [0, 1, 4, 5, 2, 3]);
        AssertPlays("--layout 7.1.4", 70, $"{Tops},{Ten}", [10, 11, 8, 9, 0, 1, 4, 5, 2, 3, 6, 7, -1, -1]);
    }

    [PulseFact]
    public void A_mono_card_plays_stereo()
    {
        using PulseServer server = Serve(Card("out", "mono"));
        WriteScore(Drone);
        using var player = new Player(Tool, "play piece.yaml --buffer 100");

        Assert.Single(server.Hear("out", 1, sound => Signal.Amplitude(sound[0], 440) > 0.05));
    }

    [PulseFact]
    public void A_live_transform_keeps_the_order_of_the_inputs_and_the_outputs()
    {
        using PulseServer server = Serve(Card("out", Ten), Card("in", "aux3,lfe,front-left,side-left,aux0"));
        WriteScore($"{Drone}, azimuth: 20, elevation: 40");
        Folder.Write("steps.yaml", "spectrum: []");
        using var singer = new Player(Tool, "play piece.yaml --format ambix --order 1 --device in --buffer 100");
        using var player = new Player(
            Tool, "transform --live steps.yaml --input-device in.monitor --channels 4 --buffer 100");

        AssertHears(server, "--format ambix --order 1", [0, 1, 2, 3, -1, -1, -1, -1, -1, -1]);
    }

    [PulseFact]
    public void A_card_that_vanishes_ends_the_playing()
    {
        using PulseServer server = Serve(Card("out", Six));
        WriteScore(Drone);
        using var player = new Player(Tool, "play piece.yaml --buffer 100");
        player.Says("playing through");

        server.Stop();

        player.Says("has stopped");
        Assert.Equal(1, player.End().Status);
    }

    private static string Card(string name, string map) =>
        $"sink_name={name} channels={map.Split(',').Length} channel_map={map}";

    private void AssertPlays(string output, double azimuth, string map, int[] channels)
    {
        using PulseServer server = Serve(Card("out", map));
        WriteScore($"{Drone}, azimuth: {azimuth}");
        using var player = new Player(Tool, $"play piece.yaml {output} --buffer 100");
        AssertHears(server, output, channels);
    }

    /// <summary>Waits until each output has the level of a channel of a render, or none for −1.</summary>
    private void AssertHears(PulseServer server, string output, int[] channels)
    {
        Tool.Succeeds($"render piece.yaml {output} --to 1 -o file.wav");
        float[][] file = [.. SoundFile.Read(Folder["file.wav"]).Channels];
        double[] levels = [.. channels.Select(c => c < 0 ? 0 : Signal.Amplitude(file[c][24_000..36_000], 440))];

        float[][] heard = server.Hear("out", channels.Length, sound =>
            sound.Zip(levels).All(pair => Math.Abs(Signal.Amplitude(pair.First, 440) - pair.Second) < 2e-4));

        Assert.Equal(levels.Select(level => level > 0), heard.Select(sound => sound.Max() > 0));
    }
}
