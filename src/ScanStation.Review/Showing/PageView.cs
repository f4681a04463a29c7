using ScanStation.Forms.Finding;

namespace ScanStation.Review.Showing;

/// <summary>A page, with what helps a person to tell which page it is and whose.</summary>
/// <param name="Neighbours">The written pages fed just before and after it, and any that is held in its place.</param>
/// <param name="Writers">Likely writers: its own, its neighbours', then those whose form lacks a page.</param>
internal sealed record PageView(
    Page Page, PageCard Card, IReadOnlyList<PageCard> Neighbours, IReadOnlyList<string> Writers)
{
    private const int MostWriters = 30;

    /// <summary>
    /// For a page in another hand: its form, and that of any page that it changed places with. The pages in
    /// question come first.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<PageCard>> Forms { get; init; } = [];

    /// <summary>The page that it seems to have changed places with, while both wait.</summary>
    public static Page? RivalOf(SqliteConnection db, Page page) =>
        page.Status == PageStatus.Review && PageRows.Find(db, page.HandRival) is { Status: PageStatus.Review } rival
            && rival.HandRival == page.Id
            ? rival
            : null;

    public static PageView? Find(Station station, string id)
    {
        using var db = station.OpenDb();
        if (db.Pages.AsNoTracking().Include(page => page.Scan).SingleOrDefault(page => page.Id == id) is not { } found)
        {
            return null;
        }

        var stack = PageCard.OfBatch(db, found.Scan.BatchId);
        var card = stack.Single(other => other.Id == id);
        var written = stack.FindAll(other => other.HasThumbnail && other.Status != PageStatus.Blank);
        var held = db.Pages.Where(other => other.Id == found.DuplicateOf
            || (other.WriterId != null && other.WriterId == found.WriterId && other.Number == found.Number
                && other.Status == PageStatus.Accepted && other.Id != id));
        PageCard?[] around =
        [
            written.FindLast(other => other.Place < card.Place),
            written.Find(other => other.Place > card.Place),
            PageCard.Of(held).FirstOrDefault(),
        ];
        var neighbours = around.OfType<PageCard>().DistinctBy(other => other.Id).ToList();
        var lacking = db.Writers.Where(writer => !writer.IsComplete).Select(writer => writer.Id).ToList()
            .OrderByDescending(stack.Select(other => other.Writer).ToHashSet().Contains);
        string?[] writers = [found.WriterId, found.Serial, .. neighbours.Select(other => other.Writer), .. lacking];
        string?[] compared = found.Reason?.Kind == ReasonKind.OtherHand
            ? [found.WriterId, RivalOf(db.Connection, found)?.WriterId]
            : [];
        List<PageCard> FormOf(string writer) =>
            [.. PageCard.Of(db.Pages.Where(page => page.WriterId == writer && page.DuplicateOf == null)
                .OrderBy(page => page.Number != found.Number).ThenBy(page => page.Number))];

        return new PageView(found, card, neighbours, [.. writers.OfType<string>().Distinct().Take(MostWriters)])
        {
            Forms = [.. compared.OfType<string>().Select(FormOf)],
        };
    }
}
