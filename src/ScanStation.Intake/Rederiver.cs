using ScanStation.Forms;
using ScanStation.Imaging;
using ScanStation.Intake.Reading;
using ScanStation.Intake.Recording;
using ScanStation.Store.Decisions;

namespace ScanStation.Intake;

/// <summary>Derives stored pages and samples again, with people's decisions applied. Safe on any thread.</summary>
internal sealed class Rederiver(Station station)
{
    private readonly Lazy<PageWay> way = new(() => new PageWay(station));

    /// <summary>Cuts again each of these pages that has a missing or altered crop, and returns how many did.</summary>
    public int MendCrops(IEnumerable<string> pageIds)
    {
        var spoilt = pageIds.Where(HasSpoiltCrop).ToList();
        spoilt.ForEach(Recut);
        if (spoilt.Count > 0)
        {
            LigatureCalls.Renew(station);
        }

        return spoilt.Count;
    }

    /// <summary>
    /// Derives a page's thumbnail, crops, answers and samples from its original. What it is stays as it is.
    /// </summary>
    public void Recut(string pageId)
    {
        // Whatever somebody decides about the page meanwhile must be applied too.
        while (!TryRecut(pageId))
        {
        }
    }

    /// <summary>Reads a stored page's frame again, from an original that is checked first.</summary>
    public PageDraft Read(Page page, PageDecisions decisions, PageAssignment? assignment = null)
    {
        CheckOriginal(page.Scan);
        return way.Value.Read(page.Scan, page.Frame, decisions, assignment);
    }

    /// <summary>Segments a sample again from its stored ink. The caller holds a transaction.</summary>
    public void Relabel(StationDb db, string sampleId)
    {
        var sample = db.Samples.AsNoTracking().Single(sample => sample.Id == sampleId);
        Label(sample, PageDecisions.Of(db, sample.PageId));
        Replace(db, [sample]);
        LigatureCalls.CallSample(db.Connection, sample);
    }

    public void Label(Sample sample, PageDecisions decisions)
    {
        if (!DerivedFile.IsIntact(station, sample.Ink, sample.InkChecksum))
        {
            throw new StationException(Say.InkFileDamaged(station.PathOf(sample.Ink)));
        }

        SampleLabeller.Label(station, sample, ImageFile.ReadGrey(station.PathOf(sample.Ink)), decisions);
    }

    public static void Replace(StationDb db, IReadOnlyList<Sample> samples)
    {
        var ids = samples.Select(sample => sample.Id).ToList();
        db.Samples.Where(sample => ids.Contains(sample.Id)).ExecuteDelete();
        SampleRows.Insert(db.Connection, samples);
    }

    /// <summary>
    /// Marks some cells' ink as out of date. Nothing exports it until <see cref="MendCrops"/> has run.
    /// </summary>
    public static void SpoilInk(StationDb db, string pageId, List<string> cells) => db.Samples
        .Where(sample => sample.PageId == pageId && cells.Contains(sample.Cell))
        .ExecuteUpdate(row => row.SetProperty(sample => sample.InkChecksum, 0));

    public void CheckOriginal(ScanFile scan)
    {
        if (!Originals.IsIntact(station, new KeptOriginal(scan.Original, scan.Sha256)))
        {
            throw new StationException(Say.OriginalDamaged(scan.Source));
        }
    }

    private bool TryRecut(string pageId)
    {
        using var db = station.OpenDb();
        var page = db.Pages.AsNoTracking().Include(page => page.Scan).SingleOrDefault(page => page.Id == pageId)
            ?? throw new StationException(Say.NamedPageGone(pageId));
        var decisions = PageDecisions.Of(db, pageId);
        var draft = Read(page, decisions, LastPlacing(db, page));
        if (page.DesignId is not null && draft.Page.DesignId is null)
        {
            throw new StationException(Say.NotCutAgain(page.Scan.Source, draft.Page.Reason?.ToMessage()));
        }

        using var transaction = db.Database.BeginTransaction();
        var stored = db.Pages.Find(pageId);
        if (stored is null || stored.DesignId != page.DesignId
            || !PageDecisions.Of(db, pageId).Ids.SequenceEqual(decisions.Ids))
        {
            return false;
        }

        var isUncompared = stored is { Status: PageStatus.Duplicate, DesignId: not null } && page.Scan.CopyOf is null
            && stored.ReaderVersion < PageReading.Version;
        if (isUncompared || stored is { DesignId: not null, Status: not PageStatus.Duplicate })
        {
            stored.ReaderVersion = draft.Page.ReaderVersion;
            (stored.Fingerprint, stored.Hand, stored.Notes) =
                (draft.Page.Fingerprint, draft.Page.Hand, draft.Page.Notes);
            db.Entry(draft.Page).CurrentValues.SetValues(stored);
            var assigner = new PageAssigner(station, db.Connection);
            assigner.Put(draft);
            if (isUncompared)
            {
                assigner.CompareAgain(draft.Page);
            }
        }

        transaction.Commit();
        PageRecorder.Tidy(station, db.Connection, stored);
        return true;
    }

    /// <summary>
    /// The page as it is known, with the corners that a person placed, even if it was set aside since.
    /// </summary>
    private static PageAssignment? LastPlacing(StationDb db, Page page)
    {
        var placed = PageDecisions.Of(db, page.Id).All<PageAssignment>(DecisionKind.Page, "")
            .FindLast(made => made is not null);
        return page is { DesignId: { } designId, Variant: { } variant, Number: { } number }
            ? new PageAssignment(designId, variant, number, page.WriterId ?? page.Serial ?? "", placed?.Squares)
            : null;
    }

    private bool HasSpoiltCrop(string pageId)
    {
        using var db = station.OpenDb();
        return db.Samples.AsNoTracking().Where(sample => sample.PageId == pageId).ToList().Exists(sample =>
            !DerivedFile.IsIntact(station, sample.Image, sample.ImageChecksum)
            || !DerivedFile.IsIntact(station, sample.Ink, sample.InkChecksum));
    }
}
