using ScanStation.Forms.Finding;
using ScanStation.Intake.Reading;

namespace ScanStation.Intake.Recording;

/// <summary>
/// Records each page in one transaction, so that after a crash it is either whole or still to be read.
/// </summary>
internal static class PageRecorder
{
    public static Page Record(Station station, SqliteConnection db, ScanFile file, PageDraft draft) =>
        InTransaction(station, db, assigner => assigner.Record(draft, file));

    /// <summary>Records a frame of a file whose bytes came before, without reading it again.</summary>
    public static Page RecordCopy(Station station, SqliteConnection db, ScanFile file, int frame) =>
        InTransaction(station, db, assigner => assigner.Put(new PageDraft(CopyOf(db, file, frame), [])));

    /// <summary>Deletes what lies in a page's folder that its records no longer name.</summary>
    public static void Tidy(Station station, SqliteConnection db, Page page)
    {
        var folder = station.PathOf(Page.FolderOf(page.Id));
        var crops = db.Texts(
            "SELECT Image FROM Samples WHERE PageId = $1 UNION SELECT Ink FROM Samples WHERE PageId = $1", page.Id);
        var answers = db.Texts("SELECT Field FROM Answers WHERE PageId = $1 AND Doubt IS NOT NULL", page.Id)
            .Select(field => Answer.PictureOf(page.Id, field));
        var named = crops.Concat(answers).Append(page.Thumbnail).OfType<string>().Select(station.PathOf);
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder).Except(named) : [])
        {
            HeldFiles.Delete(file);
        }
    }

    private static Page CopyOf(SqliteConnection db, ScanFile file, int frame)
    {
        var firstId = Page.IdOf(file.CopyOf!, frame);
        var first = PageRows.Find(db, firstId);
        var page = new Page
        {
            Id = Page.IdOf(file.Id, frame),
            ScanId = file.Id,
            Frame = frame,
            Status = first?.Status == PageStatus.Blank ? PageStatus.Blank : PageStatus.Duplicate,
            DesignId = first?.DesignId,
            Variant = first?.Variant,
            PossibleVariants = first?.PossibleVariants ?? 0,
            Number = first?.Number,
            TurnDegrees = first?.TurnDegrees,
            WriterId = first?.WriterId,
        };
        if (page.Status == PageStatus.Duplicate)
        {
            page.DuplicateOf = firstId;
            var source = db.Texts("SELECT Source FROM Scans WHERE Id = $1", file.CopyOf).SingleOrDefault();
            page.Reason = new PageReason(ReasonKind.Duplicate, Say.SameFile(source));
        }

        return page;
    }

    private static Page InTransaction(Station station, SqliteConnection db, Func<PageAssigner, Page> record)
    {
        using var transaction = db.BeginTransaction();
        var page = record(new PageAssigner(station, db));
        transaction.Commit();
        return page;
    }
}
