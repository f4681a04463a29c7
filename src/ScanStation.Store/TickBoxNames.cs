using Microsoft.EntityFrameworkCore;
using ScanStation.Forms.Designs;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;

namespace ScanStation.Store;

/// <summary>
/// Gives the names that a design's tick boxes have now to the pages that were read under its earlier versions. Those
/// pages keep their cells, and are stale until they have been read again.
/// </summary>
internal static class TickBoxNames
{
    /// <summary>Returns how many writers that reached.</summary>
    public static int Spread(Station station)
    {
        using var db = station.OpenDb();
        var versions = db.Designs.AsNoTracking().OrderByDescending(version => version.CreatedAt).ToList();
        var reached = 0;
        var retired = versions.Where(version => version.IsRetired);
        foreach (var older in retired.Where(version => db.Pages.Any(page => page.DesignId == version.Id)))
        {
            var before = station.Designs.Get(older.Id);
            var inUse = versions.Find(version => version.Name == older.Name && !version.IsRetired);
            if (before.IsImported && inUse is not null && Renamed(before, station.Designs.Get(inUse.Id)) is { } after)
            {
                var id = station.Designs.Add(
                    after, page => station.Designs.FindPage(older.Id, page.Variant, page.Page)!.Blank.ToPng());
                if (id != inUse.Id)
                {
                    station.Designs.Retire(id);
                }

                reached += Move(station, older, id);
            }
        }

        return reached;
    }

    /// <summary>Null where no name changes, or the newer is another form that only has the same name.</summary>
    private static Design? Renamed(Design older, Design newer)
    {
        var pages = new List<DesignPage>();
        foreach (var page in older.Pages)
        {
            if (newer.FindPage(page.Variant, page.Page) is not { } now || !IsSamePaper(page, now))
            {
                return null;
            }

            // A box that the first import missed may be the consent, so the newer's are taken as they are.
            pages.Add(page with { Choices = now.Choices });
        }

        var isSame = older.Pages.Zip(pages).All(both => both.First.Choices.SequenceEqual(both.Second.Choices));
        return isSame ? null : older with { Pages = pages };
    }

    /// <summary>An edit leaves most boxes where they were, and so does a second import of the same form.</summary>
    private static bool IsSamePaper(DesignPage older, DesignPage newer) =>
        2 * older.Boxes.Count(box => newer.Boxes.Any(other => AreOneBox(box, other))) > older.Boxes.Count();

    private static bool AreOneBox(MmBox one, MmBox other)
    {
        const double slackMm = 1.5;
        return one.Inflate(slackMm).Contains(other) && other.Inflate(slackMm).Contains(one);
    }

    private static int Move(Station station, StoredDesign older, string newerId)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var pages = db.Pages.Where(page => page.DesignId == older.Id);
        var decided = from made in db.Decisions
                      join page in pages on made.PageId equals page.Id
                      where made.Kind == DecisionKind.Answer && made.UndoneAt == null
                      orderby made.Sequence
                      select new { Decision = made, Page = page };
        foreach (var one in decided.ToList())
        {
            var (before, after) = (station.Designs.PageOf(one.Page)!.Page, station.Designs.Get(newerId));
            Rename(db, one.Decision, before.Choices, after.FindPage(before.Variant, before.Page)!.Choices);
        }

        db.SaveChanges();
        pages.ExecuteUpdate(row =>
            row.SetProperty(page => page.DesignId, newerId).SetProperty(page => page.ReaderVersion, 0));
        var writers = db.Writers.Where(writer => writer.DesignId == older.Id)
            .ExecuteUpdate(row => row.SetProperty(writer => writer.DesignId, newerId));
        db.Designs.Where(design => design.Id == newerId && design.ConsentStatement == null)
            .ExecuteUpdate(row => row.SetProperty(design => design.ConsentStatement, older.ConsentStatement));
        transaction.Commit();
        return writers;
    }

    /// <summary>
    /// A decision on an answer chose a box, and follows it. It lapses if the box has become the consent, which its
    /// reviewer did not know that they were judging.
    /// </summary>
    private static void Rename(StationDb db, Decision made, IReadOnlyList<Choice> before, IReadOnlyList<Choice> after)
    {
        var value = PageDecisions.ValueOf<string>(made);
        var chosen = before.FirstOrDefault(box => box.Field == made.Subject && (value is null || box.Value == value));
        var renamed = after.FirstOrDefault(box => chosen is not null && AreOneBox(box.Box, chosen.Box));
        var newValue = value is null ? null : renamed?.Value;
        if ((renamed?.Field, newValue) == (made.Subject, value))
        {
            return;
        }

        made.UndoneAt = DateTime.UtcNow;
        if (renamed is not null && (renamed.Field != Choice.ConsentField || made.Subject == Choice.ConsentField))
        {
            var by = new Signature(made.Reviewer);
            PageDecisions.Add(db, made.PageId, DecisionKind.Answer, renamed.Field, newValue, by);
        }
    }
}
