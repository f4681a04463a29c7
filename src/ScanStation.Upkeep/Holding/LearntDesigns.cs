using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Store.Designs;
using ScanStation.Store.Gating;
using ScanStation.Upkeep.Checking;

namespace ScanStation.Upkeep.Holding;

/// <summary>Designs and drafts. One that was learnt from a single filled sheet may show its writer's hand.</summary>
internal sealed class LearntDesigns(Station station) : IHolder
{
    private const int MostWitnesses = 3;

    public IEnumerable<string> PathsToBackUp(StationDb snapshot) => snapshot.Designs.AsNoTracking().ToList()
        .SelectMany(StoredBlanks.PathsOf);

    public IEnumerable<string> FindTraces(Clearance clearance)
    {
        using var db = station.OpenDb();
        return Unwiped(db).ConvertAll(design => station.PathOf($"designs/{design.Id}"));
    }

    public void EraseTraces(Clearance clearance, ICollection<Message> notes)
    {
        using var db = station.OpenDb();
        Unwiped(db).ForEach(design => Wipe(db, design, notes));
        var drafts = new Drafts(station);
        foreach (var (id, draft) in drafts.All())
        {
            if (IsFromWithdrawn(db, draft.Name, draft.Pages.Select(page => page.Paper), Drafts.StartOf(id))
                && !IsWiped(db, [.. draft.Pages.Select((_, i) => drafts.BlankPng(id, i))]))
            {
                drafts.Discard(id);
                notes.Add(Say.DraftErased(draft.Name));
            }
        }
    }

    private static bool IsFromWithdrawn(StationDb db, string name, IEnumerable<DesignPage> pages, DateTime learntAt)
    {
        var sources = pages.Where(page => page.IsFromFilledScan).Select(page => page.SourceFingerprint).ToList();
        return sources.Exists(source => source is not null)
            ? sources.Exists(source => Withdrawal.CoversSheet(db.Connection, serial: null, source))
            : sources.Count > 0
                && db.Withdrawals.Find(Withdrawal.IdOf(Withdrawal.NameOfDesigns(name)))?.MadeAt > learntAt;
    }

    /// <summary>An edited version has the blanks of the one that it came from.</summary>
    private static bool IsWiped(StationDb db, List<byte[]> blanks)
    {
        var digest = StoredBlanks.DigestOf(blanks);
        return db.Designs.Any(design => design.WipedDigest == digest);
    }

    private List<StoredDesign> Unwiped(StationDb db) => db.Designs.ToList().FindAll(design =>
        IsFromWithdrawn(db, design.Name, station.Designs.Get(design.Id).Pages, design.CreatedAt)
        && StoredBlanks.Read(design, station.Folder) is { } blanks
        && !IsWiped(db, blanks));

    private void Wipe(StationDb db, StoredDesign design, ICollection<Message> notes)
    {
        var previews = new DirectoryInfo(station.PathOf($"imports/{design.Id}"));
        Array.ForEach(previews.Exists ? previews.GetFiles("*.png") : [], preview => HeldFiles.Delete(preview.FullName));
        var hasLostPrint = false;
        foreach (var page in station.Designs.Get(design.Id).Pages.Where(page => page.IsFromFilledScan))
        {
            var known = station.Designs.FindPage(design.Id, page.Variant, page.Page)!;
            var witnesses = OtherSheets(db, known).Take(MostWitnesses).ToList();
            var blank = BlankWiper.Wipe(known, witnesses).ToPng();
            DurableFile.Write(station.PathOf(DesignLibrary.BlankPath(design.Id, page)), file => file.Write(blank));
            hasLostPrint |= witnesses.Count == 0;
        }

        if (hasLostPrint && !design.IsRetired)
        {
            design.IsRetired = true;
            notes.Add(Say.DesignRetired(design.Name));
        }

        design.WipedDigest = StoredBlanks.DigestOf(StoredBlanks.Read(design, station.Folder)!);
        db.SaveChanges();
        station.Designs.Reload(design.Id);
    }

    private IEnumerable<GreyImage> OtherSheets(StationDb db, KnownPage known)
    {
        var versions = db.Designs.Where(design => design.Name == known.Design.Name).Select(design => design.Id);
        var pages = db.Pages.AsNoTracking().Include(page => page.Scan)
            .Where(page => versions.Contains(page.DesignId!) && page.Status == PageStatus.Accepted && !page.IsWithdrawn)
            .Where(page => page.Variant == known.Page.Variant && page.Number == known.Page.Page && !page.IsDamaged);
        foreach (var page in pages.ToList().Where(page => File.Exists(station.PathOf(page.Scan.Original))))
        {
            using var scan = Originals.Decode(station, page.Scan.Original, page.Frame);
            if (BlankWiper.Flatten(scan, known) is { } flat)
            {
                yield return flat;
            }
        }
    }
}
