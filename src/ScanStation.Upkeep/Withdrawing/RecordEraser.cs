using ScanStation.Forms.Finding;
using ScanStation.Intake.Recording;
using ScanStation.Review;
using ScanStation.Upkeep.Holding;

namespace ScanStation.Upkeep.Withdrawing;

/// <summary>
/// Erases the records of a plan in one transaction, which also lists the files that must follow. So a withdrawal that
/// is killed has either not begun or can be finished.
/// </summary>
internal static class RecordEraser
{
    /// <summary>Returns how many samples went.</summary>
    /// <param name="makePlan">Is asked again at the last moment, in case review has moved a page meanwhile.</param>
    public static int Erase(
        Station station, WithdrawalPlan plan, Func<StationDb, WithdrawalPlan> makePlan, ICollection<Message> notes)
    {
        var rewritten = plan.Originals.Where(original => original.IsShared)
            .ToDictionary(original => original, original => SharedOriginal.KeepWithout(station, original, notes));
        var sources = plan.Originals.Except(rewritten.Keys).SelectMany(original => original.Scans)
            .Select(scan => scan.Source)
            .ToList();
        new TextFiles(station).Blot(sources);

        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var ids = plan.Pages.Select(page => page.Id).ToList();
        if (!makePlan(db).Pages.Select(page => page.Id).SequenceEqual(ids))
        {
            throw new StationException(Say.PagesChangedBeforeErasing);
        }

        // The plan has loaded pages that are about to be deleted, and some of them made anew.
        db.ChangeTracker.Clear();
        var samples = db.Samples.Count(sample => ids.Contains(sample.PageId));
        db.Pages.Where(page => ids.Contains(page.Id)).ExecuteDelete();
        List<string> leftovers = [Learner.Folder, .. ids.Select(Page.FolderOf), .. OwnCopies(station, plan, sources)];
        foreach (var original in plan.Originals)
        {
            leftovers.AddRange(EraseScans(db, original, rewritten.GetValueOrDefault(original)));
        }

        db.Connection.Execute(
            """
            DELETE FROM Documents
            WHERE Kind = 'suggestion' AND substr(Key, 1, instr(Key, '/') - 1) NOT IN (SELECT PageId FROM Samples)
            """);
        EraseWriter(station, db, plan);
        Learner.Forget(db);
        RememberSheets(station, db, plan);
        var withdrawal = Withdrawal.Remember(db, plan.WriterId ?? ids[0]);
        withdrawal.Leftovers = string.Join('\n', leftovers.Prepend(withdrawal.Leftovers));
        db.SaveChanges();
        db.Batches.Where(batch => batch.State == BatchState.Finished && !db.Scans.Any(scan => scan.BatchId == batch.Id))
            .ExecuteDelete();
        transaction.Commit();
        return samples;
    }

    /// <summary>
    /// Deleted rows stay readable in a database's free space and its log until both are written afresh.
    /// </summary>
    public static void Scrub(Station station)
    {
        using var connection = PlainSql.Connect(station);
        connection.Execute($"PRAGMA busy_timeout = {StationDb.LockWaitSeconds * 1000}");
        connection.Execute("VACUUM");
        if (connection.Rows("PRAGMA wal_checkpoint(TRUNCATE)").Select(row => row.GetBoolean(0)).Single())
        {
            throw new StationException(Say.TracesInLog);
        }
    }

    /// <summary>The files that were read from within the station's folder, and still show the writer.</summary>
    private static IEnumerable<string> OwnCopies(Station station, WithdrawalPlan plan, List<string> sources) =>
        from source in sources
        where source.StartsWith(station.Folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
        let digest = FileDigest.Of(source)
        where plan.Pages.Any(page => page.Scan.Sha256 == digest)
        select Path.GetRelativePath(station.Folder, source).Replace('\\', '/');

    private static void EraseWriter(Station station, StationDb db, WithdrawalPlan plan)
    {
        if (plan.WriterId is { } writerId)
        {
            db.Pages.Where(page => page.WriterId == writerId).ExecuteUpdate(row => row.SetProperty(
                page => page.WriterId,
                page => db.Pages.Where(held => held.Id == page.DuplicateOf).Select(held => held.WriterId).First()));
            db.PrintedForms.Where(form => form.Serial == writerId || form.SamePersonAs == writerId).ExecuteDelete();

            // A page that was once theirs, and is now somebody else's, names them in its history.
            db.Connection.Execute("UPDATE Decisions SET Value = replace(Value, $1, '*') WHERE Kind = 'page'", writerId);
            db.Connection.Execute("DELETE FROM Decisions WHERE Kind = 'person' AND Value ->> 'writer' = $1", writerId);
        }

        var assigner = new PageAssigner(station, db.Connection);
        foreach (var writer in plan.Pages.Select(page => page.WriterId).Append(plan.WriterId).Distinct())
        {
            assigner.Recount(writer);
        }
    }

    private static void RememberSheets(Station station, StationDb db, WithdrawalPlan plan)
    {
        foreach (var page in plan.Pages)
        {
            if (page.Fingerprint is { } fingerprint)
            {
                Withdrawal.Remember(db, Withdrawal.NameOfSheet(page.Serial, fingerprint), fingerprint);
            }

            if (station.Designs.PageOf(page) is { Page.IsFromFilledScan: true } known)
            {
                Withdrawal.Remember(db, Withdrawal.NameOfDesigns(known.Design.Name));
            }
        }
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
        Withdrawal.Remember(db, sha256);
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
            var reason = new PageReason(ReasonKind.Withdrawn, Say.PageWithdrawn);
            foreach (var frame in Enumerable.Range(1, scan.FrameCount).Except(held))
            {
                PageRows.Save(db.Connection, Page.Unread(scan.Id, frame, PageStatus.Discarded, reason));
            }
        }

        return leftovers;
    }
}
