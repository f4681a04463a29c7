using ScanStation.Forms.Finding;

namespace ScanStation.Review.Showing;

/// <summary>What is shown with a page's thumbnail.</summary>
/// <param name="Place">Its turn among its batch's page images, from 1; null outside its batch.</param>
internal sealed record PageCard(
    string Id, string Source, int Frame, PageStatus Status, PageReason? Reason, string? Writer, int? Number,
    bool HasThumbnail, double? TurnDegrees, int? Place = null)
{
    public Message Name =>
        Frame > 1 ? Say.FrameOfFile(Path.GetFileName(Source), Frame) : Say.Verbatim(Path.GetFileName(Source));

    /// <summary>How many quarter turns, clockwise, the form lies at in its scan.</summary>
    public int Turns => (int)Math.Round((TurnDegrees ?? 0) / 90) & 3;

    public static IQueryable<PageCard> Of(IQueryable<Page> pages) => pages.Select(page => new PageCard(
        page.Id, page.Scan.Source, page.Frame, page.Status, page.Reason, page.WriterId, page.Number,
        page.Thumbnail != null, page.TurnDegrees, null));

    /// <summary>A batch's pages in feed order.</summary>
    public static List<PageCard> OfBatch(StationDb db, string batchId)
    {
        var pages = db.Pages.Where(page => page.Scan.BatchId == batchId)
            .OrderBy(page => page.Scan.Position).ThenBy(page => page.Frame);
        return [.. Of(pages).AsEnumerable().Select((card, i) => card with { Place = i + 1 })];
    }
}
