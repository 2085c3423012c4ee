using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Grainer.Live.Devices;

/// <summary>
/// Discards standard error until it is disposed. ALSA and JACK print dozens of lines while they are probed, which
/// would bury the one that matters. GRAINER_TRACE=1 lets them through.
/// </summary>
internal sealed partial class DriverHush : IDisposable
{
    private const int StandardError = 2;

    private readonly int saved = -1;

    public DriverHush()
    {
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("GRAINER_TRACE") != "1")
        {
            using SafeFileHandle nowhere = File.OpenHandle(
                "/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            saved = Duplicate(StandardError);
            _ = Redirect((int)nowhere.DangerousGetHandle(), StandardError);
        }
    }

    public void Dispose()
    {
        if (saved >= 0)
        {
            _ = Redirect(saved, StandardError);
            _ = Close(saved);
        }
    }

    [LibraryImport("libc", EntryPoint = "dup")]
    private static partial int Duplicate(int descriptor);

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Redirect(int to, int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
