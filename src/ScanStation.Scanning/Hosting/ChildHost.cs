using System.ComponentModel;
using System.Diagnostics;

namespace ScanStation.Scanning.Hosting;

/// <summary>A scan host that has been started, by this process or by the helper.</summary>
internal interface IStartedHost
{
    int ProcessId { get; }

    /// <summary>Completes if it is seen to have ended.</summary>
    Task WatchAsync(CancellationToken cancellation);

    /// <summary>Gives it time to close the scanner, which a killed one may leave locked, and then ends it.</summary>
    Task EndAsync(TimeSpan timeToClose);
}

/// <summary>A scan host that is a child of this process.</summary>
internal sealed class ChildHost(Process process) : IStartedHost
{
    public int ProcessId => process.Id;

    public static ChildHost Start(HostProgram program, string pipeName)
    {
        // Some drivers fail in any other working folder. What they print must not mix with our own output.
        var start = new ProcessStartInfo(program.Executable, [.. program.Arguments, pipeName])
        {
            WorkingDirectory = OperatingSystem.IsWindows() ? Path.GetDirectoryName(program.Executable) : null,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        try
        {
            var process = Process.Start(start)!;
            process.StandardInput.Close();
            process.BeginOutputReadLine();
            return new ChildHost(process);
        }
        catch (Win32Exception error)
        {
            throw new ScanException(
                ScanFault.NotInstalled, new ScanNotice(NoticeKind.HostNotStarted, program.Executable, error.Message));
        }
    }

    public Task WatchAsync(CancellationToken cancellation) => process.WaitForExitAsync(cancellation);

    public async Task EndAsync(TimeSpan timeToClose)
    {
        using var deadline = new CancellationTokenSource(timeToClose);
        await process.WaitForExitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        try
        {
            process.Kill();
            process.WaitForExit(TimeSpan.FromSeconds(5));
        }
        catch (Win32Exception)
        {
            // It is already on its way out.
        }

        process.Dispose();
    }
}
