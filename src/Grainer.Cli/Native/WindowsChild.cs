using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Grainer.Cli.Native;

/// <summary>Windows cannot replace a process, so this one waits for the other, which shares its console.</summary>
internal static unsafe partial class WindowsChild
{
    // JOBOBJECT_EXTENDED_LIMIT_INFORMATION: its class, its size and the place of its LimitFlags.
    private const int ExtendedLimits = 9, LimitsBytes = 144, FlagsOffset = 16;
    private const int SilentBreakaway = 0x1000, KillOnClose = 0x2000;

    /// <returns>Its exit status, or null if it cannot be started.</returns>
    public static int? Run(string program, string[] args)
    {
        Process child;
        try
        {
            child = Process.Start(program, args);
        }
        catch (Win32Exception)
        {
            return null;
        }

        using (child)
        {
            // Ctrl-C reaches both, and the child decides what it means.
            Console.CancelKeyPress += (_, press) => press.Cancel = true;
            EndWithThisProcess(child);
            child.WaitForExit();
            return child.ExitCode;
        }
    }

    // What the child starts, such as a browser, stays out of the job.
    private static void EndWithThisProcess(Process child)
    {
        byte* limits = stackalloc byte[LimitsBytes];
        *(int*)(limits + FlagsOffset) = SilentBreakaway | KillOnClose;
        nint job = CreateJob(0, 0);
        _ = SetLimits(job, ExtendedLimits, limits, LimitsBytes);
        _ = Assign(job, child.Handle);
    }

    [LibraryImport("kernel32", EntryPoint = "CreateJobObjectW")]
    private static partial nint CreateJob(nint attributes, nint name);

    [LibraryImport("kernel32", EntryPoint = "SetInformationJobObject")]
    private static partial int SetLimits(nint job, int kind, byte* limits, int bytes);

    [LibraryImport("kernel32", EntryPoint = "AssignProcessToJobObject")]
    private static partial int Assign(nint job, nint process);
}
