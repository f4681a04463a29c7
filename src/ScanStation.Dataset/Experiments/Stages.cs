using System.Collections.Concurrent;

namespace ScanStation.Dataset.Experiments;

/// <summary>Puts the progress of an experiment's stages, which run side by side, into one line.</summary>
internal sealed class Stages(Action<Message> show, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<Message, double> shares = [];

    public void Reading(double share) => Report(Say.StageReading, share);

    /// <summary>Also stops the experiment, if that is asked for.</summary>
    public void Report(Message stage, double share)
    {
        cancellation.ThrowIfCancellationRequested();
        shares[stage] = share;
        var running = shares.Where(other => other.Value < 1 || other.Key == stage).OrderBy(other => $"{other.Key}");
        show(Message.List(running.Select(other => Say.StageDone(other.Key, 100 * other.Value))));
    }
}
