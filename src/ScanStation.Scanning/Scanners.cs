using Polly;
using Polly.Retry;
using ScanStation.Scanning.Escl;
using ScanStation.Scanning.Hosting;

namespace ScanStation.Scanning;

/// <summary>The scanners that this computer can reach. Drivers load in scan hosts, never in this process.</summary>
internal sealed class Scanners(IReadOnlyList<IScannerWay> hosts, ScanPatience patience)
{
    public async Task<ScannerList> ListAsync(CancellationToken cancellation)
    {
        var scanners = new List<ScannerInfo>();
        var (managers, problems) = (new List<ScanNotice>(), new List<ScanNotice>());
        ScanNotice? nobodyLoggedOn = null;
        foreach (var host in hosts.Where(host => host is not NetworkScanners { IsEmpty: true }))
        {
            try
            {
                var found = await host.Open(patience).ListAsync(cancellation);
                scanners.AddRange(found);
                managers.Add(new ScanNotice(NoticeKind.ManagerAnswered, host.Manager, found.Count));
            }
            catch (ScanException fault)
            {
                cancellation.ThrowIfCancellationRequested();
                managers.Add(new ScanNotice(NoticeKind.ManagerSilent, host.Manager, fault.Notice));
                if (fault.Fault == ScanFault.NobodyLoggedOn)
                {
                    nobodyLoggedOn = fault.Notice;
                }
                else if (fault.Fault != ScanFault.NotInstalled || HasDriversFor(host))
                {
                    // Few computers have every manager, so a missing one matters only where drivers
                    // wait for it.
                    problems.Add(managers[^1]);
                }
            }
        }

        var distinct = scanners.DistinctBy(scanner => scanner.Id).ToList();
        if (nobodyLoggedOn is not null)
        {
            return new ScannerList(distinct, [nobodyLoggedOn, .. problems]) { Managers = managers };
        }

        return new ScannerList(distinct, distinct.Count > 0 ? problems : managers) { Managers = managers };
    }

    /// <summary>Each way that could reach a scanner, with the scanners of that way alone.</summary>
    public IEnumerable<(IScannerWay Host, Scanners Alone)> WaysTo(string scannerId) =>
        hosts.Where(host => host.Serves(scannerId)).Select(host => (host, new Scanners([host], patience)));

    /// <summary>Scans until the stack is through or something stops it. Faults are in the result, not thrown.</summary>
    public async Task<ScanResult> ScanAsync(ScanRequest request, IPageReceiver receiver, CancellationToken cancellation)
    {
        var retry = new RetryStrategyOptions<ScanResult>
        {
            ShouldHandle = attempt => ValueTask.FromResult(IsSafeToRetry(attempt.Outcome.Result)),
            MaxRetryAttempts = patience.Retries,
            Delay = patience.FirstRetryDelay,
            BackoffType = DelayBackoffType.Exponential,
        };
        var pipeline = new ResiliencePipelineBuilder<ScanResult>().AddRetry(retry).Build();
        ScanResult? last = null;
        try
        {
            return await pipeline.ExecuteAsync(
                async token => last = await AttemptAsync(request, receiver, token), cancellation);
        }
        catch (OperationCanceledException)
        {
            var cancelled = new ScanResult(0, 0, ScanFault.Cancelled, ScanException.Of(ScanFault.Cancelled).Notice);
            return last is null || IsSafeToRetry(last) ? cancelled : last;
        }
    }

    /// <summary>
    /// Only TWAINDSM.dll loads 64-bit drivers. Windows' own manager stands in for it with the others.
    /// </summary>
    private static bool HasDriversFor(IScannerWay host)
    {
        var drivers = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.Windows), "twain_64");
        return OperatingSystem.IsWindows() && host.Kind == HostKind.Twain64 && Directory.Exists(drivers)
            && Directory.EnumerateFileSystemEntries(drivers).Any();
    }

    /// <summary>Once paper has moved, only a person knows where each sheet lies, and a retry would skip one.</summary>
    private static bool IsSafeToRetry(ScanResult? result) =>
        result is { Fault: ScanFault.Busy or ScanFault.Offline or ScanFault.HostDied, PaperMoved: false };

    private static bool HasPaperMoved(ScanStep step, ScanFault fault) => fault switch
    {
        // With these, the driver says that it did not start.
        ScanFault.Busy or ScanFault.Offline or ScanFault.FeederEmpty or ScanFault.Refused => step > ScanStep.Starting,
        _ => step >= ScanStep.Starting,
    };

    private async Task<ScanResult> AttemptAsync(
        ScanRequest request, IPageReceiver receiver, CancellationToken cancellation)
    {
        var misses = new List<ScanException>();
        var serving = hosts.Where(host => host.Serves(request.ScannerId));
        foreach (var host in serving.OrderBy(host => host.Kind != request.Host))
        {
            var conversation = host.Open(patience);
            var tally = new Tally(receiver);
            try
            {
                await conversation.ScanAsync(request, tally, cancellation);
                return new ScanResult(tally.Pages, tally.Sheets);
            }
            catch (ScanException miss) when (MayBeElsewhere(conversation.Step, miss.Fault))
            {
                misses.Add(miss);
            }
            catch (ScanException end)
            {
                var paperMoved = HasPaperMoved(conversation.Step, end.Fault);
                return new ScanResult(tally.Pages, tally.Sheets, end.Fault, end.Notice, paperMoved);
            }
        }

        var telling = misses.MinBy(miss => miss.Fault switch
        {
            ScanFault.HostDied => 0,
            ScanFault.NotFound => 1,
            _ => 2,
        }) ?? ScanException.NotFound(request.ScannerId);
        return new ScanResult(0, 0, telling.Fault, telling.Notice);
    }

    /// <summary>Opening TWAIN loads every installed driver, so another scanner's driver can crash a host.</summary>
    private static bool MayBeElsewhere(ScanStep step, ScanFault fault) =>
        step <= ScanStep.Opening && fault is ScanFault.NotInstalled or ScanFault.NotFound or ScanFault.HostDied;

    private sealed class Tally(IPageReceiver receiver) : IPageReceiver
    {
        private int pagesPerSheet = 1;

        public int Pages { get; private set; }

        public int Sheets => Pages / pagesPerSheet;

        public void Configured(ScannerSetup setup)
        {
            pagesPerSheet = setup.PagesPerSheet;
            receiver.Configured(setup);
            if (setup.StillOn.Count > 0)
            {
                Warn(new ScanNotice(NoticeKind.FeaturesStillOn, string.Join(", ", setup.StillOn)));
            }
        }

        public void Warn(ScanNotice warning) => receiver.Warn(warning);

        public void Trace(string line) => receiver.Trace(line);

        public void Keep(RawPage page)
        {
            receiver.Keep(page);
            Pages++;
        }

        public int Keep(byte[] file, string extension)
        {
            var pages = receiver.Keep(file, extension);
            Pages += pages;
            return pages;
        }
    }
}
