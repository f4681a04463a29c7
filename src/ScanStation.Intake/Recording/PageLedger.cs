using Microsoft.EntityFrameworkCore;
using ScanStation.Forms.Cutting;
using ScanStation.Intake.Reading;
using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.Intake.Recording;

/// <summary>Gives pages to writers, and sees that no sheet is held twice. The caller holds a transaction.</summary>
internal sealed class PageLedger(Station station, StationDb db)
{
    /// <summary>Stores a page that was just read, in place of any earlier reading of it.</summary>
    public Page Put(PageDraft draft)
    {
        var page = db.Pages.Find(draft.Page.Id);
        if (page is null)
        {
            page = db.Add(draft.Page).Entity;
        }
        else
        {
            DropContent(page);
            db.Entry(page).CurrentValues.SetValues(draft.Page);
            db.AddRange(draft.Page.Answers);
        }

        db.SaveChanges();
        SampleRows.Insert(db, draft.Samples);
        return page;
    }

    /// <summary>Puts a page, and settles what it can tell itself: that it is held already, or whose it is.</summary>
    public Page Record(PageDraft draft, ScanFile file)
    {
        var formerWriter = db.Pages.Find(draft.Page.Id)?.WriterId;
        var page = Put(draft);
        if (SameSheetAs(page).Find(other => IsHeld(other, file.BatchId)) is { } earlier)
        {
            KeepBetter(page, earlier);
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
        page.WriterId = EnsureWriter(page, writerId, variant).Id;
        if (HeldPage(writerId, page.Number, page.Id) is { } held)
        {
            Compare(page, held);
        }
        else if (!page.IsDamaged)
        {
            Accept(page);
        }

        db.SaveChanges();
    }

    public Page? HeldPage(string writerId, int? number, string exceptId) => db.Pages
        .Where(page => page.Status == PageStatus.Accepted && page.Id != exceptId)
        .FirstOrDefault(page => page.WriterId == writerId && page.Number == number);

    /// <summary>Accepts a page that has its writer, and clears worse scans of the same sheet out of review.</summary>
    public void Accept(Page page)
    {
        (page.Status, page.Reason, page.DuplicateOf) = (PageStatus.Accepted, null, null);
        db.SaveChanges();
        foreach (var worse in SameSheetAs(page).Where(other => other.Status == PageStatus.Review))
        {
            if (!HasDecisions(worse))
            {
                MarkDuplicate(worse, page);
            }
        }

        Recount(page.WriterId);
    }

    public bool HasDecisions(Page page) => db.Decisions.Any(made => made.PageId == page.Id && made.UndoneAt == null);

    /// <summary>Brings a writer up to date with their pages. One who has none left is forgotten.</summary>
    public void Recount(string? writerId)
    {
        db.SaveChanges();
        if (writerId is null || db.Writers.Find(writerId) is not { } writer)
        {
            return;
        }

        var statuses = db.Pages.Where(page => page.WriterId == writerId).Select(page => page.Status).ToList();
        writer.IsComplete = statuses.Count(status => status == PageStatus.Accepted) == writer.PageCount;
        if (statuses.Count == 0)
        {
            db.Remove(writer);
        }

        db.SaveChanges();
    }

    public Writer EnsureWriter(Page page, string writerId, int variant)
    {
        var designId = page.DesignId ?? throw new InvalidOperationException("Only a known page can have a writer.");
        return db.Writers.Find(writerId) ?? db.Add(new Writer
        {
            Id = writerId,
            DesignId = designId,
            Variant = variant,
            PageCount = station.Designs.Get(designId).PagesOf(variant).Count(),
            IsSynthetic = db.Scans.Any(scan => scan.Id == page.ScanId && scan.Batch.Kind == BatchKind.Demo),
        }).Entity;
    }

    public void MarkDuplicate(Page page, Page held)
    {
        var source = db.Scans.Where(scan => scan.Id == held.ScanId).Select(scan => scan.Source).Single();
        page.Reason = $"duplicate: this sheet is held from {Path.GetFileName(source)}, frame {held.Frame}";
        var formerWriter = page.WriterId;
        (page.Status, page.DuplicateOf, page.WriterId) = (PageStatus.Duplicate, held.Id, held.WriterId);
        DropContent(page);
        Recount(formerWriter);
    }

    /// <summary>
    /// A sheet that went through the feeder twice is held as soon as its first scan waits for a writer.
    /// </summary>
    private bool IsHeld(Page page, string batchId) => page.Status == PageStatus.Accepted
        || (page.Status == PageStatus.Waiting
            && db.Scans.Any(scan => scan.Id == page.ScanId && scan.BatchId == batchId));

    /// <summary>
    /// Of two scans of a sheet the first is kept, unless the second shows cells that the first has cut off, and nobody
    /// has decided anything about the first.
    /// </summary>
    private void KeepBetter(Page page, Page held)
    {
        int FlawsOf(Page scan) => db.Samples.Count(sample => sample.PageId == scan.Id && sample.Flaw != null);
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
        // With too little ink to compare, the tick boxes must agree.
        var isSame = (page.Fingerprint, held.Fingerprint) is (null, null)
            ? AnswersOf(page).SequenceEqual(AnswersOf(held))
            : IsSameInk(page.Fingerprint, held.Fingerprint);
        if (isSame)
        {
            KeepBetter(page, held);
            return;
        }

        page.Status = PageStatus.Review;
        page.Reason = $"page held already: {held.WriterId} has a page {held.Number} with other writing. " +
            "If the form was photocopied, give this page to a new writer in review; " +
            "or replace the other, or set this aside";
    }

    private List<string?> AnswersOf(Page page) =>
    [
        .. db.Answers.Where(answer => answer.PageId == page.Id)
            .OrderBy(answer => answer.Field)
            .Select(answer => answer.ReadValue),
    ];

    private static bool IsSameInk(byte[]? first, byte[]? second) =>
        first is not null && second is not null && InkFingerprint.Likeness(first, second) >= InkFingerprint.SameSheet;

    /// <summary>Other pages that show the same handwriting. Two different codes are always two sheets.</summary>
    public List<Page> SameSheetAs(Page page)
    {
        if (page.Fingerprint is null)
        {
            return [];
        }

        var versions = db.Designs
            .Where(design => db.Designs.Any(own => own.Id == page.DesignId && own.Name == design.Name))
            .Select(design => design.Id);
        var alike = db.Pages.Where(other =>
            versions.Contains(other.DesignId) && other.Variant == page.Variant && other.Number == page.Number);
        var rivals = page.Serial is null
            ? alike
            : alike.Where(other => other.Serial == null).Concat(alike.Where(other => other.Serial == page.Serial));
        return
        [
            .. rivals.Select(other => new { other.Id, other.Fingerprint }).ToList()
                .Where(other => other.Id != page.Id && IsSameInk(page.Fingerprint, other.Fingerprint))
                .Select(other => db.Pages.Find(other.Id)!),
        ];
    }

    private void DropContent(Page page)
    {
        db.Samples.Where(sample => sample.PageId == page.Id).ExecuteDelete();
        db.RemoveRange(db.Answers.Where(answer => answer.PageId == page.Id));
        db.SaveChanges();
    }
}
