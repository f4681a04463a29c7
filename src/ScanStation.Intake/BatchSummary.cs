using System.Text.Json.Serialization;
using ScanStation.Forms.Finding;
using ScanStation.Store.Gating;

namespace ScanStation.Intake;

/// <summary>A page that a person should look at.</summary>
/// <param name="Place">Its turn among the batch's page images, from 1.</param>
internal sealed record PageToReview(
    string Id, int Place, string Source, int Frame, [property: JsonIgnore] PageReason Why)
{
    public Message Reason => Why.ToMessage();
}

internal sealed record IncompleteForm(string Writer, IReadOnlyList<int> MissingPages);

internal sealed record HeldForm(string Writer, IReadOnlyList<HoldKind> HeldBecause);

/// <summary>A shortcoming of the scans that did not stop them from being read, and on how many pages.</summary>
internal sealed record BatchNote(Message Note, int Pages);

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

    /// <summary>Its writers who wait for a person, or have not consented. Lacking a page is told apart.</summary>
    public IReadOnlyList<HeldForm> HeldForms { get; init; } = [];

    /// <summary>How many of its whole forms could not be checked for a second hand.</summary>
    public int HandsUnchecked { get; init; }

    /// <summary>Whether it only brought new pages of writers whose consent stands.</summary>
    [JsonIgnore]
    public bool IsPlain => Accepted > 0 && Accepted + Blank == Pages && HeldForms.Count + FilesAlreadyHeld.Count == 0;

    public BatchSummary Renewed(Station station)
    {
        using var db = PlainSql.Connect(station);
        return Of(db, Batch) with { FilesAlreadyHeld = FilesAlreadyHeld };
    }

    /// <summary>Sums a batch up as it stands now, review decisions included.</summary>
    public static BatchSummary Of(SqliteConnection db, string batchId)
    {
        const string inBatch = "Scans CROSS JOIN Pages ON ScanId = Scans.Id AND BatchId = $1";
        int CountOn(string table, string condition) => db.Count(
            $"""
            SELECT count(*) FROM {inBatch} CROSS JOIN {table} ON PageId = Pages.Id
            WHERE Pages.Status = 'accepted' AND {condition}
            """,
            batchId);
        List<string> WritersWhere(string condition) => db.Texts(
            $"SELECT Id FROM Writers WHERE Id IN (SELECT WriterId FROM {inBatch}) AND {condition} ORDER BY Id",
            batchId);

        var pages = PageRows.OfBatch(db, batchId);
        var complete = WritersWhere("IsComplete");
        var gate = Gate.ReadFor(db, batchId);
        return new BatchSummary(
            batchId,
            pages.Count,
            pages.Count(page => page.Status == PageStatus.Accepted),
            pages.Count(page => page.Status == PageStatus.Blank),
            pages.Count(page => page.Status == PageStatus.Duplicate),
            CountOn("Samples", "TRUE"),
            CountOn("Samples", "Samples.Status = 'empty'"),
            CountOn("Samples", "Samples.Status = 'flagged'"),
            CountOn("Answers", "Doubt IS NOT NULL AND NOT IsDecided"),
            complete,
            WritersWhere("NOT IsComplete").ConvertAll(writerId => Lacking(db, writerId)),
            [.. ToReview(pages)],
            [.. NotesOf(pages)])
        {
            HandsUnchecked = complete.Count(writerId => People.IsUnchecked(db, writerId)),
            EmptyForms = complete.FindAll(writerId => !HasWriting(db, writerId)),
            HeldForms = WritersWhere("TRUE").FindAll(writerId => !gate.On(writerId).IsCounted)
                .ConvertAll(writerId => new HeldForm(writerId, gate.On(writerId).HeldBecause)),
        };
    }

    private static bool HasWriting(SqliteConnection db, string writerId) => db.Any(
        """
        SELECT 1 FROM Pages CROSS JOIN Samples ON PageId = Pages.Id
        WHERE WriterId = $1 AND Pages.Status = 'accepted' AND Samples.Status <> 'empty'
        """,
        writerId);

    private static IncompleteForm Lacking(SqliteConnection db, string writerId)
    {
        var pageCount = db.Count("SELECT PageCount FROM Writers WHERE Id = $1", writerId);
        var held = PageRows.Where(db, "WriterId = $1 AND Status = 'accepted'", writerId)
            .Select(page => page.Number ?? 0);
        return new IncompleteForm(writerId, [.. Enumerable.Range(1, pageCount).Except(held)]);
    }

    private static IEnumerable<PageToReview> ToReview(List<Page> pages) =>
        from turn in pages.Index()
        let page = turn.Item
        where page.Status == PageStatus.Review
        select new PageToReview(page.Id, turn.Index + 1, page.Scan.Source, page.Frame, page.Reason!);

    private static IEnumerable<BatchNote> NotesOf(List<Page> pages) => pages
        .SelectMany(page => page.Notes)
        .CountBy(note => note)
        .Select(count => new BatchNote(count.Key, count.Value));
}
