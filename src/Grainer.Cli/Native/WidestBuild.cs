using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Grainer.Cli.Native;

/// <summary>
/// A native program has the kernels of one instruction set. On x64 the one that is started runs on any processor with
/// SSE4.2, and hands over to the widest of those beside it that this one can run.
/// </summary>
internal static partial class WidestBuild
{
    // The bits of .NET 10's minipal/cpufeatures.h. Each program checks its own again before it starts.
    private const int HasAvx2 = 1 << 2, HasAvx512 = 1 << 3;

    /// <returns>The other program's exit status, or null if this one is to do the work.</returns>
    public static int? HandOver(string[] args) =>
        !RuntimeFeature.IsDynamicCodeSupported && X86Base.IsSupported && !Avx2.IsSupported ? RunWider(args) : null;

    private static int? RunWider(string[] args)
    {
        int features = ProcessorFeatures();
        bool avx2 = (features & HasAvx2) != 0 && IsAllowed("DOTNET_EnableAVX2");
        bool avx512 = avx2 && (features & HasAvx512) != 0 && IsAllowed("DOTNET_EnableAVX512");
        return (avx512 ? Run("avx512", args) : null) ?? (avx2 ? Run("avx2", args) : null);
    }

    // The switches that narrow the vectors under the JIT.
    private static bool IsAllowed(string variable) => Environment.GetEnvironmentVariable(variable) != "0";

    private static int? Run(string build, string[] args)
    {
        string program = Path.Join(AppContext.BaseDirectory, "Grainer.Cli-" + build);
        if (OperatingSystem.IsWindows())
        {
            return WindowsChild.Run(program + ".exe", args);
        }

        // It returns only if that program is missing or cannot be started.
        _ = Become(program, [program, .. args, null]);
        return null;
    }

    // The runtime's own test, linked in. Unlike CPUID, it knows whether the system saves the wide registers.
    [LibraryImport("runtime", EntryPoint = "minipal_getcpufeatures")]
    private static partial int ProcessorFeatures();

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Become(string program, string?[] args);
}
