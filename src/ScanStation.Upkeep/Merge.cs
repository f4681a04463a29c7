using ScanStation.Dataset;
using ScanStation.Intake;
using ScanStation.Intake.Reading;
using ScanStation.Store.Gating;
using ScanStation.Upkeep.Checking;
using ScanStation.Upkeep.Holding;
using ScanStation.Upkeep.Merging;
using ScanStation.Upkeep.Withdrawing;

namespace ScanStation.Upkeep;

/// <summary>
/// Joins another station's designs, scans, pages and decisions to this one. A merge that was stopped goes on.
/// </summary>
internal sealed class Merge(
    Station station, OtherStation other, Action<Message>? report, CancellationToken cancellation)
{
    private readonly MergeResult result = new();

    public static MergeResult Run(
        Station station, string folder, Action<Message>? report = null, CancellationToken cancellation = default)
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (!File.Exists(Path.Combine(root, Station.DatabaseName)))
        {
            throw new StationException(Say.NotAStation(root, Station.DatabaseName));
        }

        if (Path.GetRelativePath(station.Folder, root) == ".")
        {
            throw new StationException(Say.MergeWithItself(root));
        }

        if (File.Exists(Path.Combine(root, $"{Station.DatabaseName}-wal")) && NetworkShare.Holds(root))
        {
            throw new StationException(Say.RunningOnShare(root));
        }

        Station.RefuseUnfinishedBackup(root);
        var startedAt = DateTime.UtcNow;
        var result = RunLocked(station, root, report, cancellation);

        // Pages that came from an older release, or under an older version of their design, must be read again.
        result.Notes.AddRange(new Housekeeping(station).Run(report, cancellation: cancellation).Notes);
        result.Notes.AddRange(new Releases(station).RecallNotes(erasedSince: startedAt));
        return result;
    }

    private static MergeResult RunLocked(
        Station station, string folder, Action<Message>? report, CancellationToken cancellation)
    {
        using var turn = FileLock.Take(station, WriterWithdrawal.LockName, cancellation);
        using var db = station.OpenDb();
        db.Database.OpenConnection();
        var writersBefore = db.Writers.Select(writer => writer.Id).ToList();
        MergeResult result;
        using (var other = new OtherStation(folder, station.PathOf("merging")))
        {
            result = new Merge(station, other, report, cancellation).Run(db);
        }

        // This also erases those who withdrew here, but came again in a file with other writers' pages.
        if (WriterWithdrawal.IsDue(station) || new LearntDesigns(station).FindTraces(Clearance.Read(station)).Any())
        {
            Recovery.FinishAbandoned(station, cancellation: cancellation);
            WriterWithdrawal.Finish(station, result.Notes);
        }

        LigatureCalls.Renew(station);
        var writers = db.Writers.Select(writer => writer.Id).ToList();
        result.Writers = writers.Except(writersBefore).Count();
        result.Withdrawn = writersBefore.Except(writers).Count(id => Withdrawal.Covers(db.Connection, id));
        return result;
    }

    private MergeResult Run(StationDb db)
    {
        WriterWithdrawal.Add(db, other.Db.Withdrawals);
        AddOtherNames(db);

        // A link to a form that was withdrawn here does not come over, but its person withdraws as one.
        WriterWithdrawal.ExtendTo(db, People.Read(other.Db.Connection));
        AddDesigns(db);
        new Corrections(station).Spread();
        AddPages(db);
        return result;
    }

    /// <summary>A form without a code that was withdrawn here may have another name there.</summary>
    private void AddOtherNames(StationDb db)
    {
        var pages = db.Withdrawals.Any() ? PageRows.Where(other.Db.Connection, "WriterId IS NOT NULL") : [];
        foreach (var form in pages.GroupBy(page => page.WriterId!))
        {
            if (WithdrawnSheets.MakeUp(form, page => WithdrawnSheets.Include(db.Connection, page)))
            {
                Withdrawal.Remember(db, form.Key);
            }
        }

        db.SaveChanges();
    }

    private void AddDesigns(StationDb db)
    {
        // A design may have been renamed at either station.
        var designs = other.Db.Designs.ToList();
        var ourNames = designs.ToLookup(theirs => theirs.Name, theirs => db.Designs.Find(theirs.Id)?.Name);
        foreach (var design in designs.Where(design => db.Designs.Find(design.Id) is null))
        {
            if (!StoredBlanks.AreIntact(design, other.Folder))
            {
                throw new StationException(Say.OtherBlankDamaged(design.Name, other.Folder));
            }

            StoredBlanks.PathsOf(design).ForEach(path => StoredFile.Copy(other.Folder, station.Folder, path));
            db.AddRange(other.Db.Documents.Where(one => one.Key == design.Id));
            design.Name = ourNames[design.Name].OfType<string>().FirstOrDefault(design.Name);
            db.Add(design);
        }

        foreach (var theirs in other.Db.Designs.Where(design => design.ConsentStatement != null))
        {
            db.Designs.Find(theirs.Id)!.ConsentStatement ??= theirs.ConsentStatement;
        }

        var printed = db.PrintedForms.Select(form => form.Serial).ToHashSet();
        db.AddRange(other.Db.PrintedForms.ToList()
            .Where(form => !printed.Contains(form.Serial) && !Withdrawal.Covers(db.Connection, form.Serial)));
        db.SaveChanges();
    }

    private void AddPages(StationDb db)
    {
        var open = other.Db.Batches.Count(batch => batch.State == BatchState.Open);
        if (open > 0)
        {
            result.Notes.Add(Say.OpenBatchesWait(open));
        }

        // Duplicates come last, when the pages that they repeat have their writers.
        var pages = other.Db.Pages.Include(page => page.Scan).ThenInclude(scan => scan.Batch)
            .Where(page => page.Scan.Batch.State != BatchState.Open)
            .OrderBy(page => page.Status == PageStatus.Duplicate).ThenBy(page => page.Scan.CopyOf != null)
            .ThenBy(page => page.Scan.BatchId).ThenBy(page => page.Scan.Position).ThenBy(page => page.Frame)
            .ToList();
        var byScan = pages.ToLookup(page => page.ScanId);
        var held = db.Scans.Select(scan => scan.Id).ToHashSet();
        var seen = new HashSet<string>();
        var merger = new PageMerger(station, other, result);
        foreach (var (i, page) in pages.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            report?.Invoke(Say.MergingPage(i + 1, pages.Count));
            if (seen.Add(page.ScanId) && !held.Contains(page.ScanId) && AddScan(db, page.Scan, byScan[page.ScanId]))
            {
                held.Add(page.ScanId);
            }

            if (held.Contains(page.ScanId))
            {
                merger.Merge(page);
            }
        }
    }

    /// <summary>False for a file that stays out.</summary>
    private bool AddScan(StationDb db, ScanFile scan, IEnumerable<Page> pages)
    {
        var written = pages.Where(page => page.Status != PageStatus.Blank).ToList();
        var isWithdrawn = written.TrueForAll(page => WithdrawnSheets.Include(db.Connection, page)
            || (page.WriterId is null && Withdrawal.Covers(db.Connection, scan.Sha256)));
        if (isWithdrawn && written.Count > 0)
        {
            return false;
        }

        var kept = new KeptOriginal(scan.Original, scan.Sha256);
        if (!Originals.IsIntact(station, kept))
        {
            if (!Originals.IsIntact(station, kept with { Path = Path.Combine(other.Folder, kept.Path) }))
            {
                result.Problems.Add(Say.OtherOriginalDamaged(scan.Source));
                return false;
            }

            StoredFile.Copy(other.Folder, station.Folder, kept.Path);
        }

        // No batch of another station is ever taken up again here.
        scan.Batch.State = BatchState.Finished;
        scan.CopyOf = db.Scans.Where(held => held.Sha256 == scan.Sha256 && held.CopyOf == null)
            .Select(held => held.Id).FirstOrDefault();
        using var transaction = db.Database.BeginTransaction();
        if (!db.Batches.Any(batch => batch.Id == scan.BatchId))
        {
            BatchRows.Save(db.Connection, scan.Batch);
        }

        ScanRows.Insert(db.Connection, scan);
        transaction.Commit();
        return true;
    }
}
