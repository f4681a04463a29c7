using ScanStation.Intake;
using ScanStation.Intake.Testing;
using ScanStation.Scanning;
using ScanStation.Scanning.Escl;
using ScanStation.Scanning.Hosting;
using ScanStation.Settings;

namespace ScanStation.Service;

/// <param name="Progress">Null unless it is running.</param>
internal sealed record TestState(Message? Progress = null, Message? Problem = null, ScannerReport? Report = null);

/// <summary>The service's scanners, for the Scan page: one scan at a time, in the background.</summary>
internal sealed partial class ScanRunner(
    Station station, StationSettings settings, ILogger<ScanRunner> logger, HelperPipe? helper = null)
    : IHostedService, IDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly Lock gate = new();
    private CancellationTokenSource cancelling = new();
    private Task<ScannerList>? listing;
    private Task scanning = Task.CompletedTask;

    /// <summary>Whether sheets are being scanned, or their pages read.</summary>
    public bool IsBusy => !scanning.IsCompleted;

    /// <summary>The scan that is running, or else the last one; null before the first.</summary>
    public StackProgress? Progress { get; private set; }

    /// <summary>When the last scan ended.</summary>
    public DateTime? EndedAt { get; private set; }

    /// <summary>The test that is running, or else the last one.</summary>
    public TestState Test { get; private set; } = new();

    private Scanners Scanners => settings.Scanning.Connect(station, helper);

    /// <summary>Takes seconds. During a scan it gives the last list, since asking would disturb the driver.</summary>
    public Task<ScannerList> ListAsync()
    {
        lock (gate)
        {
            if (!IsBusy && listing is null or { IsCompleted: true })
            {
                listing = Scanners.ListAsync(stopping.Token);
            }

            return listing ?? Task.FromResult(new ScannerList([], []));
        }
    }

    /// <summary>After a fault, starting the same scanner again goes on with the same batch.</summary>
    /// <param name="source">Null for what the settings say.</param>
    /// <returns>False if a scan is already running.</returns>
    public bool Start(string scannerId, PaperSource? source = null) => Begin(scannerId, source, (request, stop) =>
    {
        Progress = new StackProgress(scannerId);
        return Task.Run(() => ScanAsync(request, stop), CancellationToken.None);
    });

    /// <returns>False if a scan is already running.</returns>
    public bool StartTest(string scannerId, PaperSource? source) => Begin(scannerId, source, (request, stop) =>
    {
        Test = new TestState(Say.Starting);
        return Task.Run(() => TestAsync(request, stop), CancellationToken.None);
    });

    /// <summary>Stops the feeder after the sheet in hand. The pages so far are kept and read.</summary>
    public void Cancel()
    {
        lock (gate)
        {
            cancelling.Cancel();
        }
    }

    Task IHostedService.StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    async Task IHostedService.StopAsync(CancellationToken cancellationToken)
    {
        await stopping.CancelAsync();
        await Task.WhenAll(scanning, listing ?? Task.CompletedTask)
            .WaitAsync(cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        cancelling.Dispose();
        stopping.Dispose();
    }

    private bool Begin(string scannerId, PaperSource? source, Func<ScanRequest, CancellationToken, Task> start)
    {
        // Otherwise anybody who may scan could have the service call any address.
        if (scannerId.StartsWith(NetworkScanners.IdPrefix, StringComparison.Ordinal)
            && !settings.Scanning.NetworkIds(station).Contains(scannerId))
        {
            throw new StationException(Say.ScannerNotAdded(scannerId));
        }

        var request = settings.Scanning.RequestFor(scannerId, station);
        lock (gate)
        {
            if (IsBusy)
            {
                return false;
            }

            cancelling.Dispose();
            cancelling = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
            scanning = start(request with { Source = source ?? request.Source }, cancelling.Token);
            return true;
        }
    }

    /// <summary>Many drivers serve one program at a time.</summary>
    private async Task AwaitListingAsync() =>
        await (listing ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task TestAsync(ScanRequest request, CancellationToken cancellation)
    {
        try
        {
            await AwaitListingAsync();
            var test = new ScannerTest(station, Scanners, request, step => Test = new TestState(step));
            Test = new TestState(Report: await test.RunAsync(cancellation));
        }
        catch (OperationCanceledException)
        {
            Test = new TestState(Problem: Say.WasCancelled);
        }
        catch (Exception error)
        {
            Test = new TestState(Problem: Explain(error, request));
        }
    }

    private Message Explain(Exception error, ScanRequest request)
    {
        var message = Failures.Describe(error);
        LogTrouble(error, request.ScannerId, message);
        return message;
    }

    private async Task ScanAsync(ScanRequest request, CancellationToken cancellation)
    {
        try
        {
            await AwaitListingAsync();
            var scan = new StackScan(station, Scanners, request, progress => Progress = progress);
            var end = await scan.RunAsync(cancellation, stopping.Token);
            foreach (var trouble in end.Warnings.Append(end.Message).OfType<Message>())
            {
                LogTrouble(null, request.ScannerId, trouble);
            }

            if (end.Summary is { Pages: > 0 } summary)
            {
                logger.LogBatch(summary);
            }
        }
        catch (Exception error)
        {
            Progress = Progress! with { IsScanned = true, Message = Explain(error, request) };
        }

        EndedAt = DateTime.UtcNow;
    }

    [LoggerMessage(LogLevel.Warning, "{Scanner}: {Trouble}")]
    private partial void LogTrouble(Exception? error, string scanner, Message trouble);
}
