using Microsoft.EntityFrameworkCore;
using ScanStation.Intake;
using ScanStation.Store;
using ScanStation.Store.Designs;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
using ScanStation.Upkeep.Checking;
using ScanStation.Upkeep.Merging;

namespace ScanStation.Upkeep;

/// <summary>
/// Joins another station's designs, scans, pages and decisions to this one. A merge that was stopped goes on.
/// </summary>
internal sealed class Merge(Station station, OtherStation other, Action<string>? report, CancellationToken cancellation)
{
    private readonly MergeResult result = new();

    public static MergeResult Run(
        Station station, string folder, Action<string>? report = null, CancellationToken cancellation = default)
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (!File.Exists(Path.Combine(root, Station.DatabaseName)))
        {
            throw new StationException($"{root} is not a station's folder: it has no {Station.DatabaseName}.");
        }

        if (Path.GetRelativePath(station.Folder, root) == ".")
        {
            throw new StationException($"{root} is this station. Name the other one, and this one with --data.");
        }

        using var turn = FileLock.Take(station, WriterWithdrawal.LockName, cancellation);
        using var other = new OtherStation(root, station.PathOf("merging"));
        return new Merge(station, other, report, cancellation).Run();
    }

    private MergeResult Run()
    {
        using var db = station.OpenDb();
        db.Database.OpenConnection();
        var writersBefore = db.Writers.Select(writer => writer.Id).ToList();
        AddWithdrawals(db);
        AddDesigns(db);
        AddPages(db);

        // This also erases those who withdrew here, but came again in a file with other writers' pages.
        var writerIds = db.Writers.Select(writer => writer.Id).ToList();
        foreach (var writerId in writerIds.Where(id => Withdrawal.Covers(db.Connection, id)))
        {
            WriterWithdrawal.RunLocked(station, writerId, cancellation);
            result.Withdrawn += writersBefore.Contains(writerId) ? 1 : 0;
        }

        Learner.CallLigatures(station);
        result.Writers = db.Writers.Select(writer => writer.Id).ToList().Except(writersBefore).Count();
        return result;
    }

    private void AddWithdrawals(StationDb db)
    {
        var held = db.Withdrawals.Select(withdrawal => withdrawal.Id).ToHashSet();
        db.AddRange(other.Db.Withdrawals.ToList().Where(withdrawal => !held.Contains(withdrawal.Id))
            .Select(withdrawal => new Withdrawal { Id = withdrawal.Id, MadeAt = withdrawal.MadeAt }));
        db.SaveChanges();
    }

    private void AddDesigns(StationDb db)
    {
        foreach (var design in other.Db.Designs.ToList().Where(design => db.Designs.Find(design.Id) is null))
        {
            if (!StoredBlanks.AreIntact(design, other.Folder))
            {
                throw new StationException(
                    $"A blank page of the design '{design.Name}' in {other.Folder} is damaged. Run 'verify' there.");
            }

            StoredBlanks.PathsOf(design).ForEach(path => StoredFile.Copy(other.Folder, station.Folder, path));
            StoredFile.Copy(other.Folder, station.Folder, DesignLibrary.WordingPath(design.Id));
            db.Add(design);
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
            result.Notes.Add($"Batches that the other station is still reading wait for a later merge: {open}.");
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
            report?.Invoke($"Merging page {i + 1} of {pages.Count}");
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
        var isWithdrawn = written.TrueForAll(page => page.WriterId is { } id
            ? Withdrawal.Covers(db.Connection, id)
            : Withdrawal.Covers(db.Connection, scan.Sha256));
        if (isWithdrawn && written.Count > 0)
        {
            return false;
        }

        var kept = new KeptOriginal(scan.Original, scan.Sha256);
        if (!Originals.IsIntact(station, kept))
        {
            if (!Originals.IsIntact(station, kept with { Path = Path.Combine(other.Folder, kept.Path) }))
            {
                result.Problems.Add($"The other station's copy of {scan.Source} is damaged. Run 'verify' there.");
                return false;
            }

            StoredFile.Copy(other.Folder, station.Folder, kept.Path);
        }

        // No batch of another station is ever taken up again here.
        scan.Batch.State = BatchState.Finished;
        scan.CopyOf = db.Scans.Where(held => held.Sha256 == scan.Sha256 && held.CopyOf == null)
            .Select(held => held.Id).FirstOrDefault();
        var hasBatch = db.Batches.Any(batch => batch.Id == scan.BatchId);
        db.Entry(scan.Batch).State = hasBatch ? EntityState.Unchanged : EntityState.Added;
        db.Entry(scan).State = EntityState.Added;
        db.SaveChanges();
        db.ChangeTracker.Clear();
        return true;
    }
}
