using System.IO.Pipes;
using System.Security.Cryptography;

namespace ScanStation.Scanning.Hosting;

/// <summary>A running scan host and the pipe to it. Disposing ends it, by force if need be.</summary>
internal sealed class HostProcess(NamedPipeServerStream pipe, IStartedHost host) : IAsyncDisposable
{
    public HostChannel Channel { get; } = new(pipe);

    public TimeSpan TimeToClose { get; set; }

    public static async Task<HostProcess> StartAsync(HostProgram program)
    {
        var name = "scanstation-" + RandomNumberGenerator.GetHexString(16);
        var pipe = GuardedPipe.Create(name, admitsLoggedOn: program.Helper is not null);
        try
        {
            return new HostProcess(
                pipe,
                program.Helper is { } helper ? await helper.StartAsync(program, name) : ChildHost.Start(program, name));
        }
        catch (ScanException)
        {
            await pipe.DisposeAsync();
            throw;
        }
    }

    public async Task ConnectAsync(CancellationToken cancellation)
    {
        var connected = pipe.WaitForConnectionAsync(cancellation);
        if (await Task.WhenAny(connected, host.WatchAsync(cancellation)) != connected)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new IOException("The host ended before it connected.");
        }

        await connected;
        if (!GuardedPipe.IsOpenedBy(pipe, host.ProcessId))
        {
            throw new IOException("Another process took the host's pipe.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        // Hanging up tells a host that waits for an answer that none will come.
        await pipe.DisposeAsync();
        await host.EndAsync(TimeToClose);
    }
}
