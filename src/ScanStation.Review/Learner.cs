using ScanStation.Intake.Reading;
using ScanStation.Review.Learning;
using ScanStation.Store.Gating;

namespace ScanStation.Review;

/// <param name="Judged">Samples whose text enough other writers have.</param>
/// <param name="Unlike">Those of them that look more like another text.</param>
/// <param name="Cleared">Those whose doubt was lifted, since other writers' samples look the same.</param>
/// <param name="Accuracy">
/// The share of all samples that the model in use reads as their text, new to their writers.
/// </param>
/// <param name="IsNewModel">False where the model from before did as well, and was kept.</param>
/// <param name="LigatureCallsChanged">Calls that the decisions so far made surer, less sure or opposite.</param>
internal sealed record LearningResult(
    int Samples, int Judged, int Unlike, int Cleared, double Accuracy, bool IsNewModel, int LigatureCallsChanged = 0);

/// <summary>
/// Learns from the station's own collection. Each part is stored in one transaction, so a run may be killed at
/// any time.
/// </summary>
internal static class Learner
{
    /// <summary>The stored path of what the model was made from.</summary>
    public const string Folder = PeerLearning.Folder;

    /// <param name="report">Told, on any thread, the share of the work that is done.</param>
    public static LearningResult Run(Station station, ParallelOptions options, Action<double>? report = null)
    {
        using var alone = FileLock.Take(station, "learn", options.CancellationToken);
        var changed = LigatureCalls.Renew(station);
        return new PeerLearning(station, options, report).Run() with { LigatureCallsChanged = changed };
    }

    /// <summary>
    /// Takes back all that a writer who has just left may have taught. The caller holds a transaction.
    /// </summary>
    public static void Forget(StationDb db)
    {
        var compared = db.Samples.Include(sample => sample.Segments).Where(sample => sample.PeerLead != null);
        compared.ToList().ForEach(sample => SampleVerdict.Renew(sample, peers: null));
        db.SaveChanges();
        LigatureCalls.Refit(db.Connection);
    }
}
