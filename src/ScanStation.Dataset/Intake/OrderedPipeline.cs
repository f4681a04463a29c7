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

    private readonly BlockingCollection<(int Turn, Func<Action> Job)> queue = [];
    private readonly Dictionary<int, Action> ready = [];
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
        stop.Dispose();
    }

    private void Work()
    {
        try
        {
            foreach (var (turn, job) in queue.GetConsumingEnumerable(stop.Token))
            {
                var lightHalf = job();
                lock (ready)
                {
                    ready.Add(turn, lightHalf);
                    while (ready.Remove(finished, out var next))
                    {
                        next();
                        finished++;
                    }
                }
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
}
