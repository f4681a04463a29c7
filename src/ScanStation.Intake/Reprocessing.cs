using Microsoft.EntityFrameworkCore;
using ScanStation.Handwriting;
using ScanStation.Intake.Batches;
using ScanStation.Intake.Recording;
using ScanStation.Store;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Intake;

/// <param name="SamplesSegmented">Samples brought up to the current method.</param>
/// <param name="PagesRecognised">Unknown pages that a design now fits.</param>
/// <param name="PagesUnknown">Pages that are still unknown or unreadable.</param>
internal sealed record ReprocessResult(int SamplesSegmented, int PagesRecognised, int PagesUnknown);

/// <summary>Brings what is stored up to the current methods and designs. People's decisions stay in force.</summary>
internal sealed class Reprocessing(Station station, Action<int, int>? report = null)
{
    private readonly Rederiver rederiver = new(station);
    private int samplesSegmented;
    private int pagesRecognised;

    /// <param name="everySample">Whether to segment also those that the current method made.</param>
    public ReprocessResult Run(bool everySample, CancellationToken cancellation = default)
    {
        using var alone = FileLock.Take(station, "reprocess", cancellation);
        Recovery.FinishAbandoned(station, cancellation: cancellation);
        using var db = station.OpenDb();
        var outdated = db.Samples.Where(sample => everySample || sample.SegmenterVersion < Segmenter.Version);
        return Run(db, db.Pages, [.. outdated.Select(sample => sample.PageId).Distinct()], cancellation);
    }

    /// <summary>Reads again the unknown pages that came from these places, as a design may fit them by now.</summary>
    public ReprocessResult RetryUnknown(IReadOnlyList<string> sources, CancellationToken cancellation)
    {
        using var alone = FileLock.Take(station, "reprocess", cancellation);
        using var db = station.OpenDb();
        return Run(
            db, db.Pages.Where(page => EF.Parameter(sources).Contains(page.Scan.Source)), outdated: [], cancellation);
    }

    private ReprocessResult Run(
        StationDb db, IQueryable<Page> pages, List<string> outdated, CancellationToken cancellation)
    {
        db.Database.OpenConnection();
        var unknown = pages.AsNoTracking().Include(page => page.Scan)
            .Where(page => page.Status == PageStatus.Review && page.DesignId == null)
            .OrderBy(page => page.Scan.BatchId).ThenBy(page => page.Scan.Position).ThenBy(page => page.Frame)
            .ToList();
        using (var pipeline = new OrderedPipeline(cancellation))
        {
            unknown.ForEach(page => pipeline.Add(turn => ReportAfter(ReadAgainAsync(page, turn), pipeline)));
            outdated.ForEach(pageId => pipeline.Add(turn => ReportAfter(SegmentAgainAsync(pageId, turn), pipeline)));
            pipeline.Finish();
        }

        // Waiting pages are asked for too, in case the last run was stopped just here.
        var batches = db.Pages.Where(page => page.Status == PageStatus.Waiting).Select(page => page.Scan.BatchId)
            .Distinct();
        batches.ToList().ForEach(batchId => StackSettler.SettleIfEnded(station, batchId));
        return new ReprocessResult(samplesSegmented, pagesRecognised, unknown.Count - pagesRecognised);
    }

    private async Task ReportAfter(Task job, OrderedPipeline pipeline)
    {
        await job;
        report?.Invoke(pipeline.Finished + 1, pipeline.Added);
    }

    private async Task ReadAgainAsync(Page page, Task turn)
    {
        var draft = rederiver.Read(page, PageDecisions.None);

        await turn;
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        if (db.Pages.Any(now => now.Id == page.Id && now.Status == PageStatus.Review && now.DesignId == null))
        {
            pagesRecognised += new PageLedger(station, db).Record(draft, page.Scan).DesignId is null ? 0 : 1;
            transaction.Commit();
        }
    }

    private async Task SegmentAgainAsync(string pageId, Task turn)
    {
        using var db = station.OpenDb();
        var decisions = PageDecisions.Of(db, pageId);
        var samples = db.Samples.AsNoTracking().Where(sample => sample.PageId == pageId).ToList();
        samples.ForEach(sample => rederiver.Label(sample, decisions));

        await turn;
        using var transaction = db.Database.BeginTransaction();
        var held = db.Samples.Where(sample => sample.PageId == pageId).Select(sample => sample.Id).ToList();
        if (held.Count == samples.Count && PageDecisions.Of(db, pageId).Ids.SequenceEqual(decisions.Ids))
        {
            Rederiver.Replace(db, samples);
        }
        else
        {
            // Somebody decided something meanwhile.
            held.ForEach(sampleId => rederiver.Relabel(db, sampleId));
        }

        transaction.Commit();
        samplesSegmented += held.Count;
    }
}
