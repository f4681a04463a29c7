using ScanStation.Forms;
using ScanStation.Forms.Finding;
using ScanStation.Intake.Reading;

namespace ScanStation.Intake.Recording;

/// <summary>
/// Gives pages to writers, and sees that no sheet is held twice. It stores each change to a page at once. The caller
/// holds a transaction.
/// </summary>
internal sealed class PageAssigner(Station station, SqliteConnection db)
{
    private const int MostDifferencesNamed = 5;

    private readonly Rescans rescans = new(station, db);

    /// <summary>Stores a page that was just read, in place of any earlier reading of it.</summary>
    public Page Put(PageDraft draft)
    {
        DropContent(draft.Page);
        draft.Page.IsWithdrawn = Withdrawal.Covers(db, draft.Page);
        PageRows.Save(db, draft.Page);
        PageRows.InsertAnswers(db, draft.Page);
        SampleRows.Insert(db, draft.Samples);
        return draft.Page;
    }

    /// <summary>Puts a page, and settles what it can tell itself: that it is held already, or whose it is.</summary>
    public Page Record(PageDraft draft, ScanFile file)
    {
        var formerWriter = PageRows.Find(db, draft.Page.Id)?.WriterId;
        var page = Put(draft);
        if (rescans.Of(page).Find(other => IsHeld(other, file.BatchId)) is { } earlier)
        {
            TakeRescan(page, earlier);
        }
        else if (page.Serial is { } serial)
        {
            Give(page, serial, page.Variant.GetValueOrDefault());
        }

        Recount(formerWriter);
        return page;
    }

    /// <summary>Gives a page to a writer. It is accepted unless it is damaged, or the writer has that page.</summary>
    public void Give(Page page, string writerId, int variant)
    {
        SetWriter(page, writerId, variant);
        if (HeldPage(writerId, page.Number, page.Id) is { } held)
        {
            Compare(page, held);
        }
        else if (!page.IsDamaged)
        {
            Accept(page);
        }
    }

    public Page? HeldPage(string writerId, int? number, string exceptId) => PageRows
        .Where(db, "Status = 'accepted' AND WriterId = $1 AND Number = $2", writerId, number)
        .Find(page => page.Id != exceptId);

    /// <summary>Accepts a page that has its writer, and settles the sheet's other scans by it.</summary>
    public void Accept(Page page)
    {
        (page.Status, page.Reason, page.DuplicateOf) = (PageStatus.Accepted, null, null);
        PageRows.Save(db, page);
        foreach (var other in rescans.UnsettledOf(page))
        {
            if (other.Status == PageStatus.Review && !HasDecisions(other) && !Contest(other, page))
            {
                MarkDuplicate(other, page);
            }
            else if (other.Status == PageStatus.Discarded)
            {
                other.DuplicateOf = page.Id;
                PageRows.Save(db, other);
            }
        }

        Recount(page.WriterId);
    }

    /// <summary>Settles a second scan of a sheet. It is a duplicate only if nothing on the sheet has changed.</summary>
    public void TakeRescan(Page page, Page held)
    {
        if (Math.Min(page.ReaderVersion, held.ReaderVersion) < PageReading.Version)
        {
            // Two readers may differ where the sheet does not, so this waits until both scans are read again.
            page.ReaderVersion = 0;
            MarkDuplicate(page, held);
        }
        else if (!Contest(page, held))
        {
            KeepBetter(page, held);
        }
    }

    /// <summary>For a duplicate that has just been read again.</summary>
    public void CompareAgain(Page page)
    {
        var held = PageRows.Find(db, page.DuplicateOf);
        while (held is { Status: PageStatus.Duplicate } && held.Id != page.Id)
        {
            held = PageRows.Find(db, held.DuplicateOf);
        }

        if (held is { Status: PageStatus.Accepted, ReaderVersion: < PageReading.Version })
        {
            page.Reason = new PageReason(ReasonKind.RescanDiffers, Say.OtherScanUnreadable);
            PutBehind(page, held, PageStatus.Review);
        }
        else if (held is null || !Contest(page, held))
        {
            DropContent(page);
        }
    }

    /// <summary>Takes a page out of review, or out of the dataset.</summary>
    public void Discard(Page page, bool isReplaced = false)
    {
        page.Status = PageStatus.Discarded;
        page.Reason = new PageReason(ReasonKind.Discarded, isReplaced ? Say.ReplacedInReview : Say.SetAsideInReview);
        PageRows.Save(db, page);
        Recount(page.WriterId);
    }

    public bool HasDecisions(Page page) =>
        db.Any("SELECT 1 FROM Decisions WHERE PageId = $1 AND UndoneAt IS NULL", page.Id);

    /// <summary>Brings a writer up to date with their pages. One who has none left is forgotten.</summary>
    public void Recount(string? writerId) => db.Execute(
        """
        DELETE FROM Writers WHERE Id = $1 AND NOT EXISTS (SELECT 1 FROM Pages WHERE WriterId = $1);
        UPDATE Writers SET IsComplete = PageCount =
            (SELECT count(*) FILTER (WHERE Status = 'accepted') FROM Pages WHERE WriterId = $1)
        WHERE Id = $1
        """,
        writerId);

    /// <summary>Names a page's writer, who is added if they are new.</summary>
    public void SetWriter(Page page, string writerId, int variant)
    {
        var designId = page.DesignId ?? throw new InvalidOperationException("Only a known page can have a writer.");
        db.Execute(
            """
            INSERT INTO Writers (Id, DesignId, Variant, PageCount, IsComplete, IsSynthetic)
            SELECT $1, $2, $3, $4, FALSE, Kind = 'demo' FROM Scans JOIN Batches ON Batches.Id = BatchId
            WHERE Scans.Id = $5 ON CONFLICT DO NOTHING
            """,
            writerId, designId, variant, station.Designs.Get(designId).PagesOf(variant).Count(), page.ScanId);
        page.WriterId = writerId;
        page.IsWithdrawn = Withdrawal.Covers(db, page);
        PageRows.Save(db, page);
    }

    public void MarkDuplicate(Page page, Page held)
    {
        var source = db.Texts("SELECT Source FROM Scans WHERE Id = $1", held.ScanId).Single();
        page.Reason = new PageReason(ReasonKind.Duplicate, Say.HeldFromOtherScan(Path.GetFileName(source), held.Frame));
        PutBehind(page, held, PageStatus.Duplicate);
        DropContent(page);
    }

    /// <summary>Sends a second scan of a sheet to review if it differs from the first. False if it does not.</summary>
    private bool Contest(Page page, Page held)
    {
        var differences = rescans.Differences(page, held);
        if (differences.Count == 0)
        {
            return false;
        }

        var named = Message.List(differences, MostDifferencesNamed);
        page.Reason = new PageReason(ReasonKind.RescanDiffers, Say.SheetHasChanged(named));
        PutBehind(page, held, PageStatus.Review);
        return true;
    }

    private void PutBehind(Page page, Page held, PageStatus status)
    {
        var formerWriter = page.WriterId;
        (page.Status, page.DuplicateOf, page.WriterId) = (status, held.Id, held.WriterId);
        page.IsWithdrawn = Withdrawal.Covers(db, page);
        PageRows.Save(db, page);
        Recount(formerWriter);
    }

    /// <summary>
    /// A sheet that went through the feeder twice is held as soon as its first scan waits for a writer.
    /// </summary>
    private static bool IsHeld(Page page, string batchId) =>
        page.Status == PageStatus.Accepted || (page.Scan.BatchId == batchId && page is { Status: PageStatus.Waiting }
            or { Status: PageStatus.Review, Reason.Kind: ReasonKind.BrokenSequence });

    /// <summary>
    /// Of two scans of a sheet the first is kept, unless the second shows cells that the first has cut off, and nobody
    /// has decided anything about the first.
    /// </summary>
    private void KeepBetter(Page page, Page held)
    {
        int FlawsOf(Page scan) => db.Count("SELECT count(Flaw) FROM Samples WHERE PageId = $1", scan.Id);
        var isBetter = held.Status == PageStatus.Accepted && !page.IsDamaged && 2 * FlawsOf(page) < FlawsOf(held)
            && page.DesignId == held.DesignId && !HasDecisions(held);
        if (!isBetter)
        {
            MarkDuplicate(page, held);
            return;
        }

        page.WriterId = held.WriterId;
        MarkDuplicate(held, page);
        Accept(page);
    }

    private void Compare(Page page, Page held)
    {
        if (rescans.AreOneSheet(page, held))
        {
            TakeRescan(page, held);
            return;
        }

        (page.Status, page.DuplicateOf) = (PageStatus.Review, null);
        page.Reason = new PageReason(ReasonKind.PageHeldAlready, Say.OtherWritingOnPage(held.WriterId, held.Number));
        PageRows.Save(db, page);
    }

    private void DropContent(Page page) =>
        db.Execute("DELETE FROM Samples WHERE PageId = $1; DELETE FROM Answers WHERE PageId = $1", page.Id);
}
