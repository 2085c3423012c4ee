using System.Diagnostics;
using System.Globalization;
using Grainer.Benchmarks.Peers;
using Grainer.Cli.Bench;
using Grainer.Tests.Support;

namespace Grainer.Benchmarks.Scenes;

/// <summary>Has the tool play the room job for minutes, and prints its memory over time and its dropouts.</summary>
internal static class LongPlaying
{
    private const int Density = 5000, Readings = 10;

    /// <param name="args">The minutes, then <c>--grainer PATH</c>, then options for <c>grainer play</c>.</param>
    public static int Run(string[] args)
    {
        double minutes = TakeMinutes(ref args, "playing");
        int own = args is ["--grainer", _, ..] ? 2 : 0;
        using var bench = new Workbench();
        string grainer = bench.FindGrainer(args[..own]), score = bench.PathOf("room.yaml");
        SceneFiles.WriteSounds(bench);
        File.WriteAllLines(score, SceneFiles.ForGrainer(Scene.Room.ToScore(Density, minutes * 60)));

        using PulseServer? server = PulseServer.IsInstalled ? new PulseServer("sink_name=out") : null;
        var start = new ProcessStartInfo(grainer, ["play", score, .. args[own..]]) { RedirectStandardError = true };
        server?.Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        string device = server is null ? "the default device" : "a null sink";
        Console.WriteLine($"The room job at {Density:N0} grains a second, into {device}");
        return Watch(start, minutes);
    }

    /// <summary>The minutes with which a command's arguments start, or else ten.</summary>
    public static double TakeMinutes(ref string[] args, string command)
    {
        double minutes = 10;
        if (args is [var first, ..] && !first.StartsWith("--", StringComparison.Ordinal))
        {
            args = double.TryParse(first, CultureInfo.InvariantCulture, out minutes) && minutes is > 0 and <= 10_000
                ? args[1..]
                : throw new GrainerException($"{command} takes a number of minutes, not '{first}'");
        }

        return minutes;
    }

    /// <summary>Runs the tool to its end, prints what it uses on the way, and returns its status.</summary>
    public static int Watch(ProcessStartInfo start, double minutes)
    {
        Console.WriteLine("\n| Seconds | Resident MB | Processor, % of a core |\n| --- | --- | --- |");

        using Process player = Process.Start(start)!;
        Task<string> messages = player.StandardError.ReadToEndAsync();
        var step = TimeSpan.FromMinutes(minutes / Readings);
        TimeSpan used = TimeSpan.Zero;
        for (int reading = 1; reading <= Readings && !player.WaitForExit(step); reading++)
        {
            player.Refresh();
            (TimeSpan before, used) = (used, player.TotalProcessorTime);
            (double seconds, double share) = ((step * reading).TotalSeconds, (used - before) / step);
            Console.WriteLine($"| {seconds:0} | {player.WorkingSet64 / 1e6:0.0} | {share * 100:0} |");
        }

        Console.WriteLine();
        player.WaitForExit();
        Console.Error.Write(messages.Result);
        return player.ExitCode;
    }
}
