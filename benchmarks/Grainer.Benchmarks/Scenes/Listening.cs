using System.Diagnostics;
using System.Globalization;
using Grainer.Benchmarks.Peers;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Benchmarks.Scenes;

/// <summary>
/// Has the tool granulate its own output, into which it plays a click each second. A click's echo comes as much later
/// as a microphone would be heard.
/// </summary>
internal static class Listening
{
    /// <param name="args">The minutes, then <c>--grainer PATH</c>, then options for <c>grainer play</c>.</param>
    public static int Run(string[] args)
    {
        double minutes = LongPlaying.TakeMinutes(ref args, "listening");
        int own = args is ["--grainer", _, ..] ? 2 : 0;
        using var bench = new Workbench();
        string grainer = bench.FindGrainer(args[..own]);
        string score = bench.PathOf("echo.yaml"), take = bench.PathOf("take.wav");
        File.WriteAllText(score, string.Create(CultureInfo.InvariantCulture, $$"""
            sources:
              mic: { input: 1 }
              tone: { partials: [{ frequency: 3000, amplitude: 0.9 }] }
            streams:
              - { source: tone, length: {{minutes * 60}}, gap: 1, duration: 2 ms, position: 0 }
              - { source: mic, length: {{minutes * 60}}, gap: 5 ms, duration: 0.2, gain: 0.025 }
            """));

        using PulseServer server = PulseServer.IsInstalled
            ? new PulseServer("sink_name=out")
            : throw new GrainerException("listening needs pulseaudio and parec");
        string[] line = ["play", score, "--input-device", "out.monitor", "--record", take, .. args[own..]];
        var start = new ProcessStartInfo(grainer, line) { RedirectStandardError = true };
        server.Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        int status = LongPlaying.Watch(start, minutes);
        if (status == 0 && Delays(SoundFile.Read(take)) is [var least, .., var most] delays)
        {
            Console.WriteLine($"From input to output: {delays[delays.Count / 2]:0.0} ms in the median of "
                + $"{delays.Count} clicks, and from {least:0.0} to {most:0.0} ms");
        }

        return status;
    }

    /// <summary>The milliseconds from each click to its first echo, in order of size.</summary>
    private static List<double> Delays(Sound take)
    {
        List<double> delays = [];
        int rate = take.Rate, apart = rate / 50;
        for (int second = 0; (second + 1L) * rate <= take.Frames; second++)
        {
            float[] left = take.Channels[0][(second * rate)..((second + 1) * rate)];
            int click = Attack(left.AsSpan(0, apart)), echo = Attack(left.AsSpan(apart));
            if (echo >= 0)
            {
                delays.Add(1000.0 * (apart + echo - click) / rate);
            }
        }

        return [.. delays.Order()];
    }

    // Where a sound first reaches half of its peak; −1 if it is all but silent.
    private static int Attack(ReadOnlySpan<float> sound)
    {
        float peak = Meter.PeakOf(sound);
        int at = 0;
        while (Math.Abs(sound[at]) < peak / 2)
        {
            at++;
        }

        return peak > 0.03 ? at : -1;
    }
}
