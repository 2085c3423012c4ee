namespace Grainer.Studio.Tests.Support;

/// <summary>A test that needs Chromium. With GRAINER_NEEDS_BROWSER=1 it fails without it.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BrowserFactAttribute : FactAttribute
{
    /// <param name="listens">Whether it needs PulseAudio too.</param>
    public BrowserFactAttribute(bool listens = false)
    {
        Listens = listens;
        Skip = Environment.GetEnvironmentVariable("GRAINER_NEEDS_BROWSER") == "1" ? null
            : Chromium.Program is null ? "needs chromium"
            : listens && !PulseServer.IsInstalled ? "needs pulseaudio and parec"
            : null;
    }

    public bool Listens { get; }
}
