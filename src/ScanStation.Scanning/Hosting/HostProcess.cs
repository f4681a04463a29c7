using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Security.Cryptography;
using ScanStation.Scanning.Hosting.Windows;

namespace ScanStation.Scanning.Hosting;

/// <summary>A running scan host and the pipe to it. Disposing ends it, by force if need be.</summary>
internal sealed class HostProcess : IDisposable
{
    private readonly NamedPipeServerStream pipe;
    private readonly Process process;

    private HostProcess(NamedPipeServerStream pipe, Process process)
    {
        this.pipe = pipe;
        this.process = process;
        Channel = new HostChannel(pipe);
    }

    public HostChannel Channel { get; }

    /// <summary>True while a Windows service has no desktop to start a host on.</summary>
    public static bool NobodyIsLoggedOn =>
        OperatingSystem.IsWindows() && LoggedOnUser.IsNeeded && LoggedOnUser.IsMissing();

    public static HostProcess Start(HostProgram program)
    {
        var pipeName = "scanstation-" + RandomNumberGenerator.GetHexString(16);
        string[] arguments = [.. program.Arguments, pipeName];
        NamedPipeServerStream? pipe = null;
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                const PipeOptions Options = PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly;
                pipe = new NamedPipeServerStream(pipeName, PipeDirection.InOut, 1, PipeTransmissionMode.Byte, Options);
                return new HostProcess(pipe, StartChild(program.Executable, arguments));
            }

            using var user = LoggedOnUser.IsNeeded ? LoggedOnUser.Find() : null;
            pipe = GuardedPipe.Create(pipeName, user?.Sid);
            var process = user?.Start(program.Executable, arguments) ?? StartChild(program.Executable, arguments);
            return new HostProcess(pipe, process);
        }
        catch (Win32Exception error)
        {
            pipe?.Dispose();
            throw new ScanException(
                ScanFault.NotInstalled, new ScanNotice(NoticeKind.HostNotStarted, program.Executable, error.Message));
        }
    }

    public async Task ConnectAsync(CancellationToken cancellation)
    {
        var connected = pipe.WaitForConnectionAsync(cancellation);
        if (await Task.WhenAny(connected, process.WaitForExitAsync(cancellation)) != connected)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new IOException("The host ended before it connected.");
        }

        await connected;
        if (OperatingSystem.IsWindows() && GuardedPipe.ClientProcessId(pipe) != process.Id)
        {
            throw new IOException("Another process took the host's pipe.");
        }
    }

    /// <summary>Gives the host time to close the scanner, which a killed one may leave locked.</summary>
    public async Task AwaitExitAsync(TimeSpan patience)
    {
        // Hanging up tells a host that waits for an answer that none will come.
        await pipe.DisposeAsync();
        using var deadline = new CancellationTokenSource(patience);
        await process.WaitForExitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        pipe.Dispose();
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

    private static Process StartChild(string executable, string[] arguments)
    {
        // Some drivers fail in any other working folder. What they print must not mix with our own output.
        var process = Process.Start(new ProcessStartInfo(executable, arguments)
        {
            WorkingDirectory = OperatingSystem.IsWindows() ? Path.GetDirectoryName(executable) : null,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        process.StandardInput.Close();
        process.BeginOutputReadLine();
        return process;
    }
}
