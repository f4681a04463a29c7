using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Handwriting;
using ScanStation.Intake.Batches;
using ScanStation.Intake.Reading;
using ScanStation.Intake.Recording;
using ScanStation.Store.Decisions;

namespace ScanStation.Intake;

/// <param name="SamplesSegmented">Samples brought up to the current method.</param>
/// <param name="PagesRecognised">Unknown pages that a design now fits.</param>
/// <param name="PagesUnknown">Pages that are still unknown or unreadable.</param>
/// <param name="PagesCut">Pages that an older version had cut, and that were cut again.</param>
/// <param name="NotCut">Why some of those could not be. They stay as they were.</param>
internal sealed record ReprocessResult(
    int SamplesSegmented, int PagesRecognised, int PagesUnknown, int PagesCut,
    IReadOnlyList<ConsentChange> ConsentChanged, IReadOnlyList<Message> NotCut);

/// <param name="After">Null where there is no consent until a person decides.</param>
internal sealed record ConsentChange(string Writer, string? Before, string? After);

/// <summary>Brings what is stored up to the current methods and designs. People's decisions stay in force.</summary>
internal sealed class Reprocessing(Station station, Action<int, int>? report = null)
{
    private readonly Rederiver rederiver = new(station);
    private readonly List<ConsentChange> consentChanged = [];
    private readonly List<Message> notCut = [];
    private int samplesSegmented;
    private int pagesRecognised;
    private int pagesBlank;
    private int pagesCut;
    private int pagesDone;

    /// <summary>The ids of the pages that stay stale.</summary>
    public List<string> PagesNotCut { get; } = [];

    /// <param name="everySample">Whether to segment also those that the current method made.</param>
    public ReprocessResult Run(bool everySample, CancellationToken cancellation = default)
    {
        using var alone = FileLock.Take(station, "reprocess", cancellation);
        Recovery.FinishAbandoned(station, cancellation: cancellation);
        using var db = station.OpenDb();
        var toCut = StalePages(db);
        var outdated = db.Samples.Where(sample => everySample || sample.SegmenterVersion < Segmenter.Version);
        var toSegment = outdated.Select(sample => sample.PageId).Distinct().ToList()
            .Except(toCut.Select(page => page.Id));
        return Run(db, db.Pages, toCut, [.. toSegment], cancellation);
    }

    /// <summary>Reads again only the stale pages, for whose sake writers are held.</summary>
    /// <param name="passedOver">The ids of some that are known not to read.</param>
    public ReprocessResult ReadStale(IReadOnlySet<string> passedOver, CancellationToken cancellation)
    {
        using var alone = FileLock.Take(station, "reprocess", cancellation);
        using var db = station.OpenDb();
        var toCut = StalePages(db).FindAll(page => !passedOver.Contains(page.Id));
        return Run(db, db.Pages.Where(_ => false), toCut, toSegment: [], cancellation);
    }

    /// <summary>Reads the unknown pages again, as a design may fit them by now.</summary>
    /// <param name="sources">Only those that came from these places; null for all.</param>
    public ReprocessResult RetryUnknown(IReadOnlyList<string>? sources, CancellationToken cancellation)
    {
        using var alone = FileLock.Take(station, "reprocess", cancellation);
        using var db = station.OpenDb();
        var pages = sources is null
            ? db.Pages
            : db.Pages.Where(page => EF.Parameter(sources).Contains(page.Scan.Source));
        return Run(db, pages, toCut: [], toSegment: [], cancellation);
    }

    private static List<Page> StalePages(StationDb db) => PageRows.Where(db.Connection, PageRows.IsStale);

    private ReprocessResult Run(
        StationDb db, IQueryable<Page> pages, List<Page> toCut, List<string> toSegment,
        CancellationToken cancellation)
    {
        db.Database.OpenConnection();
        var inReview = pages.AsNoTracking().Include(page => page.Scan)
            .Where(page => page.Status == PageStatus.Review && page.DesignId == null)
            .OrderBy(page => page.Scan.BatchId).ThenBy(page => page.Scan.Position).ThenBy(page => page.Frame);
        inReview.Where(page => page.Thumbnail == null).ToList().ForEach(page => AddMissedFrames(page.Scan));
        var unknown = inReview.ToList();
        var isDuplicate = toCut.ToLookup(page => page.Status == PageStatus.Duplicate, page => page.Id);
        var total = unknown.Count + toCut.Count + toSegment.Count;
        DoAll(unknown, ReadAgainAsync, total, cancellation);
        DoAll(isDuplicate[false], CutAgainAsync, total, cancellation);

        // A duplicate is compared with what today's reader makes of the scan that is held.
        DoAll(isDuplicate[true], CutAgainAsync, total, cancellation);
        DoAll(toSegment, SegmentAgainAsync, total, cancellation);

        // Pages that were not read now are asked for too, in case the last run was stopped just here.
        var unsettled = db.Pages.Where(page => page.Status == PageStatus.Waiting
            || (page.Status == PageStatus.Review && page.DesignId != null && page.WriterId == null));
        unsettled.Select(page => page.Scan.BatchId).Distinct().ToList()
            .ForEach(batchId => StackSettler.SettleIfEnded(station, batchId));
        LigatureCalls.Renew(station);
        return new ReprocessResult(
            samplesSegmented, pagesRecognised, unknown.Count - pagesRecognised - pagesBlank, pagesCut,
            consentChanged, notCut);
    }

    /// <summary>A file that could not be opened stands as one page, however many it turns out to have.</summary>
    private void AddMissedFrames(ScanFile file)
    {
        var count = Originals.FrameCountOf(station, file.Original);
        if (count <= file.FrameCount)
        {
            return;
        }

        using var db = PlainSql.Connect(station);
        using var transaction = db.BeginTransaction();
        db.Execute("UPDATE Scans SET FrameCount = $1 WHERE Id = $2", count, file.Id);
        var reason = new PageReason(ReasonKind.Unreadable, Say.ReadingInterrupted);
        foreach (var frame in Enumerable.Range(file.FrameCount + 1, count - file.FrameCount))
        {
            PageRows.Save(db, Page.Unread(file.Id, frame, PageStatus.Review, reason));
        }

        transaction.Commit();
    }

    private void DoAll<T>(IEnumerable<T> pages, Func<T, Task, Task> work, int total, CancellationToken cancellation)
    {
        using var pipeline = new OrderedPipeline(cancellation);
        foreach (var page in pages)
        {
            pipeline.Add(async turn =>
            {
                await work(page, turn);
                pagesDone++;
                report?.Invoke(pagesDone, total);
            });
        }

        pipeline.Finish();
    }

    private async Task ReadAgainAsync(Page page, Task turn)
    {
        var draft = rederiver.Read(page, PageDecisions.None);

        await turn;
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        if (db.Pages.Any(now => now.Id == page.Id && now.Status == PageStatus.Review && now.DesignId == null))
        {
            var recorded = new PageAssigner(station, db.Connection).Record(draft, page.Scan);
            pagesRecognised += recorded.DesignId is null ? 0 : 1;
            pagesBlank += recorded.Status == PageStatus.Blank ? 1 : 0;
            transaction.Commit();
        }
    }

    private async Task CutAgainAsync(string pageId, Task turn)
    {
        using var db = station.OpenDb();
        var consent = db.Answers.Where(answer => answer.PageId == pageId && answer.Field == Choice.ConsentField)
            .Where(answer => answer.Page.DuplicateOf == null)
            .Select(answer => new { answer.Page.WriterId, answer.Value });
        var before = consent.FirstOrDefault()?.Value;
        try
        {
            rederiver.Recut(pageId);
        }
        catch (StationException error)
        {
            await turn;
            notCut.Add(error.Explanation);
            PagesNotCut.Add(pageId);
            return;
        }

        await turn;
        pagesCut++;
        samplesSegmented += db.Samples.Count(sample => sample.PageId == pageId);
        if (consent.FirstOrDefault() is { WriterId: { } writer, Value: var after } && after != before)
        {
            consentChanged.Add(new ConsentChange(writer, before, after));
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
