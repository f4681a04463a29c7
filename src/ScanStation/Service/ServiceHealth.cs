using System.Collections.Concurrent;
using ScanStation.Scanning.Hosting;

namespace ScanStation.Service;

internal enum ServicePart
{
    Database,
    Exports,
    Housekeeping,
    Inbox,
    Learning,
    Recovery,
}

/// <summary>What is wrong just now, as each part of the service last reported it.</summary>
internal sealed partial class ServiceHealth(Station station, ILogger<ServiceHealth> logger, HelperPipe? helper = null)
{
    private static readonly string Version = typeof(ServiceHealth).Assembly.GetName().Version!.ToString(3);

    private readonly ConcurrentDictionary<ServicePart, IReadOnlyList<Message>> problems = new();

    public IReadOnlyList<Message> Problems => [.. problems.OrderBy(part => part.Key).SelectMany(part => part.Value)];

    public int InboxFiles { get; set; }

    /// <summary>Replaces what a part reported before. A problem is logged once, however often it is reported.</summary>
    public void Report(ServicePart part, params IReadOnlyList<Message> current)
    {
        foreach (var problem in current.Except(problems.GetValueOrDefault(part, [])))
        {
            LogProblem(problem);
        }

        problems[part] = current;
    }

    /// <summary>Reports a failure. One that no user can mend is logged with its stack trace.</summary>
    public void Report(ServicePart part, Exception error)
    {
        var problem = Say.WithColon(Message.Of(part), Failures.Describe(error));
        if (Failures.Explain(error) is null && !Problems.Contains(problem))
        {
            LogFailure(error, part);
        }

        Report(part, problem);
    }

    /// <summary>Does some work again and again on a thread of its own, and reports each failure.</summary>
    public Task KeepRunningAsync(
        ServicePart part, Action<CancellationToken> work, TimeSpan pause, CancellationToken stopping)
    {
        void Run()
        {
            while (!stopping.IsCancellationRequested)
            {
                try
                {
                    work(stopping);
                }
                catch (Exception error) when (!stopping.IsCancellationRequested)
                {
                    Report(part, error);
                    stopping.WaitHandle.WaitOne(pause);
                }
                catch (OperationCanceledException)
                {
                    // The next start goes on with it.
                }
            }
        }

        return Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
    }

    public IResult Answer()
    {
        var canRead = CanReadDatabase();
        var current = Problems;
        var status = current.Count == 0 ? "ok" : "degraded";
        var answer = new
        {
            Status = canRead ? status : "failing",
            Version,
            InboxFiles,
            NobodyLoggedOn = helper is { HasHelper: false },
            Problems = current,
        };
        return Results.Json(
            answer, statusCode: canRead ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
    }

    private bool CanReadDatabase()
    {
        try
        {
            using var db = station.OpenDb();
            _ = db.Batches.Any();
            Report(ServicePart.Database);
            return true;
        }
        catch (System.Data.Common.DbException error)
        {
            Report(ServicePart.Database, error);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private partial void LogProblem(Message problem);

    [LoggerMessage(LogLevel.Error, "{Part} failed")]
    private partial void LogFailure(Exception error, ServicePart part);
}
