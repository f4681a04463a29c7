using ScanStation.Review;
using ScanStation.Settings;

namespace ScanStation.Service;

/// <summary>Learns from the collection on one core while it rests, and gives way as soon as a scan arrives.</summary>
internal sealed partial class LearningWorker(
    Station station, StationSettings settings, ServiceHealth health, ILogger<LearningWorker> logger) : BackgroundService
{
    private const ServicePart Part = ServicePart.Learning;

    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var quiet = TimeSpan.FromSeconds(settings.Learning.QuietSeconds);
        CollectionState? learnt = null;
        while (settings.Learning.Enabled && !stoppingToken.IsCancellationRequested)
        {
            try
            {
                await Task.Yield();
                var state = CollectionState.Of(station);
                await Task.Delay(quiet, stoppingToken);
                if (state != learnt && state == CollectionState.Of(station) && await LearnAsync(state, stoppingToken))
                {
                    learnt = state;
                }

                health.Report(Part);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                health.Report(Part, error);
                await Task.Delay(quiet, stoppingToken);
            }
        }
    }

    /// <summary>False where it gave way.</summary>
    private async Task<bool> LearnAsync(CollectionState state, CancellationToken stopping)
    {
        using var givingWay = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var options = new ParallelOptions { CancellationToken = givingWay.Token, MaxDegreeOfParallelism = 1 };
        var work = Task.Factory.StartNew(() => Learner.Run(station, options), TaskCreationOptions.LongRunning);
        try
        {
            while (await Task.WhenAny(work, Task.Delay(LookInterval, CancellationToken.None)) != work)
            {
                if (CollectionState.Of(station).Scans != state.Scans)
                {
                    await givingWay.CancelAsync();
                }
            }

            var result = await work;
            LogLearnt(result.Judged, result.Unlike, result.Cleared);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        finally
        {
            await givingWay.CancelAsync();
        }
    }

    [LoggerMessage(
        LogLevel.Information, "Judged {Judged} samples by other writers': {Unlike} unlike, {Cleared} cleared")]
    private partial void LogLearnt(int judged, int unlike, int cleared);
}
