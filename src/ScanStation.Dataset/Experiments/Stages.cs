using System.Collections.Concurrent;

namespace ScanStation.Dataset.Experiments;

/// <summary>Puts the progress of an experiment's stages, which run side by side, into one line.</summary>
internal sealed class Stages(Action<string> show, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<string, double> shares = [];

    public void Reading(double share) => Report("reading", share);

    /// <summary>Also stops the experiment, if that is asked for.</summary>
    public void Report(string stage, double share)
    {
        cancellation.ThrowIfCancellationRequested();
        shares[stage] = share;
        var running = shares.Where(other => other.Value < 1 || other.Key == stage).OrderBy(other => other.Key);
        show(string.Join(", ", running.Select(other => $"{other.Key} {100 * other.Value:F0}%")));
    }
}
