using System.Diagnostics;
using ScanStation.Scanning;
using ScanStation.Scanning.Hosting;
using static ScanStation.Scanning.Hosting.HostMessage;

namespace ScanStation.ScanHost;

/// <summary>The host's side of the pipe: takes one order, and reports each step of it.</summary>
internal sealed class StationLink(HostChannel channel) : IScanListener, IDisposable
{
    /// <summary>How long a host whose station has gone may take to close the scanner.</summary>
    private static readonly TimeSpan OrphanLifetime = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource cancelled = new();
    private readonly CancellationTokenSource abandoned = new();
    private readonly SemaphoreSlim pageKept = new(0);

    public void Serve(Func<DriverKind, IScanDriver> load)
    {
        IScanDriver? driver = null;
        try
        {
            var order = channel.ReceiveAsync(CancellationToken.None).GetAwaiter().GetResult();
            _ = Task.Run(ListenAsync);
            Begin(ScanStep.Opening);
            if (order is ScanOrder scan)
            {
                CallLog.Listener = scan.Request.IsTest ? line => channel.Send(new Traced(line)) : null;
                driver = load(scan.Driver);
                driver.Scan(scan.Request, this, cancelled.Token);
            }
            else if (order is ListOrder list)
            {
                driver = load(list.Driver);
                channel.Send(new Listed(driver.List()));
            }

            Conclude(new Finished());
        }
        catch (Exception error)
        {
            Conclude(error switch
            {
                ScanException fault => new Failed(fault.Fault, fault.Notice),
                OperationCanceledException => new Failed(ScanFault.Cancelled, NoticeKind.Cancelled),
                _ => new Failed(ScanFault.Driver, new ScanNotice(NoticeKind.HostFailed, error.Message)),
            });
        }

        // Only after the station has its answer, since closing is where drivers hang most.
        CallLog.Listener = null;
        driver?.Dispose();
    }

    public void Begin(ScanStep step) => channel.Send(new StepBegun(step));

    public void Configured(ScannerSetup setup) => channel.Send(new Configured(setup));

    public void Warn(ScanNotice warning) => channel.Send(new Warned(warning));

    public void Keep(RawPage page)
    {
        channel.Send(new PageFollows(page.Width, page.Height), page.Pixels);
        pageKept.Wait(abandoned.Token);
    }

    public void Dispose()
    {
        cancelled.Dispose();
        abandoned.Dispose();
        pageKept.Dispose();
    }

    private void Conclude(HostMessage answer)
    {
        try
        {
            channel.Send(answer);
        }
        catch (IOException)
        {
            // The station has gone, but the scanner must still be closed.
        }
    }

    private async Task ListenAsync()
    {
        try
        {
            while (true)
            {
                if (await channel.ReceiveAsync(CancellationToken.None) is PageKept)
                {
                    pageKept.Release();
                }
                else
                {
                    await cancelled.CancelAsync();
                }
            }
        }
        catch (IOException)
        {
            // A host never outlives its station for long, whatever the driver is doing.
            await abandoned.CancelAsync();
            await Task.Delay(OrphanLifetime);
            Process.GetCurrentProcess().Kill();
        }
    }
}
