using Grainer.Live.Input;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli.Live;

public sealed class InputTests : DeviceTests
{
    private const string Stage = "sink_name=in sink_properties=device.description=Stage";

    [Fact]
    public void A_file_stands_in_on_every_command()
    {
        WriteLive(1, "length: 0.5");
        foreach (string command in (string[])["check", "grains", "plot -o a.png", "render -o a.wav"])
        {
            Tool.Succeeds($"{command} live.yaml --input tone.wav");
        }

        Tool.Succeeds("check live.yaml");
        Assert.Contains("give --input", Tool.Refuses("render live.yaml -o b.wav"));
        Assert.Contains("--input: ", Tool.Refuses("render live.yaml -o b.wav --input none.wav"));
        Assert.Contains("inputs", Tool.Refuses("render live.yaml -o tone.wav --input tone.wav"));
        Assert.Contains("only one", Tool.Refuses("play live.yaml --input tone.wav --input-device usb", 2));
        Assert.Contains("--input does nothing", Tool.Succeeds("check piece.yaml --input tone.wav").Errors);
        WriteLive(2, "length: 0.5");
        Assert.Contains("channel", Tool.Refuses("render live.yaml -o b.wav --input tone.wav"));
    }

    [PulseFact]
    public void A_device_is_granulated_frozen_and_kept_through_an_edit()
    {
        const string Grains = "length: 600, gap: 0.05, duration: 0.1, position: 0.2";
        using PulseServer server = Serve(Stereo, Stage);
        int port = FreePort();
        WriteScore(Drone);
        WriteLive(1, $"{Grains}, pitch: 1.5");
        using var player = new Player(Tool, $"play live.yaml --input-device stage --osc {port} --buffer 200");
        using (new Player(Tool, "play piece.yaml --device stage --buffer 200"))
        {
            Hear(server, 660);
            Send(port, Osc.Message("/control/hold", 1));
            Send(port, Osc.Message("/stream/stream-1/pitch", 0.5f));
            Hear(server, 220);
        }

        WriteLive(1, $"{Grains}, transpose: 24");
        Hear(server, 880);
        WriteLive(3, Grains);
        player.Says("has only 2");
        server.Stop();
        player.Says("has stopped");
        Assert.Equal(1, player.End().Status);
    }

    [Fact]
    public void Frames_that_only_wait_are_skipped_without_a_click()
    {
        float[] tone = Signal.Tone(100, 2 * Signal.Rate), block = new float[480];
        var queue = new InputQueue(Signal.Rate, 1, period: 240, ahead: 960);
        List<float> heard = [];
        for (int given = 0, count; given < 72_000; given += count)
        {
            queue.Hear(tone.AsSpan(given, count = given == 4800 ? 480 + 1200 : 480));
            Assert.True(queue.Has(480));
            queue.Read(block);
            heard.AddRange(block);
        }

        Assert.False(queue.Has(1));
        Assert.InRange(heard.Zip(heard[1..], (a, b) => Math.Abs(a - b)).Max(), 0, 0.025);
    }

    private void WriteLive(int channel, string keys) => Folder.Write("live.yaml", $$$"""
        controls: {hold: 0}
        sources: {mic: {input: {{{channel}}}, freeze: {follow: hold} } }
        streams: [{ {{{keys}}} }]
        """);
}
