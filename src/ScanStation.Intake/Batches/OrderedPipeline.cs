using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace ScanStation.Intake.Batches;

/// <summary>
/// Starts jobs on every core. Each does its heavy work, awaits its turn, and does the rest alone, in the order of
/// arrival. Meanwhile its worker starts the next job. The first failure stops it.
/// </summary>
internal sealed class OrderedPipeline : IDisposable
{
    /// <summary>Each worker holds a page and its crops, so their number bounds the memory.</summary>
    public static readonly int WorkerCount = Math.Min(Environment.ProcessorCount, 8);

    /// <summary>While a job is held up in its turn, as by a locked database, workers go this far ahead.</summary>
    private const int MostAhead = 16;

    private readonly BlockingCollection<Job> queue = [];
    private readonly SemaphoreSlim room = new(WorkerCount + MostAhead);
    private readonly CancellationTokenSource stop;
    private readonly Thread[] workers;
    private ExceptionDispatchInfo? failure;
    private Task last = Task.CompletedTask;
    private int added;
    private int finished;

    public OrderedPipeline(CancellationToken cancellation)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        workers = [.. Enumerable.Range(0, WorkerCount).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(workers, worker => worker.Start());
    }

    public int Added => added;

    public int Finished => finished;

    public CancellationToken Stopped => stop.Token;

    /// <param name="work">Is given its turn, which ends when every job before it is done.</param>
    public void Add(Func<Task, Task> work)
    {
        var job = new Job(work, last);
        last = job.Done.Task;
        added++;
        queue.Add(job);
    }

    public void ThrowIfStopped()
    {
        Volatile.Read(ref failure)?.Throw();
        stop.Token.ThrowIfCancellationRequested();
    }

    /// <summary>Waits until at most two jobs for each worker are left to start.</summary>
    public void WaitUntilHungry()
    {
        while (queue.Count > 2 * WorkerCount && !stop.IsCancellationRequested)
        {
            stop.Token.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(10));
        }

        ThrowIfStopped();
    }

    /// <summary>Waits for every job.</summary>
    public void Finish()
    {
        queue.CompleteAdding();
        Join();
        ThrowIfStopped();
    }

    public void Dispose()
    {
        stop.Cancel();
        Join();
        queue.Dispose();
        room.Dispose();
        stop.Dispose();
    }

    private void Join()
    {
        Array.ForEach(workers, worker => worker.Join());
        var lastStarted = queue.FirstOrDefault()?.Turn ?? last;
        Task.WaitAny(lastStarted);
    }

    private void Work()
    {
        try
        {
            while (true)
            {
                room.Wait(stop.Token);
                if (!queue.TryTake(out var next, Timeout.Infinite, stop.Token))
                {
                    return;
                }

                _ = RunAsync(next);
            }
        }
        catch (OperationCanceledException)
        {
            // ThrowIfStopped reports it.
        }
    }

    /// <summary>Whoever ends a job goes on with those that await it. A failure cancels the turns behind it.</summary>
    private async Task RunAsync(Job job)
    {
        try
        {
            await job.Work(job.Turn);
            finished++;
            room.Release();
            job.Done.SetResult();
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            stop.Cancel();
            await job.Turn.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            job.Done.SetCanceled();
        }
    }

    private sealed record Job(Func<Task, Task> Work, Task Turn)
    {
        public TaskCompletionSource Done { get; } = new();
    }
}
