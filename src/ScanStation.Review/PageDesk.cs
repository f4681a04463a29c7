using ScanStation.Forms;
using ScanStation.Intake;
using ScanStation.Intake.Reading;
using ScanStation.Intake.Recording;
using ScanStation.Review.Showing;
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
        var draft = isCut ? null : Cut(db, before, assignment);
        using var transaction = db.Database.BeginTransaction();
        var assigner = new PageAssigner(station, db.Connection);
        var signature = by;
        if (choice.Replace && assigner.HeldPage(writerId, choice.Page, exceptId: pageId) is { } held)
        {
            // The two decisions are undone together.
            signature = new Signature(by?.Reviewer, Screen: $"{Guid.NewGuid():N}");
            Discard(db, held, isReplaced: true);
            PageDecisions.Add<PageAssignment?>(db, held.Id, DecisionKind.Page, "", null, signature);
        }

        var decision = PageDecisions.Add(db, pageId, DecisionKind.Page, "", assignment, signature);
        Accept(db, before, draft, assignment);
        transaction.Commit();
        StackSettler.SettleIfEnded(station, before.Scan.BatchId);
        PageRecorder.Tidy(station, db.Connection, Load(db, pageId));
        return decision;
    }

    /// <summary>Gives a page and the one that it has changed places with each to the other's writer.</summary>
    public void Exchange(string pageId)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var page = Load(db, pageId);
        var rival = PageView.RivalOf(db.Connection, page) ?? throw new StationException(Say.NoExchange);
        var together = new Signature(by?.Reviewer, Screen: $"{Guid.NewGuid():N}");
        foreach (var (own, other) in new[] { (page, rival), (rival, page) })
        {
            var assignment = new PageAssignment(own.DesignId!, own.Variant ?? 1, own.Number ?? 1, other.WriterId!);
            PageDecisions.Add(db, own.Id, DecisionKind.Page, "", assignment, together);
            Accept(db, own, draft: null, assignment);
        }

        transaction.Commit();
    }

    /// <summary>Says whether two forms are one person's.</summary>
    public Decision Link(string writerId, string otherId, bool isSame = true)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        Page FirstPageOf(string id) =>
            PageRows.Where(db.Connection, "WriterId = $1 AND Status = 'accepted' ORDER BY Number", id).FirstOrDefault()
            ?? throw new StationException(Say.NoSuchWriter(id));

        var (page, other) = (FirstPageOf(writerId), FirstPageOf(otherId));
        if (page.Id == other.Id)
        {
            throw new StationException(Say.LinkNeedsTwo);
        }

        var link = new PersonDecision(otherId, isSame);
        var decision = PageDecisions.Add(db, page.Id, DecisionKind.Person, People.Subject, link, by);
        var people = People.Read(db.Connection);
        if (!isSame && people.Of(writerId) == people.Of(otherId))
        {
            var links = people.LinksOf(writerId).Select(pair => $"{pair.One} {pair.Other}");
            throw new StationException(Say.LinkedThroughOthers(writerId, otherId, Message.List(links)));
        }

        transaction.Commit();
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
        Discard(db, page, isReplaced: false);
        var decision = PageDecisions.Add<PageAssignment?>(db, page.Id, DecisionKind.Page, "", null, by);
        transaction.Commit();
        StackSettler.SettleIfEnded(station, page.Scan.BatchId);
        return decision;
    }

    /// <summary>Makes each page what the decision before said, or else what the station reads it as.</summary>
    /// <param name="together">In the order in which they were made.</param>
    public void Undo(List<Decision> together)
    {
        using var db = station.OpenDb();
        var undoings = together.ConvertAll(made => Prepare(db, made));
        using (var transaction = db.Database.BeginTransaction())
        {
            // A page that replaced another must be out of the way before that one comes back.
            undoings.Skip(1).ToList().ForEach(later => Discard(db, later.Page, isReplaced: false));
            undoings.ForEach(undoing => Undo(db, undoing));
            undoings.ForEach(undoing => HandChecks.ProposeAgain(station, db.Connection, undoing.Page));
            transaction.Commit();
        }

        undoings.ForEach(undoing => PageRecorder.Tidy(station, db.Connection, Load(db, undoing.Page.Id)));
    }

    private Undoing Prepare(StationDb db, Decision made)
    {
        var page = Load(db, made.PageId);
        var rest = PageDecisions.Of(db, page.Id, exceptId: made.Id);
        var draft = rest.IsSetAside ? null
            : rest.Assignment is { } assigned ? Cut(db, page, assigned)
            : Recognise(db, page);
        return new Undoing(made.Id, page, rest.Assignment, draft);
    }

    private void Undo(StationDb db, Undoing undoing)
    {
        var (id, before, assignment, draft) = undoing;
        var inOrder = StackSettler.InOrder(station, db.Connection, before.Scan.BatchId);
        db.Decisions.Where(made => made.Id == id)
            .ExecuteUpdate(row => row.SetProperty(made => made.UndoneAt, DateTime.UtcNow));
        if (draft is null)
        {
            Discard(db, before, isReplaced: false);
        }
        else if (assignment is var (designId, variant, number, _, _))
        {
            Check(db, before, assignment, new PageChoice(designId, variant, number, WriterId: null));
            Accept(db, before, draft, assignment);
        }
        else
        {
            PageDecisions.Switch(db, before, draft.Page.PrintedPage);
            new PageAssigner(station, db.Connection).Record(draft, before.Scan);
        }

        StackSettler.Unsettle(station, db.Connection, before.Scan.BatchId, inOrder);
        StackSettler.SettleIfEnded(station, db.Connection, before.Scan.BatchId);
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

    /// <summary>Which decisions hold depends on the page that it turns out to be.</summary>
    private PageDraft Recognise(StationDb db, Page page)
    {
        var rederiver = new Rederiver(station);
        var draft = rederiver.Read(page, PageDecisions.Of(db, page.Id));
        return draft.Page.PrintedPage is not { } found || found == page.PrintedPage
            ? draft
            : rederiver.Read(page, PageDecisions.As(db, page, found));
    }

    private PageDraft Cut(StationDb db, Page page, PageAssignment assignment)
    {
        var decisions =
            PageDecisions.As(db, page, Page.NameOf(assignment.DesignId, assignment.Variant, assignment.Page));
        var draft = new Rederiver(station).Read(page, decisions, assignment);
        (draft.Page.Serial, draft.Page.HandRival) = (page.Serial, page.HandRival);
        return draft.Page.DesignId is not null
            ? draft
            : throw new StationException(Say.WithStop(draft.Page.Reason?.ToMessage()));
    }

    private void Accept(StationDb db, Page before, PageDraft? draft, PageAssignment assignment)
    {
        var assigner = new PageAssigner(station, db.Connection);
        var page = draft is null ? Load(db, before.Id) : assigner.Put(draft);
        PageDecisions.Switch(db, before, page.PrintedPage);
        assigner.SetWriter(page, assignment.WriterId, assignment.Variant);
        assigner.Accept(page);
        assigner.Recount(before.WriterId);
    }

    private void Discard(StationDb db, Page page, bool isReplaced) =>
        new PageAssigner(station, db.Connection).Discard(Load(db, page.Id), isReplaced);

    /// <param name="Draft">Null where the page stays set aside.</param>
    private sealed record Undoing(string DecisionId, Page Page, PageAssignment? Assignment, PageDraft? Draft);
}
