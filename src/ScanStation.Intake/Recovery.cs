using ScanStation.Intake.Arrival;

namespace ScanStation.Intake;

/// <summary>Finishes what a program that was stopped or killed left undone.</summary>
internal static class Recovery
{
    /// <summary>The system writes unsynced files out well within this time.</summary>
    private static readonly TimeSpan UnsyncedFor = TimeSpan.FromMinutes(2);

    /// <summary>Reads the waiting pages of every batch that nobody is working on.</summary>
    /// <param name="exceptKey">Work that the caller is about to take up itself.</param>
    public static List<BatchSummary> FinishAbandoned(
        Station station, string? exceptKey = null, CancellationToken cancellation = default)
    {
        CopyQueue.Sweep(station);
        using var db = PlainSql.Connect(station);
        var summaries = new List<BatchSummary>();
        foreach (var batch in BatchRows.Where(db, "State = 'open' AND Key IS NOT $1", exceptKey))
        {
            using var intake = IntakeBatch.TryBegin(station, batch.Kind, batch.Key, report: null, cancellation);
            if (intake is not null)
            {
                summaries.Add(intake.Finish(moreMayFollow: true));
            }
        }

        return summaries;
    }

    /// <summary>
    /// Derives again the crops of the last batches if a power cut lost them, and those whose repair was cut short.
    /// Returns how many pages.
    /// </summary>
    public static int MendNewest(Station station)
    {
        using var db = station.OpenDb();
        var since = db.Batches.Max(batch => batch.FinishedAt) - UnsyncedFor;
        var pages = db.Pages.Where(page => page.Scan.Batch.FinishedAt >= since).Select(page => page.Id).ToList();
        var halfRepaired = db.Samples.Where(sample => sample.InkChecksum == 0).Select(sample => sample.PageId);
        return new Rederiver(station).MendCrops(pages.Union(halfRepaired));
    }
}
