using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Grainer.Tests.Support;

/// <summary>A private PulseAudio server with null sinks at 48 kHz, on a socket in a temporary folder.</summary>
public sealed class PulseServer : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly string folder = Directory.CreateTempSubdirectory("grainer-").FullName;
    private readonly Process server;

    /// <param name="sinks">The arguments of each. The first is the default.</param>
    public PulseServer(params string[] sinks)
    {
        string socket = Path.Combine(folder, "socket");

        // Without this server a client must find nothing, least of all a real sound card.
        Variables = new Dictionary<string, string>
        {
            ["PULSE_SERVER"] = $"unix:{socket}",
            ["PULSE_COOKIE"] = Path.Combine(folder, "cookie"),
            ["ALSA_CONFIG_PATH"] = "/dev/null",
            ["JACK_DEFAULT_SERVER"] = Path.GetFileName(folder),
            ["JACK_NO_START_SERVER"] = "1",
        };
        string[] modules =
        [
            .. sinks.Select(sink => $"module-null-sink rate=48000 format=float32le norewinds=1 {sink}"),
            $"module-native-protocol-unix socket={socket} auth-anonymous=1",
        ];
        string[] options = ["-n", "--exit-idle-time=-1", "--disable-shm", "--log-target=null"];
        server = Start("pulseaudio", [.. options, .. modules.Select(module => $"-L{module}")]);
        if (!SpinWait.SpinUntil(() => File.Exists(socket) || server.HasExited, Patience) || server.HasExited)
        {
            Dispose();
            throw new InvalidOperationException("PulseAudio did not start");
        }
    }

    public static bool IsInstalled { get; } = OperatingSystem.IsLinux() && Has("pulseaudio") && Has("parec");

    /// <summary>The environment that leads a client to it.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; }

    /// <summary>Records a sink in stretches until one passes a test, and returns its channels.</summary>
    public float[][] Hear(string sink, int channels, Func<float[][], bool> isAwaited, int frames = 12_000)
    {
        string[] asItIs = ["--format=float32le", "--fix-rate", "--fix-channels"];
        using Process recorder = Start("parec", ["-d", $"{sink}.monitor", "--latency-msec=20", .. asItIs]);
        using var patience = new CancellationTokenSource(Patience);
        using CancellationTokenRegistration timeout = patience.Token.Register(recorder.Kill);
        try
        {
            var bytes = new byte[frames * channels * sizeof(float)];
            while (recorder.StandardOutput.BaseStream.ReadAtLeast(bytes, bytes.Length, false) == bytes.Length)
            {
                float[] samples = MemoryMarshal.Cast<byte, float>(bytes).ToArray();
                float[][] sound = [.. Enumerable.Range(0, channels)
                    .Select(channel => samples.Where((_, n) => n % channels == channel).ToArray())];
                if (isAwaited(sound))
                {
                    return sound;
                }
            }

            throw new TimeoutException("the awaited sound did not come");
        }
        finally
        {
            recorder.Kill();
        }
    }

    /// <summary>Ends the server at once, as a crash would.</summary>
    public void Stop()
    {
        server.Kill();
        server.WaitForExit();
    }

    public void Dispose()
    {
        Stop();
        server.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    private static bool Has(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Any(place => File.Exists(Path.Combine(place, program)));

    private Process Start(string program, string[] args)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true };
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        Array.ForEach(["HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"], name => start.Environment[name] = folder);
        return Process.Start(start)!;
    }
}
