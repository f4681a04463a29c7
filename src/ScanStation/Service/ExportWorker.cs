using System.Diagnostics;
using ScanStation.Dataset;

namespace ScanStation.Service;

/// <summary>Keeps the automatic exports current. A failure is reported, and tried again until it is over.</summary>
internal sealed class ExportWorker(AutomaticExports exports, ServiceHealth health) : BackgroundService
{
    private const ServicePart Part = ServicePart.Exports;

    /// <summary>
    /// While a batch comes in there is always news. Resting this many times as long leaves it the processor.
    /// </summary>
    private const int RestPerWork = 3;

    private static readonly TimeSpan ShortestRest = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(5);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(() => Work(stoppingToken), TaskCreationOptions.LongRunning);

    private void Work(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            var start = Stopwatch.GetTimestamp();
            var rest = TryUpdate(stopping) ? ShortestRest : LongestRest;
            rest += exports.IsFollowingBatch ? RestPerWork * Stopwatch.GetElapsedTime(start) : TimeSpan.Zero;
            stopping.WaitHandle.WaitOne(rest < LongestRest ? rest : LongestRest);
        }
    }

    private bool TryUpdate(CancellationToken stopping)
    {
        try
        {
            exports.Update(stopping);
            List<Message> problems = [.. exports.Status.Select(export => export.Problem).OfType<Message>()];

            health.Report(Part, problems);
            return problems.Count == 0;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception error)
        {
            health.Report(Part, error);
            return false;
        }
    }
}
