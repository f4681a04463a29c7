using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace ScanStation.Dataset.Intake;

/// <summary>
/// Does the heavy half of each job on every core, and the light half one at a time, in the order of arrival.
/// The first failure stops it.
/// </summary>
internal sealed class OrderedPipeline : IDisposable
{
    /// <summary>Each worker holds a page and its crops, so their number bounds the memory.</summary>
    private static readonly int WorkerCount = Math.Min(Environment.ProcessorCount, 8);

    /// <summary>While a light half is held up, as by a locked database, workers go this far ahead.</summary>
    private const int MostAhead = 16;

    private readonly BlockingCollection<(int Turn, Func<Action> Job)> queue = [];
    private readonly Dictionary<int, Action> ready = [];
    private readonly SemaphoreSlim room = new(WorkerCount + MostAhead);
    private readonly CancellationTokenSource stop;
    private readonly Thread[] workers;
    private volatile ExceptionDispatchInfo? failure;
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

    /// <param name="job">Does the heavy half, and returns the light half.</param>
    public void Add(Func<Action> job) => queue.Add((added++, job));

    public void ThrowIfStopped()
    {
        failure?.Throw();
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
        Array.ForEach(workers, worker => worker.Join());
        ThrowIfStopped();
    }

    public void Dispose()
    {
        stop.Cancel();
        Array.ForEach(workers, worker => worker.Join());
        queue.Dispose();
        room.Dispose();
        stop.Dispose();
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

                FinishInOrder(next.Turn, next.Job());
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // ThrowIfStopped reports it.
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
            stop.Cancel();
        }
    }

    /// <summary>Whoever brings the half that is due does it, and those behind it. The others go back to work.</summary>
    private void FinishInOrder(int turn, Action lightHalf)
    {
        Action? due;
        lock (ready)
        {
            ready.Add(turn, lightHalf);
            ready.Remove(finished, out due);
        }

        while (due is not null)
        {
            due();
            room.Release();
            lock (ready)
            {
                ready.Remove(++finished, out due);
            }
        }
    }
}
