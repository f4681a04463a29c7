using static ScanStation.Scanning.Hosting.HostMessage;

namespace ScanStation.Scanning.Hosting;

/// <summary>The station's side of one order to one host. Every wait has a deadline.</summary>
internal sealed class HostConversation(HostProgram program, ScanPatience patience) : IConversation
{
    public ScanStep Step { get; private set; }

    public async Task<IReadOnlyList<ScannerInfo>> ListAsync(CancellationToken cancellation)
    {
        IReadOnlyList<ScannerInfo> scanners = [];
        void Take(HostMessage message, RawPage? page) => scanners = (message as Listed)?.Scanners ?? scanners;

        await RunAsync(new ListOrder(program.Driver), Take, cancellation);
        return scanners;
    }

    public Task ScanAsync(ScanRequest request, IPageReceiver receiver, CancellationToken cancellation)
    {
        void Take(HostMessage message, RawPage? page)
        {
            if (message is Configured configured)
            {
                receiver.Configured(configured.Setup);
            }
            else if (message is Warned warned)
            {
                receiver.Warn(warned.Warning);
            }
            else if (message is Traced traced)
            {
                receiver.Trace(traced.Line);
            }
            else if (page is not null)
            {
                receiver.Keep(page);
            }
        }

        return RunAsync(new ScanOrder(program.Driver, request), Take, cancellation);
    }

    private static void TrySend(HostProcess host, HostMessage message)
    {
        try
        {
            host.Channel.Send(message);
        }
        catch (IOException)
        {
            // The host has gone. What it said before that is still to be read, and then its end is noticed.
        }
    }

    private async Task RunAsync(HostMessage order, Action<HostMessage, RawPage?> take, CancellationToken cancellation)
    {
        await using var host = await HostProcess.StartAsync(program);
        var answers = true;
        try
        {
            await WithinDeadlineAsync(host.ConnectAsync, cancellation);
            TrySend(host, order);
            using var cancelling = cancellation.Register(() => TrySend(host, new CancelOrder()));
            while (await ReceiveAsync(host, cancellation) is var (message, page) && message is not Finished)
            {
                Step = (message as StepBegun)?.Step ?? Step;
                take(message, page);
                if (page is not null)
                {
                    TrySend(host, new PageKept());
                }
            }
        }
        catch (HostLostException lost)
        {
            answers = false;
            if (Step != ScanStep.Closing)
            {
                throw cancellation.IsCancellationRequested ? ScanException.Of(ScanFault.Cancelled) : Explain(lost);
            }
        }
        finally
        {
            host.TimeToClose = answers ? patience.Closing : TimeSpan.Zero;
        }
    }

    private async Task<(HostMessage, RawPage?)> ReceiveAsync(HostProcess host, CancellationToken cancellation)
    {
        HostMessage? message = null;
        RawPage? page = null;
        await WithinDeadlineAsync(
            async deadline =>
            {
                message = await host.Channel.ReceiveAsync(deadline);
                page = message is PageFollows size ? await host.Channel.ReceivePageAsync(size, deadline) : null;
            },
            cancellation);
        return message is Failed failed ? throw new ScanException(failed.Fault, failed.Notice) : (message!, page);
    }

    private async Task WithinDeadlineAsync(Func<CancellationToken, Task> wait, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(patience.For(Step));

        // A cancelled host may finish the sheet in hand, but is not waited for as long.
        using var hurry = cancellation.Register(() => deadline.CancelAfter(patience.Closing));
        try
        {
            await wait(deadline.Token);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            throw new HostLostException(error);
        }
    }

    private ScanException Explain(HostLostException lost)
    {
        ScanNotice doing = Step switch
        {
            ScanStep.Launching => NoticeKind.WhileLaunching,
            ScanStep.Opening => NoticeKind.WhileOpening,
            ScanStep.Configuring => NoticeKind.WhileConfiguring,
            ScanStep.Starting => NoticeKind.WhileStarting,
            _ => NoticeKind.WhileTransferring,
        };
        if (lost.InnerException is IOException)
        {
            return new ScanException(ScanFault.HostDied, new ScanNotice(NoticeKind.DriverCrashed, doing));
        }

        return new ScanException(
            ScanFault.TimedOut,
            new ScanNotice(NoticeKind.DriverSilent, patience.For(Step).TotalSeconds, doing));
    }

    /// <summary>
    /// Tells trouble on the pipe from trouble in keeping a page, which is an <see cref="IOException"/> too.
    /// </summary>
    private sealed class HostLostException(Exception cause) : Exception(cause.Message, cause);
}
