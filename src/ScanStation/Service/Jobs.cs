using System.Collections.Concurrent;

namespace ScanStation.Service;

internal enum JobKind
{
    Import,
    Reprocess,
    Download,
    Release,
    SpotCheck,
    Experiment,
    Backup,
    Verify,
}

/// <summary>A job that is running, or how the last one of its kind ended.</summary>
/// <param name="Progress">Null once it has ended.</param>
internal sealed record JobState(JobKind Kind, Message? Progress = null, Message? Problem = null, object? Result = null);

/// <summary>
/// Does long work in the background, one job of each kind at a time, so that it outlives a closed tab.
/// </summary>
internal sealed partial class Jobs(ILogger<Jobs> logger) : IAsyncDisposable
{
    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<JobKind, JobState> states = [];
    private readonly Dictionary<JobKind, (Task Work, CancellationTokenSource Stop)> started = [];

    public JobState this[JobKind kind] => states.GetValueOrDefault(kind) ?? new JobState(kind);

    /// <param name="work">Is given the means to report its progress, which throws once it is cancelled.</param>
    public void Start(JobKind kind, Func<Action<Message>, CancellationToken, object> work)
    {
        lock (gate)
        {
            if (this[kind].Progress is not null)
            {
                throw new StationException(Say.JobRunning);
            }

            started.GetValueOrDefault(kind).Stop?.Dispose();
            var stop = new CancellationTokenSource();
            var token = stop.Token;
            states[kind] = new JobState(kind, Say.Starting);
            var task = Task.Factory.StartNew(
                () => states[kind] = Run(kind, work, token), TaskCreationOptions.LongRunning);
            started[kind] = (task, stop);
        }
    }

    /// <summary>Takes the place of a job of this kind that is running.</summary>
    public void Restart(JobKind kind, Func<Action<Message>, CancellationToken, object> work)
    {
        lock (gate)
        {
            Cancel(kind);
            started.GetValueOrDefault(kind).Work?.Wait();
            Start(kind, work);
        }
    }

    public void Cancel(JobKind kind)
    {
        lock (gate)
        {
            started.GetValueOrDefault(kind).Stop?.Cancel();
        }
    }

    public async ValueTask DisposeAsync()
    {
        Array.ForEach(Enum.GetValues<JobKind>(), Cancel);
        await Task.WhenAll(started.Values.Select(job => job.Work));
    }

    [LoggerMessage(LogLevel.Error, "{Kind} failed")]
    private static partial void LogFailed(ILogger logger, JobKind kind, Exception error);

    private JobState Run(JobKind kind, Func<Action<Message>, CancellationToken, object> work, CancellationToken stop)
    {
        void Report(Message step)
        {
            stop.ThrowIfCancellationRequested();
            states[kind] = new JobState(kind, step);
        }

        try
        {
            return new JobState(kind, Result: work(Report, stop));
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            return new JobState(kind, Problem: Say.WasCancelled);
        }
        catch (Exception error)
        {
            LogFailed(logger, kind, error);
            return new JobState(kind, Problem: Failures.Describe(error));
        }
    }
}
