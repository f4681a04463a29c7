using ScanStation.Forms.Finding;
using ScanStation.Intake;
using ScanStation.Intake.Reading;
using ScanStation.Intake.Recording;
using ScanStation.Store.Decisions;
using ScanStation.Store.Designs;
using ScanStation.Store.Gating;
using ScanStation.Upkeep.Checking;

namespace ScanStation.Upkeep.Merging;

/// <summary>
/// Brings one page of another station over, in one transaction. It passes the assigner as a fresh scan would, so a
/// sheet that both stations hold becomes a duplicate, and other writing under the same serial goes to review.
/// </summary>
internal sealed class PageMerger(Station station, OtherStation other, MergeResult result)
{
    private readonly Rederiver rederiver = new(station);
    private readonly ILookup<string, Decision> decisions = other.Db.Decisions.ToLookup(made => made.PageId);

    public void Merge(Page theirs)
    {
        using var db = station.OpenDb();
        var isNew = !db.Pages.Any(page => page.Id == theirs.Id);
        if (!isNew && theirs.WriterId is { } writerId && Withdrawal.Covers(db.Connection, writerId))
        {
            return;
        }

        var draft = isNew ? Fetch(theirs) : null;
        using var transaction = db.Database.BeginTransaction();
        var assigner = new PageAssigner(station, db.Connection);
        if (draft is not null)
        {
            Add(db, assigner, theirs, draft);
        }

        var hasChanged = Reconcile(db, assigner, theirs, Ours(db, theirs.Id)!, isNew);
        var ours = Ours(db, theirs.Id)!;
        transaction.Commit();
        if (isNew || hasChanged)
        {
            PageRecorder.Tidy(station, db.Connection, ours);
            rederiver.MendCrops(new[] { ours.Id, ours.DuplicateOf }.OfType<string>());
        }

        result.Pages += isNew ? 1 : 0;
        result.Duplicates += isNew && ours.Status == PageStatus.Duplicate ? 1 : 0;
        result.Review += isNew && ours.Status == PageStatus.Review ? 1 : 0;
    }

    private static Page? Ours(StationDb db, string? pageId) => PageRows.Find(db.Connection, pageId);

    /// <summary>Reads a page's records, and copies its files.</summary>
    private PageDraft Fetch(Page theirs)
    {
        var page = other.Db.Pages.Include(page => page.Answers).Single(page => page.Id == theirs.Id);
        var samples = other.Db.Samples.AsSplitQuery()
            .Include(sample => sample.Segments).Include(sample => sample.Ligatures)
            .Where(sample => sample.PageId == theirs.Id)
            .OrderBy(sample => sample.Position)
            .ToList();
        var crops = samples.SelectMany(sample => new[] { sample.Image, sample.Ink });
        foreach (var path in crops.Append(page.Thumbnail).OfType<string>())
        {
            StoredFile.Copy(other.Folder, station.Folder, path);
        }

        // What the other station learnt is no part of its pages.
        samples.FindAll(sample => sample.PeerLead is not null)
            .ForEach(sample => SampleVerdict.Renew(sample, peers: null));
        page.WriterId = null;
        page.Status = page.Status == PageStatus.Accepted ? PageStatus.Review : page.Status;
        return new PageDraft(page, samples);
    }

    private void Add(StationDb db, PageAssigner assigner, Page theirs, PageDraft draft)
    {
        var page = assigner.Put(draft);
        if (page.Status == PageStatus.Duplicate)
        {
            page.WriterId = Ours(db, page.DuplicateOf)?.WriterId;
            PageRows.Save(db.Connection, page);
        }
        else if (page.Status != PageStatus.Blank && SameFrame(db, theirs) is { } twin)
        {
            assigner.MarkDuplicate(page, twin);
        }
        else
        {
            Settle(db, assigner, theirs, page);
        }
    }

    /// <summary>Our own reading of the same frame of the same bytes, if that is another page.</summary>
    private static Page? SameFrame(StationDb db, Page theirs) => PageRows
        .Where(db.Connection, "Sha256 = $1 AND Frame = $2", theirs.Scan.Sha256, theirs.Frame)
        .Find(page => page.Id != theirs.Id && page.Status != PageStatus.Duplicate);

    /// <summary>Gives our page the standing that theirs has, as far as what we hold allows.</summary>
    private void Settle(StationDb db, PageAssigner assigner, Page theirs, Page page)
    {
        var held = new Rescans(station, db.Connection).Of(page).Find(IsAccepted);
        page.DuplicateOf = held?.Id ?? page.DuplicateOf;
        if (held is not null && page.Status != PageStatus.Discarded)
        {
            assigner.TakeRescan(page, held);
        }
        else if (theirs.WriterId is { } theirId)
        {
            var writer = other.Db.Writers.Single(writer => writer.Id == theirId);
            var writerId = OurNameFor(db, theirId, page);
            if (!db.Writers.Any(known => known.Id == writerId))
            {
                db.Add(writer);
                db.SaveChanges();
            }

            assigner.SetWriter(page, writerId, writer.Variant);
            if (IsAccepted(theirs) && assigner.HeldPage(writerId, page.Number, page.Id) is null)
            {
                assigner.Accept(page);
            }
            else if (IsAccepted(theirs))
            {
                assigner.Give(page, writerId, writer.Variant);
            }

            assigner.Recount(writerId);
        }
    }

    /// <summary>
    /// A form without a code that both stations scanned has a name at each. Any shared sheet links them.
    /// </summary>
    private string OurNameFor(StationDb db, string theirId, Page page) => other.Db.Pages
        .Where(sheet => sheet.WriterId == theirId && sheet.Status == PageStatus.Accepted && sheet.Id != page.Id)
        .ToList()
        .Where(sheet => Ours(db, sheet.Id) is null or { Status: PageStatus.Duplicate })
        .SelectMany(new Rescans(station, db.Connection).Of)
        .FirstOrDefault(IsAccepted)?.WriterId ?? theirId;

    /// <summary>
    /// Applies what people decided there to the page that holds the sheet here. True if anything changed.
    /// </summary>
    private bool Reconcile(StationDb db, PageAssigner assigner, Page theirs, Page ours, bool isNew)
    {
        var isRepeat = ours.Status == PageStatus.Duplicate && theirs.Status != PageStatus.Duplicate;
        var holder = (isRepeat ? Ours(db, ours.DuplicateOf) : null) ?? ours;
        if (holder.Reason?.Kind == ReasonKind.Withdrawn)
        {
            return false;
        }

        var isSamePicture = holder == ours || holder.Id == SameFrame(db, theirs)?.Id;
        var placing = PlacingOf(db, holder);
        var edit = EditBetween(theirs, holder);
        var changed = DecisionMerger.Merge(db, decisions[theirs.Id], ours, holder, isSamePicture, edit, result);
        if (isNew && holder == ours)
        {
            // Its samples came with those decisions applied.
            return false;
        }

        var after = PageDecisions.Of(db, holder.Id);
        var isSettledThere = IsAccepted(theirs) && holder is { Status: PageStatus.Review, WriterId: null };
        if (isSamePicture && (isSettledThere || PlacingOf(db, holder) != placing))
        {
            Restand(db, assigner, theirs, holder, after);
            return true;
        }

        db.Answers.Where(answer => answer.PageId == holder.Id).ToList().ForEach(after.ApplyTo);
        db.SaveChanges();
        if (changed.Exists(made => made.Kind == DecisionKind.Ink && made.PageId == holder.Id))
        {
            // Cutting the page again applies every decision.
            Rederiver.SpoilInk(db, holder.Id, changed.ConvertAll(made => made.Subject));
            return true;
        }

        var cells = changed.Select(made => made.Subject).ToList();
        db.Samples.Where(sample => sample.PageId == holder.Id && cells.Contains(sample.Cell))
            .Select(sample => sample.Id)
            .ToList()
            .ForEach(sampleId => rederiver.Relabel(db, sampleId));
        return false;
    }

    /// <summary>Reads our page again as what the other station has found or decided it to be.</summary>
    private void Restand(StationDb db, PageAssigner assigner, Page theirs, Page page, PageDecisions inForce)
    {
        var formerWriter = page.WriterId;
        if (inForce.IsSetAside)
        {
            assigner.Discard(page);
        }
        else if (IsAccepted(theirs) && theirs is { DesignId: { } design, Variant: { } variant, Number: { } number })
        {
            var current = new DesignVersions(station).CurrentOf(design);
            var placing = new PageAssignment(current, variant, number, theirs.WriterId!, inForce.Assignment?.Squares);
            var draft = rederiver.Read(page, inForce, placing);
            draft.Page.Serial = theirs.Serial;
            Settle(db, assigner, theirs, assigner.Put(draft));
        }
        else
        {
            assigner.Record(rederiver.Read(page, inForce), page.Scan);
        }

        assigner.Recount(formerWriter);
    }

    private PageEdit? EditBetween(Page theirs, Page ours) =>
        theirs.DesignId != ours.DesignId && (theirs.Variant, theirs.Number) == (ours.Variant, ours.Number)
            && station.Designs.PageOf(theirs) is { } before && station.Designs.PageOf(ours) is { } after
            ? new PageEdit(before.Page, after.Page)
            : null;

    /// <summary>The id of the decision in force on what the page is.</summary>
    private static string? PlacingOf(StationDb db, Page page) => db.Decisions
        .Where(made => made.PageId == page.Id && made.Kind == DecisionKind.Page && made.UndoneAt == null)
        .OrderByDescending(made => made.Sequence)
        .FirstOrDefault()?.Id;

    private static bool IsAccepted(Page page) => page.Status == PageStatus.Accepted;
}
