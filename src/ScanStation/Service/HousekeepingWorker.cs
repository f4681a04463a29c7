using System.Diagnostics;
using ScanStation.Dataset;
using ScanStation.Upkeep;

namespace ScanStation.Service;

/// <summary>Does the station's housekeeping whenever its records have changed.</summary>
internal sealed partial class HousekeepingWorker(
    Station station, ServiceHealth health, ILogger<HousekeepingWorker> logger) : BackgroundService
{
    private const ServicePart Part = ServicePart.Housekeeping;
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMinutes(10);

    private readonly Housekeeping housekeeping = new(station);
    private List<Message> recalls = [];

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        health.KeepRunningAsync(Part, Watch, PauseAfterFailure, stoppingToken);

    /// <summary>Returns when it is time to try again the pages that would not read.</summary>
    private void Watch(CancellationToken stopping)
    {
        housekeeping.ForgetFailures();
        using var watch = PlainSql.Connect(station);
        var (start, seen) = (Stopwatch.GetTimestamp(), (int?)null);
        do
        {
            var version = watch.Count("PRAGMA data_version");
            if (version != seen)
            {
                Run(stopping);
                seen = version;
            }
        }
        while (!stopping.WaitHandle.WaitOne(LookInterval) && Stopwatch.GetElapsedTime(start) < RetryInterval);
    }

    private void Run(CancellationToken stopping)
    {
        var startedAt = DateTime.UtcNow;
        var notes = housekeeping.Run(cancellation: stopping).Notes;
        var now = new Releases(station).RecallNotes(erasedSince: startedAt);
        notes.Concat(now.Except(recalls)).ToList().ForEach(LogNote);
        recalls = now;
        health.Report(Part);
    }

    [LoggerMessage(LogLevel.Warning, "{Note}")]
    private partial void LogNote(Message note);
}
