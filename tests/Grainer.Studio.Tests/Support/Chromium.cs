namespace Grainer.Studio.Tests.Support;

/// <summary>The system's Chromium, kept from the network. All silent tests share one, which ends with them.</summary>
public static class Chromium
{
    private static readonly Lazy<Task<IPlaywright>> Driver = new(Playwright.CreateAsync);
    private static readonly Lazy<Task<IBrowser>> Silent = new(() => Launch(null));

    public static string Program { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(place => Path.Combine(place, "chromium")).FirstOrDefault(File.Exists);

    public static Task<IBrowser> Shared => Silent.Value;

    /// <summary>One that plays into a private sound server or, without one, into nothing.</summary>
    public static async Task<IBrowser> Launch(PulseServer pulse)
    {
        IReadOnlyDictionary<string, string> sound = pulse?.Variables
            ?? new Dictionary<string,
                string>
            { ["PULSE_SERVER"] = "unix:/dev/null", ["ALSA_CONFIG_PATH"] = "/dev/null" };
        return await (await Driver.Value).Chromium.LaunchAsync(new()
        {
            ExecutablePath = Program,
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            ],
            IgnoreDefaultArgs = pulse is null ? [] : ["--mute-audio"],
            Env = [.. sound, new("PATH", Environment.GetEnvironmentVariable("PATH")), new("HOME", Path.GetTempPath())],
        });
    }
}
