using ScanStation.Dataset;
using ScanStation.Dataset.Releasing;
using ScanStation.Intake;
using ScanStation.Store;

namespace ScanStation.Service;

/// <summary>Makes one release at a time in the background, so that the work outlives a closed tab.</summary>
internal sealed partial class ReleaseDesk(Station station, ILogger<ReleaseDesk> logger) : IAsyncDisposable
{
    private readonly Lock gate = new();
    private CancellationTokenSource cancelling = new();
    private Task work = Task.CompletedTask;

    /// <summary>Null while nothing is being made.</summary>
    public string? Progress { get; private set; }

    /// <summary>Why the last release failed.</summary>
    public string? Problem { get; private set; }

    public void Start(ReleaseOrder order)
    {
        lock (gate)
        {
            if (Progress is not null)
            {
                throw new StationException("Another release is being made. Wait for it, or cancel it.");
            }

            var settled = new Releases(station).Check(order);
            cancelling.Dispose();
            cancelling = new CancellationTokenSource();
            (Progress, Problem) = ("Starting", null);
            work = Task.Factory.StartNew(() => Make(settled, cancelling.Token), TaskCreationOptions.LongRunning);
        }
    }

    public void Cancel()
    {
        lock (gate)
        {
            cancelling.Cancel();
        }
    }

    public async ValueTask DisposeAsync()
    {
        Cancel();
        await work;
        cancelling.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "Release {Version} failed")]
    private static partial void LogFailed(ILogger logger, string version, Exception error);

    private void Make(ReleaseOrder order, CancellationToken cancellation)
    {
        try
        {
            new Releases(station).Create(order, step => Progress = step, cancellation);
        }
        catch (OperationCanceledException)
        {
            Problem = "The release was cancelled.";
        }
        catch (Exception error)
        {
            Problem = Failures.Explain(error) ?? error.Message;
            LogFailed(logger, order.Version, error);
        }
        finally
        {
            Progress = null;
        }
    }
}
