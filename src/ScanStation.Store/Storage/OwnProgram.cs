using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ScanStation.Store.Storage;

/// <summary>Runs scanstation again, in a process of its own.</summary>
internal static class OwnProgram
{
    private static string Library => Path.Combine(AppContext.BaseDirectory, "scanstation.dll");

    /// <summary>With both its outputs redirected.</summary>
    public static ProcessStartInfo StartOf(string[] arguments)
    {
        var suffix = OperatingSystem.IsWindows() ? ".exe" : "";
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var start = Path.GetRelativePath(AppContext.BaseDirectory, runtime) == "."
            ? new ProcessStartInfo(Path.ChangeExtension(Library, null) + suffix, arguments)
            : new ProcessStartInfo(Path.GetFullPath($"../../../dotnet{suffix}", runtime), [Library, .. arguments]);
        (start.CreateNoWindow, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        return start;
    }

    /// <summary>Whether it ended by itself in time, with a status of its own and not the system's.</summary>
    public static bool Survives(string[] arguments, TimeSpan patience)
    {
        using var process = Process.Start(StartOf(arguments))!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        if (!process.WaitForExit(patience))
        {
            process.Kill();
            return false;
        }

        return process.ExitCode is 0 or 1;
    }
}
