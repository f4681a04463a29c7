namespace ScanStation.Scanning.Hosting;

/// <summary>
/// The other end of the <see cref="HelperPipe"/>. It loads no driver, and outlives the service's restarts.
/// </summary>
internal sealed class LogOnHelper(string pipeName, IReadOnlyList<HostProgram> hosts)
{
    /// <summary>The scan host's program is the helper when it is started with this.</summary>
    public const string Option = "--helper";

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await using var pipe = GuardedPipe.Client(pipeName);
                await pipe.ConnectAsync(timeout: 0, cancellation);
                if (GuardedPipe.IsMadeByServiceOrSelf(pipe))
                {
                    await ServeAsync(new HostChannel(pipe), cancellation);
                }
            }
            catch (Exception error) when (error is IOException or TimeoutException or UnauthorizedAccessException)
            {
                // The service is down, or another user's helper has it.
            }

            await Task.Delay(Pause, cancellation);
        }
    }

    private async Task ServeAsync(HostChannel service, CancellationToken cancellation)
    {
        while (await service.ReceiveAsync(cancellation) is HostMessage.StartHost order)
        {
            try
            {
                var program = hosts.FirstOrDefault(host => host.Kind == order.Kind)
                    ?? throw ScanException.NotFound($"{order.Kind}");
                await AccompanyAsync(ChildHost.Start(program, order.PipeName), service, cancellation);
            }
            catch (ScanException fault)
            {
                service.Send(new HostMessage.Failed(fault.Fault, fault.Notice));
            }
        }
    }

    private static async Task AccompanyAsync(ChildHost host, HostChannel service, CancellationToken cancellation)
    {
        var order = service.ReceiveAsync(cancellation);
        try
        {
            service.Send(new HostMessage.HostStarted(host.ProcessId));
            await Task.WhenAny(order, host.WatchAsync(cancellation));
        }
        finally
        {
            var end = order.IsCompletedSuccessfully ? await order as HostMessage.EndHost : null;
            await host.EndAsync(end?.TimeToClose ?? new ScanPatience().Closing);
        }

        service.Send(new HostMessage.HostEnded());
        await order;
    }
}
