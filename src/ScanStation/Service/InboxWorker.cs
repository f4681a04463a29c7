using ScanStation.Intake;
using ScanStation.Settings;

namespace ScanStation.Service;

/// <summary>
/// Watches the inbox, and finishes what other programs left undone. After any failure it starts afresh.
/// </summary>
internal sealed partial class InboxWorker(
    Station station, StationSettings settings, ServiceHealth health, ILogger<InboxWorker> logger) : BackgroundService
{
    private const ServicePart Part = ServicePart.Inbox;
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RecoveryInterval = TimeSpan.FromSeconds(30);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Directory.CreateDirectory(Inbox.FolderOf(station));
        return base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        health.KeepRunningAsync(Part, Watch, PauseAfterFailure, stoppingToken),
        health.KeepRunningAsync(ServicePart.Recovery, Recover, PauseAfterFailure, stoppingToken));

    private void Watch(CancellationToken stopping)
    {
        using var inbox = new Inbox(station, TimeSpan.FromSeconds(settings.Inbox.QuietSeconds), TimeProvider.System);
        do
        {
            var sweep = inbox.Sweep(stopping);
            foreach (var path in sweep.Taken)
            {
                LogTaken(path);
            }

            if (sweep.Summary is { } summary)
            {
                logger.LogBatch(summary);
            }

            // An earlier failure is over only once the work that it stopped is done.
            health.InboxFiles = inbox.Waiting;
            if (!inbox.IsBusy || sweep.Problems.Count > 0)
            {
                health.Report(Part, sweep.Problems);
            }
        }
        while (!stopping.WaitHandle.WaitOne(LookInterval));
    }

    private void Recover(CancellationToken stopping)
    {
        Recovery.MendNewest(station);
        do
        {
            Recovery.FinishAbandoned(station, exceptKey: Inbox.BatchKey, stopping).ForEach(logger.LogBatch);
            health.Report(ServicePart.Recovery);
        }
        while (!stopping.WaitHandle.WaitOne(RecoveryInterval));
    }

    [LoggerMessage(LogLevel.Information, "Took {Path}")]
    private partial void LogTaken(string path);
}
