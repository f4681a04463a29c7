using ScanStation.Forms;
using ScanStation.Intake;
using ScanStation.Intake.Reading;
using ScanStation.Intake.Recording;
using ScanStation.Store.Decisions;

namespace ScanStation.Review;

/// <summary>What a person says a scan is.</summary>
/// <param name="WriterId">A writer of that design, or a serial that was printed; null for a new writer.</param>
/// <param name="Squares">Where the page's landmarks are in the scan, in their order; null to find them.</param>
/// <param name="Replace">Whether to set aside the page of this number that the writer already has.</param>
internal sealed record PageChoice(
    string DesignId, int Variant, int Page, string? WriterId,
    IReadOnlyList<PixelPoint>? Squares = null, bool Replace = false);

/// <summary>Takes people's decisions about whole pages.</summary>
internal sealed class PageDesk(Station station, Signature? by = null)
{
    /// <summary>
    /// Accepts a page as a person names it, damaged or not. The rest of its form may follow by their order.
    /// </summary>
    public Decision Assign(string pageId, PageChoice choice)
    {
        using var db = station.OpenDb();
        var before = Load(db, pageId);
        var writerId = choice.WriterId ?? $"W{Serial.Of(pageId, length: 10)}";
        var isSamePage =
            (before.DesignId, before.Variant, before.Number) == (choice.DesignId, choice.Variant, choice.Page);
        var earlier = PageDecisions.Of(db, pageId);
        var squares = choice.Squares ?? (isSamePage ? earlier.Assignment?.Squares : null);
        var assignment = new PageAssignment(choice.DesignId, choice.Variant, choice.Page, writerId, squares);
        Check(db, before, assignment, choice);

        var isCut = isSamePage && choice.Squares is null && before.Status != PageStatus.Duplicate;
        var draft = isCut ? null : Cut(before, assignment, isSamePage ? earlier : PageDecisions.None);
        using var transaction = db.Database.BeginTransaction();
        var assigner = new PageAssigner(station, db.Connection);
        if (choice.Replace && assigner.HeldPage(writerId, choice.Page, exceptId: pageId) is { } held)
        {
            SetAside(db, held, isReplaced: true);
        }

        if (!isSamePage)
        {
            // What was decided about its cells was decided under other prompts.
            db.Decisions.Where(made => made.PageId == pageId && made.UndoneAt == null && made.Kind != DecisionKind.Page)
                .ExecuteUpdate(row => row.SetProperty(made => made.UndoneAt, DateTime.UtcNow));
        }

        var decision = PageDecisions.Add(db, pageId, DecisionKind.Page, "", assignment, by);
        Accept(db, before, draft, assignment);
        transaction.Commit();
        StackSettler.SettleIfEnded(station, before.Scan.BatchId);
        PageRecorder.Tidy(station, db.Connection, Load(db, pageId));
        return decision;
    }

    /// <summary>Says that all of a writer's accepted pages are that one person's.</summary>
    public void VouchFor(string writerId, IReadOnlyCollection<string> seenPageIds)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var pages = PageRows.Where(db.Connection, "WriterId = $1 AND Status = 'accepted'", writerId);
        if (!pages.Select(page => page.Id).ToHashSet().SetEquals(seenPageIds))
        {
            throw new StationException(Say.PagesChangedMeanwhile(writerId));
        }

        foreach (var page in pages.Where(page => PageDecisions.Of(db, page.Id).Assignment is null))
        {
            var assignment = new PageAssignment(page.DesignId!, page.Variant ?? 1, page.Number ?? 1, writerId);
            PageDecisions.Add(db, page.Id, DecisionKind.Page, "", assignment, by);
        }

        transaction.Commit();
    }

    /// <summary>Takes a page out of review, or out of the dataset. Its original is kept.</summary>
    public Decision SetAside(string pageId)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var page = Load(db, pageId);
        var decision = SetAside(db, page, isReplaced: false);
        transaction.Commit();
        StackSettler.SettleIfEnded(station, page.Scan.BatchId);
        return decision;
    }

    /// <summary>Makes the page what the decision before said, or else what the station reads it as.</summary>
    public void Undo(Decision decision)
    {
        using var db = station.OpenDb();
        var before = Load(db, decision.PageId);
        var rest = PageDecisions.Of(db, before.Id, exceptId: decision.Id);
        if (rest.Assignment is { } earlier)
        {
            Check(db, before, earlier, new PageChoice(earlier.DesignId, earlier.Variant, earlier.Page, WriterId: null));
        }

        var draft = rest.IsSetAside ? null
            : rest.Assignment is { } assigned ? Cut(before, assigned, rest)
            : new Rederiver(station).Read(before, rest);
        using (var transaction = db.Database.BeginTransaction())
        {
            var inOrder = StackSettler.InOrder(station, db.Connection, before.Scan.BatchId);
            db.Decisions.Where(made => made.Id == decision.Id)
                .ExecuteUpdate(row => row.SetProperty(made => made.UndoneAt, DateTime.UtcNow));
            if (draft is null)
            {
                Discard(db, before, isReplaced: false);
            }
            else if (rest.Assignment is { } assignment)
            {
                Accept(db, before, draft, assignment);
            }
            else
            {
                new PageAssigner(station, db.Connection).Record(draft, before.Scan);
            }

            StackSettler.Unsettle(station, db.Connection, before.Scan.BatchId, inOrder);
            transaction.Commit();
        }

        StackSettler.SettleIfEnded(station, before.Scan.BatchId);
        PageRecorder.Tidy(station, db.Connection, Load(db, before.Id));
    }

    private static Page Load(StationDb db, string pageId) =>
        PageRows.Find(db.Connection, pageId) ?? throw new StationException(Say.PageGone);

    private void Check(StationDb db, Page page, PageAssignment assignment, PageChoice choice)
    {
        var known = station.Designs.FindPage(assignment.DesignId, assignment.Variant, assignment.Page)
            ?? throw new StationException(Say.NoSuchDesignPage(assignment.Page, assignment.Variant));
        if (assignment.Squares is { } placed && placed.Count != known.Page.Landmarks().Count)
        {
            throw new StationException(known.Page.HasThreeSquares ? Say.PlaceThreeSquares : Say.PlaceFourCorners);
        }

        var ownDesign = db.Writers.Where(writer => writer.Id == assignment.WriterId).Select(writer => writer.DesignId)
            .Concat(db.PrintedForms.Where(form => form.Serial == assignment.WriterId).Select(form => form.DesignId))
            .FirstOrDefault();
        if (ownDesign is null ? choice.WriterId is not null : station.Designs.Get(ownDesign).Name != known.Design.Name)
        {
            throw new StationException(Say.DesignHasNoSuchWriter(known.Design.Name, assignment.WriterId));
        }

        var otherScan = page.Status == PageStatus.Review ? PageRows.Find(db.Connection, page.DuplicateOf) : null;
        if (otherScan is { Status: PageStatus.Accepted, WriterId: { } owner } && owner != assignment.WriterId)
        {
            throw new StationException(Say.SecondScanOfOtherWriter(owner));
        }

        var assigner = new PageAssigner(station, db.Connection);
        if (!choice.Replace && assigner.HeldPage(assignment.WriterId, assignment.Page, page.Id) is not null)
        {
            throw new StationException(Say.WriterHasThatPage(assignment.WriterId, assignment.Page));
        }
    }

    private PageDraft Cut(Page page, PageAssignment assignment, PageDecisions decisions)
    {
        var draft = new Rederiver(station).Read(page, decisions, assignment);
        draft.Page.Serial = page.Serial;
        return draft.Page.DesignId is not null
            ? draft
            : throw new StationException(Say.WithStop(draft.Page.Reason?.ToMessage()));
    }

    private void Accept(StationDb db, Page before, PageDraft? draft, PageAssignment assignment)
    {
        var assigner = new PageAssigner(station, db.Connection);
        var page = draft is null ? Load(db, before.Id) : assigner.Put(draft);
        assigner.SetWriter(page, assignment.WriterId, assignment.Variant);
        assigner.Accept(page);
        assigner.Recount(before.WriterId);
    }

    private Decision SetAside(StationDb db, Page page, bool isReplaced)
    {
        Discard(db, page, isReplaced);
        return PageDecisions.Add<PageAssignment?>(db, page.Id, DecisionKind.Page, "", null, by);
    }

    private void Discard(StationDb db, Page page, bool isReplaced) =>
        new PageAssigner(station, db.Connection).Discard(Load(db, page.Id), isReplaced);
}
