using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Grainer.SoundFiles.Reading.Foreign;

/// <summary>Runs the ffmpeg on the PATH, to decode the first sound of one local file.</summary>
internal static partial class Ffmpeg
{
    // Only containers that hold their sound themselves. A playlist or a script could reach other files and hosts.
    private const string Containers = "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,eac3,flv,iff,matroska,mov,mp3,mpeg," +
        "mpegts,nistsphere,ogg,tta,w64,wav,wv";

    /// <summary>How to get it on this system.</summary>
    public static string Advice => "install ffmpeg (" + (OperatingSystem.IsWindows() ? "winget install ffmpeg"
        : OperatingSystem.IsMacOS() ? "brew install ffmpeg"
        : "on Debian or Ubuntu, sudo apt install ffmpeg") + ")";

    /// <summary>Its full path, if it is installed. The runtime's own search would try the current folder.</summary>
    public static string? Find() => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.Join(folder.Trim('"'), OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))
        .Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();

    /// <summary>Writes the sound of a file as WAV of floats, whose header lacks the length.</summary>
    /// <param name="program">From <see cref="Find"/>.</param>
    /// <param name="input">A full path.</param>
    /// <param name="wave">Takes the bytes.</param>
    public static Report Decode(string program, string input, Stream wave)
    {
        string[] words =
        [
            "-nostdin", "-hide_banner", "-nostats", "-loglevel", "level+info", "-protocol_whitelist", "file",
            "-format_whitelist", Containers, "-guess_layout_max", "0", "-i", $"file:{input}",
            "-map", "0:a:0", "-c:a", "pcm_f32le", "-f", "wav", "pipe:1",
        ];
        var start = new ProcessStartInfo(program, words)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };

        // These would have it write a log file, and colour its words.
        start.Environment.Remove("FFREPORT");
        start.Environment["AV_LOG_FORCE_NOCOLOR"] = "1";
        try
        {
            using Process process = Process.Start(start)!;
            return Collect(process, input, wave);
        }
        catch (Win32Exception fault)
        {
            return new Report(false, $"{program} does not start: {new Win32Exception(fault.NativeErrorCode).Message}");
        }
    }

    private static Report Collect(Process process, string input, Stream wave)
    {
        var report = new Report(false, null);
        var listener = new Thread(() =>
        {
            while (process.StandardError.ReadLine() is { } line)
            {
                report = Note(report, line.Replace($"file:{input}: ", "", StringComparison.Ordinal));
            }
        });
        listener.Start();
        try
        {
            process.StandardInput.Close();
            process.StandardOutput.BaseStream.CopyTo(wave);
        }
        catch
        {
            process.Kill();
            throw;
        }
        finally
        {
            process.WaitForExit();
            listener.Join();
        }

        return report with { Succeeded = process.ExitCode == 0 };
    }

    private static Report Note(Report report, string line)
    {
        if (report.Codec is null && SoundLine().Match(line) is { Success: true } sound)
        {
            bool isField = line.Contains(" Hz, ambisonic ", StringComparison.Ordinal);
            return report with { Codec = sound.Groups[1].Value, IsAmbisonic = isField };
        }

        return ErrorLine().Match(line) is { Success: true } error
            ? report with { Error = report.Error ?? error.Groups[1].Value.Trim() }
            : report with { WasOpened = report.WasOpened || line.Contains("] Input #0", StringComparison.Ordinal) };
    }

    [GeneratedRegex(@"^\[info\]\s+Stream #0:.*?: Audio: (\w+)")]
    private static partial Regex SoundLine();

    [GeneratedRegex(@"^(?:\[[^\]]* @ [^\]]*\] )*\[(?:error|fatal)\] (.+)")]
    private static partial Regex ErrorLine();

    /// <summary>What a run said of its input.</summary>
    /// <param name="Succeeded">Whether it came to the end.</param>
    /// <param name="Error">The first thing that went wrong, which need not have stopped it.</param>
    internal sealed record Report(bool Succeeded, string? Error)
    {
        public bool WasOpened { get; init; }

        /// <summary>ffmpeg's name for the coding of the sound; null if it found none.</summary>
        public string? Codec { get; init; }

        /// <summary>Whether the container marks the channels as AmbiX, as that of a 360° video does.</summary>
        public bool IsAmbisonic { get; init; }
    }
}
