using ScanStation.Forms.Finding;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Hands;

namespace ScanStation.Intake.Recording;

/// <summary>
/// Sends to review the pages that are in another hand than their form. The caller holds a transaction.
/// </summary>
internal static class HandChecks
{
    // So many forms show how a design's pages usually hang together. More would only cost time.
    private const int MostOtherForms = 200;

    private const string OfWholeForms = """
        Status = 'accepted' AND Hand IS NOT NULL AND WriterId IN (
            SELECT Id FROM Writers WHERE DesignId = $1 AND IsComplete AND PageCount > 1
            AND (Id IN (SELECT WriterId FROM Pages JOIN Scans ON Scans.Id = ScanId WHERE BatchId = $2)
                OR Id IN (SELECT Id FROM Writers WHERE DesignId = $1 ORDER BY rowid DESC LIMIT $3)))
        """;

    private const string WasJudgedSql = """
        SELECT 1 FROM Pages JOIN Decisions ON PageId = Pages.Id
        WHERE WriterId = $1 AND Kind = 'page' AND UndoneAt IS NULL AND HandRival IS NOT NULL
        """;

    public static void Run(Station station, SqliteConnection db, string batchId)
    {
        var designs = db.Texts(
            """
            SELECT DISTINCT w.DesignId FROM Scans CROSS JOIN Pages ON ScanId = Scans.Id
            JOIN Writers w ON w.Id = WriterId
            WHERE BatchId = $1 AND Hand IS NOT NULL AND HandRival IS NULL AND IsComplete AND PageCount > 1
            """,
            batchId);
        foreach (var design in designs)
        {
            Check(new PageAssigner(station, db), db, PageRows.Where(db, OfWholeForms, design, batchId, MostOtherForms));
        }
    }

    /// <summary>A page that seemed to have changed places waits again, once the decision on it is undone.</summary>
    public static void ProposeAgain(Station station, SqliteConnection db, Page before)
    {
        if (PageRows.Find(db, before.HandRival) is { } rival && PageRows.Find(db, before.Id) is { } page
            && page is { Status: PageStatus.Accepted } or { Reason.Kind: ReasonKind.OtherHand }
            && page.Number == rival.Number && !IsAssigned(db, page))
        {
            Hold(new PageAssigner(station, db), db, page, rival);
        }
    }

    private static void Check(PageAssigner assigner, SqliteConnection db, List<Page> pages)
    {
        var ofWriters = pages.ToLookup(page => page.WriterId!);
        Page PageOf(FormHands form, int number) => ofWriters[form.Writer].Single(page => page.Number == number);

        // Whoever gave a page to its writer has looked at the hand.
        bool IsOpen(FormHands form) =>
            ofWriters[form.Writer].Any(page => page.HandRival is null) && !db.Any(WasJudgedSql, form.Writer);

        var forms = FormsOf(pages);
        var (check, open) = (new MixedForms(forms), forms.FindAll(IsOpen));
        var strays = check.Among(open);
        var judged = open.SelectMany(form => form.Pages.Keys.Where(number => check.CanJudge(form, number)), PageOf);
        foreach (var page in judged)
        {
            db.Execute("UPDATE Pages SET HandRival = '' WHERE Id = $1", page.Id);
        }

        foreach (var (form, numbers, rival) in strays)
        {
            foreach (var page in numbers.Select(number => PageOf(form, number)).Where(page => !IsAssigned(db, page)))
            {
                Hold(assigner, db, page, rival is null ? null : PageOf(rival, numbers[0]));
            }
        }
    }

    private static void Hold(PageAssigner assigner, SqliteConnection db, Page page, Page? rival)
    {
        var cause = rival is null
            ? Say.WrittenByAnother(page.WriterId)
            : Say.PagesChangedPlaces(page.Number, rival.WriterId);
        (page.Status, page.Reason) = (PageStatus.Review, new PageReason(ReasonKind.OtherHand, cause));
        page.HandRival = rival?.Id ?? "";
        PageRows.Save(db, page);
        assigner.Recount(page.WriterId);
    }

    private static bool IsAssigned(SqliteConnection db, Page page) =>
        db.Any("SELECT 1 FROM Decisions WHERE PageId = $1 AND Kind = 'page' AND UndoneAt IS NULL", page.Id);

    private static List<FormHands> FormsOf(List<Page> pages)
    {
        var compared = Hand.Compared(pages.ConvertAll(page => ($"{page.Number}", page.Hand!)));
        var hands = pages.Zip(compared).ToDictionary();
        return [.. pages.GroupBy(page => page.WriterId!).Select(form => FormOf([.. form], hands))];
    }

    private static FormHands FormOf(List<Page> pages, Dictionary<Page, float[]> hands)
    {
        var first = pages[0];
        var stack = pages.Exists(page => page.Serial is null) ? $"{first.Scan.BatchId} {first.Variant}" : null;
        var ofPages = pages.ToDictionary(page => page.Number ?? 0, page => hands[page]);
        return new FormHands(first.WriterId!, stack, new SortedDictionary<int, float[]>(ofPages))
        {
            Pens = pages.ToDictionary(page => page.Number ?? 0, page => Hand.PenOf(page.Hand!)),
        };
    }
}
