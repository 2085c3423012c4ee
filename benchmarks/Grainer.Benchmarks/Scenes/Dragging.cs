using System.Diagnostics;
using System.Globalization;
using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Benchmarks.Scenes;

/// <summary>
/// Plays a score for headphones by the clock, with no device, while its text is read and reloaded 60 times a second.
/// </summary>
internal static class Dragging
{
    private const int Chunk = 256;

    // In seconds: the sound that is kept ready, as a page does.
    private const double Ahead = 0.064;

    /// <param name="args">The score, the seconds, and a piece of its text with a number that is then dragged.</param>
    public static int Run(string[] args)
    {
        if (args is not [var path, var length, var key, var number])
        {
            throw new GrainerException("give a score, the seconds, and a key and its number, such as 'level:' -6");
        }

        (string text, double seconds) = (File.ReadAllText(path), double.Parse(length, CultureInfo.InvariantCulture));
        if (!text.Contains($"{key} {number}", StringComparison.Ordinal))
        {
            throw new GrainerException($"the score does not say '{key} {number}'");
        }

        var files = new LoadedFiles();
        PlayingWarmUp.Run();
        using var performance = new Performance(Read(0), loops: true, isPrompt: true);
        performance.Reload(Read(1));
        List<double> readings = [], reloads = [];
        Task<int> playing = Task.Factory.StartNew(() => Play(performance, seconds), TaskCreationOptions.LongRunning);
        (long began, int takes, long early) = (Stopwatch.GetTimestamp(), 0, 0);
        for (int step = 0; !playing.IsCompleted; step++)
        {
            long start = Stopwatch.GetTimestamp();
            Score score = Read(step);
            readings.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            performance.Reload(score);
            reloads.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds - readings[^1]);
            takes = Math.Max(takes, performance.TakeCount);
            early = Stopwatch.GetElapsedTime(began).TotalSeconds < seconds / 2 ? Environment.WorkingSet : early;
            Thread.Sleep(Math.Max(0, 16 - (int)(readings[^1] + reloads[^1])));
        }

        Console.WriteLine($"{reloads.Count} edits: reading {Spread(readings)}, reloading {Spread(reloads)}; "
            + $"up to {takes} takes, {playing.Result} dropouts, "
            + $"{early >> 20} MB half way and {Environment.WorkingSet >> 20} MB at the end");
        return 0;

        Score Read(int step)
        {
            double value = double.Parse(number, CultureInfo.InvariantCulture) * (1 + (0.2 * Math.Sin(step / 20.0)));
            string edited = text.Replace($"{key} {number}", $"{key} {value:0.0000}", StringComparison.Ordinal);
            Score score = ScoreReader.Parse(edited, Path.GetDirectoryName(path)!, files);
            return score with { Output = score.Output with { Format = OutputFormat.Binaural } };
        }
    }

    private static string Spread(List<double> times)
    {
        times.Sort();
        return $"{times[times.Count / 2]:0.00} ms (99 %: {times[times.Count * 99 / 100]:0.0})";
    }

    /// <summary>Returns the times that a device would have found no sound.</summary>
    private static int Play(Performance performance, double seconds)
    {
        var samples = new float[Chunk * performance.WaveFormat.Channels];
        performance.Read(samples);
        (long start, double ready, int dropouts) = (Stopwatch.GetTimestamp(), Ahead, 0);
        for (double now = 0; now < seconds; now = Stopwatch.GetElapsedTime(start).TotalSeconds)
        {
            (ready, dropouts) = ready < now ? (now + Ahead, dropouts + 1) : (ready, dropouts);
            if (ready > now + Ahead)
            {
                Thread.Sleep(1);
                continue;
            }

            performance.Read(samples);
            ready += (double)Chunk / performance.WaveFormat.SampleRate;
        }

        return dropouts;
    }
}
