using Microsoft.EntityFrameworkCore;
using ScanStation.Store.Records;

namespace ScanStation.Intake;

/// <summary>A page that a person should look at.</summary>
/// <param name="Place">Its turn among the batch's page images, from 1.</param>
internal sealed record PageToReview(string Id, int Place, string Source, int Frame, string Reason);

internal sealed record IncompleteForm(string Writer, IReadOnlyList<int> MissingPages);

/// <summary>A shortcoming of the scans that did not stop them from being read, and on how many pages.</summary>
internal sealed record BatchNote(string Note, int Pages);

/// <summary>What a batch brought, and what in it needs attention.</summary>
internal sealed record BatchSummary(
    string Batch,
    int Pages,
    int Accepted,
    int Blank,
    int Duplicates,
    int Samples,
    int EmptySamples,
    int FlaggedSamples,
    int DoubtfulAnswers,
    IReadOnlyList<string> CompleteForms,
    IReadOnlyList<IncompleteForm> IncompleteForms,
    IReadOnlyList<PageToReview> Review,
    IReadOnlyList<BatchNote> Notes)
{
    /// <summary>Files that an earlier batch had already taken from the same place.</summary>
    public IReadOnlyList<string> FilesAlreadyHeld { get; init; } = [];

    /// <summary>Whole forms without any writing, which may have been lost on its way to the scan.</summary>
    public IReadOnlyList<string> EmptyForms { get; init; } = [];

    /// <summary>Sums a batch up as it stands now, review decisions included.</summary>
    public static BatchSummary Of(StationDb db, string batchId)
    {
        var inBatch = db.Pages.AsNoTracking().Where(page => page.Scan.BatchId == batchId);
        var pages = inBatch.Include(page => page.Scan).OrderBy(page => page.Scan.Position).ThenBy(page => page.Frame)
            .ToList();
        var accepted = inBatch.Where(page => page.Status == PageStatus.Accepted);
        var samples = accepted.SelectMany(page => page.Samples).Select(sample => sample.Status).ToList();
        var writers = db.Writers.AsNoTracking().Include(writer => writer.Pages)
            .Where(writer => inBatch.Select(page => page.WriterId).Contains(writer.Id))
            .OrderBy(writer => writer.Id)
            .ToList();
        return new BatchSummary(
            batchId,
            pages.Count,
            pages.Count(page => page.Status == PageStatus.Accepted),
            pages.Count(page => page.Status == PageStatus.Blank),
            pages.Count(page => page.Status == PageStatus.Duplicate),
            samples.Count,
            samples.Count(status => status == SampleStatus.Empty),
            samples.Count(status => status == SampleStatus.Flagged),
            accepted.SelectMany(page => page.Answers).Count(answer => answer.Doubt != null && !answer.IsDecided),
            [.. writers.Where(writer => writer.IsComplete).Select(writer => writer.Id)],
            [.. writers.Where(writer => !writer.IsComplete).Select(Lacking)],
            [.. ToReview(pages)],
            [.. NotesOf(pages)])
        {
            EmptyForms = [.. EmptyAmong(db, [.. writers.Where(writer => writer.IsComplete)])],
        };
    }

    private static IEnumerable<string> EmptyAmong(StationDb db, List<Writer> writers)
    {
        var ids = writers.ConvertAll(writer => writer.Id);
        var written = db.Pages
            .Where(page => ids.Contains(page.WriterId!) && page.Status == PageStatus.Accepted)
            .Where(page => page.Samples.Any(sample => sample.Status != SampleStatus.Empty))
            .Select(page => page.WriterId!);
        return ids.Except(written);
    }

    private static IncompleteForm Lacking(Writer writer)
    {
        var held = writer.Pages.Where(page => page.Status == PageStatus.Accepted).Select(page => page.Number ?? 0);
        return new IncompleteForm(writer.Id, [.. Enumerable.Range(1, writer.PageCount).Except(held)]);
    }

    private static IEnumerable<PageToReview> ToReview(List<Page> pages) =>
        from turn in pages.Index()
        let page = turn.Item
        where page.Status == PageStatus.Review
        select new PageToReview(page.Id, turn.Index + 1, page.Scan.Source, page.Frame, page.Reason ?? "");

    private static IEnumerable<BatchNote> NotesOf(List<Page> pages) => pages
        .SelectMany(page => page.Notes?.Split("; ") ?? [])
        .CountBy(note => note)
        .Select(count => new BatchNote(count.Key, count.Value));
}
