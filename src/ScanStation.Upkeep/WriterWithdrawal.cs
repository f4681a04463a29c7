using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset;
using ScanStation.Dataset.Releasing;
using ScanStation.Intake;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
using ScanStation.Upkeep.Withdrawing;

namespace ScanStation.Upkeep;

/// <param name="OriginalsRewritten">Files that hold other pages too, and were kept again without the writer's.</param>
/// <param name="Notes">What a person should still see to.</param>
internal sealed record WithdrawalResult(
    string Writer, int Pages, int Samples, int OriginalsDeleted, int OriginalsRewritten, IReadOnlyList<string> Notes);

/// <summary>
/// Erases a writer for good. Their records go in one transaction, which also lists the files that must follow, so a
/// withdrawal that is killed has either not begun or can be finished.
/// </summary>
internal static class WriterWithdrawal
{
    /// <summary>Held by whoever deletes originals, or needs them to stay.</summary>
    public const string LockName = "upkeep";

    public static WithdrawalResult Run(Station station, string writerId, CancellationToken cancellation = default)
    {
        using var turn = FileLock.Take(station, LockName, cancellation);
        return RunLocked(station, writerId, cancellation);
    }

    /// <summary>For a caller who holds the lock.</summary>
    public static WithdrawalResult RunLocked(Station station, string writerId, CancellationToken cancellation)
    {
        Recovery.FinishAbandoned(station, cancellation: cancellation);
        using var db = station.OpenDb();
        if (!db.Writers.Any(writer => writer.Id == writerId) && !Withdrawal.Covers(db.Connection, writerId))
        {
            throw new StationException($"This station has no writer {writerId}. 'scanstation writers' lists them.");
        }

        var plan = WithdrawalPlan.Of(station, db, writerId);
        var notes = NotesOn(db, plan);
        var rewritten = plan.Originals.Where(original => original.IsShared)
            .ToDictionary(original => original, original => SharedOriginal.KeepWithout(station, original, notes));
        var samples = EraseRecords(station, writerId, plan, rewritten);
        try
        {
            notes.AddRange(EraseLeftovers(station).Select(Releases.RecallNote));
        }
        catch (Exception error) when (Failures.Explain(error) is { } cause)
        {
            throw new StationException(
                $"The records of {writerId} are erased, but not yet every trace: withdraw again. {cause}", error);
        }

        return new WithdrawalResult(
            writerId, plan.Pages.Count, samples, plan.Originals.Count - rewritten.Count, rewritten.Count, notes);
    }

    public static void FinishInterrupted(Station station)
    {
        using var db = station.OpenDb();
        if (db.Withdrawals.Any(withdrawal => withdrawal.Leftovers != null))
        {
            using var turn = FileLock.Take(station, LockName);
            EraseLeftovers(station);
        }
    }

    private static List<string> NotesOn(StationDb db, WithdrawalPlan plan)
    {
        var batches = plan.Pages.Select(page => page.Scan.BatchId).ToList();
        var ids = plan.Pages.Select(page => page.Id).ToList();
        var unknown = db.Pages.Count(page => batches.Contains(page.Scan.BatchId) && !ids.Contains(page.Id)
            && page.WriterId == null && page.Status == PageStatus.Review);
        List<string> notes = ["The paper, the ingested files, backups and exports made elsewhere are untouched."];
        if (unknown > 0)
        {
            notes.Add($"Pages of the same batches that wait in review without a writer were kept: {unknown}.");
        }

        return notes;
    }

    /// <summary>Returns how many samples went.</summary>
    private static int EraseRecords(
        Station station, string writerId, WithdrawalPlan plan, Dictionary<TouchedOriginal, KeptOriginal> rewritten)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var ids = plan.Pages.Select(page => page.Id).ToList();
        if (!WithdrawalPlan.Of(station, db, writerId).Pages.Select(page => page.Id).SequenceEqual(ids))
        {
            throw new StationException($"The pages of {writerId} changed meanwhile. Nothing was erased; try again.");
        }

        // The plan has loaded pages that are about to be deleted, and some of them made anew.
        db.ChangeTracker.Clear();
        var samples = db.Samples.Count(sample => ids.Contains(sample.PageId));
        db.Pages.Where(page => ids.Contains(page.Id)).ExecuteDelete();
        var leftovers = ids.ConvertAll(Page.FolderOf);
        foreach (var original in plan.Originals)
        {
            leftovers.AddRange(EraseScans(db, original, rewritten.GetValueOrDefault(original)));
        }

        db.Pages.Where(page => page.WriterId == writerId).ExecuteUpdate(row => row.SetProperty(
            page => page.WriterId,
            page => db.Pages.Where(held => held.Id == page.DuplicateOf).Select(held => held.WriterId).First()));
        db.Writers.Where(writer => writer.Id == writerId).ExecuteDelete();
        db.PrintedForms.Where(form => form.Serial == writerId).ExecuteDelete();
        Learner.Forget(db);
        var withdrawal = Remember(db, writerId);
        withdrawal.Leftovers = string.Join('\n', leftovers.Prepend(withdrawal.Leftovers));
        db.SaveChanges();
        db.Batches.Where(batch => batch.State == BatchState.Finished && !db.Scans.Any(scan => scan.BatchId == batch.Id))
            .ExecuteDelete();
        transaction.Commit();
        return samples;
    }

    /// <summary>
    /// Deletes a file's scans, or turns them to its replacement. Returns the paths that nothing names now.
    /// </summary>
    private static List<string> EraseScans(StationDb db, TouchedOriginal original, KeptOriginal? replacement)
    {
        var (path, sha256) = (original.Scans[0].Original, original.Scans[0].Sha256);
        var gone = db.Pages.Where(page => page.Scan.Sha256 == sha256)
            .Where(page => replacement == null || original.Frames.Contains(page.Frame));
        List<string> leftovers = [path, .. gone.Select(page => page.Id).ToList().Select(Page.FolderOf)];
        gone.ExecuteDelete();
        Remember(db, sha256);
        if (replacement is null)
        {
            db.Scans.Where(scan => scan.Sha256 == sha256).ExecuteDelete();
            return leftovers;
        }

        foreach (var scan in db.Scans.Where(scan => scan.Sha256 == sha256).ToList())
        {
            (scan.Original, scan.Sha256) = (replacement.Path, replacement.Sha256);

            // A frame without a page would count as still to be read.
            var held = db.Pages.Where(page => page.ScanId == scan.Id).Select(page => page.Frame).ToList();
            db.AddRange(Enumerable.Range(1, scan.FrameCount).Except(held).Select(frame => new Page
            {
                Id = Page.IdOf(scan.Id, frame),
                ScanId = scan.Id,
                Frame = frame,
                Status = PageStatus.Discarded,
                Reason = WithdrawalPlan.WithdrawnReason,
            }));
        }

        return leftovers;
    }

    private static Withdrawal Remember(StationDb db, string name) => db.Withdrawals.Find(Withdrawal.IdOf(name))
        ?? db.Add(new Withdrawal { Id = Withdrawal.IdOf(name), MadeAt = DateTime.UtcNow }).Entity;

    /// <summary>Returns the releases that went.</summary>
    private static List<Release> EraseLeftovers(Station station)
    {
        using var db = station.OpenDb();
        var unfinished = db.Withdrawals.Where(withdrawal => withdrawal.Leftovers != null);
        var paths = unfinished.Select(withdrawal => withdrawal.Leftovers!).ToList()
            .SelectMany(list => list.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .Where(path => !db.Scans.Any(scan => scan.Original == path))
            .ToHashSet();

        // The copies from before a migration hold the writer too, and have served their turn.
        foreach (var path in paths.Append("before-migration").Append(Learner.Folder).Select(station.PathOf))
        {
            HeldFiles.DeleteFolder(path);
            if (File.Exists(path))
            {
                HeldFiles.Delete(path);
            }
        }

        bool IsErased(string pageId) => paths.Contains(Page.FolderOf(pageId));
        var releases = new Releases(station).EraseWithdrawn(IsErased);
        new Downloads(station).EraseAll();
        new SpotChecks(station).Forget(IsErased);
        Scrub(station);
        AutomaticExports.UpdateExisting(station);
        unfinished.ExecuteUpdate(row => row.SetProperty(withdrawal => withdrawal.Leftovers, (string?)null));
        return releases;
    }

    /// <summary>
    /// Deleted rows stay readable in a database's free space and its log until both are written afresh.
    /// </summary>
    private static void Scrub(Station station)
    {
        using var connection = PlainSql.Connect(station);
        connection.Execute($"PRAGMA busy_timeout = {StationDb.LockWaitSeconds * 1000}");
        connection.Execute("VACUUM");
        if (connection.Rows("PRAGMA wal_checkpoint(TRUNCATE)").Select(row => row.GetBoolean(0)).Single())
        {
            throw new StationException(
                "Another program keeps reading the database, so traces remain in its log. Close it.");
        }
    }
}
