using ScanStation.Intake.Recording;
using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.Upkeep.Checking;

/// <summary>Checks a station's database against itself.</summary>
internal static class RecordChecks
{
    private const string Advice = "Restore a backup.";

    /// <summary>What SQLite finds wrong with the file. With any of this, no record can be trusted.</summary>
    public static List<Fault> Damage(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return
        [
            .. connection.Rows("PRAGMA integrity_check(10)").Select(row => row.GetString(0))
                .Where(verdict => verdict != "ok")
                .Select(verdict => FaultIn(station, $"The database is damaged ({verdict}). {Advice}")),
        ];
    }

    public static List<Finding> Of(Station station, StationDb db)
    {
        var miscounted = db.Writers
            .Where(writer => writer.IsComplete
                != (writer.Pages.Count(page => page.Status == PageStatus.Accepted) == writer.PageCount))
            .Select(writer => writer.Id);
        var ownerless = db.Pages
            .Where(page => page.Status == PageStatus.Accepted && (page.WriterId == null || page.DesignId == null))
            .Select(page => page.Id);
        var unread = db.Scans
            .Where(scan => scan.Batch.State != BatchState.Open)
            .Where(scan => db.Pages.Count(page => page.ScanId == scan.Id) != scan.FrameCount)
            .Select(scan => scan.Source);
        return
        [
            .. BrokenReferences(station).Select(message => Found(message)),
            .. HasLostItsRecords(station, db)
                ? [Found($"The station has pages' files but no record of them: its database was lost. {Advice}")]
                : Array.Empty<Finding>(),
            .. ownerless.ToList().Select(id => Found($"Page {id} is accepted, but has no writer or design. {Advice}")),
            .. unread.ToList().Select(source => Found(
                $"A frame of {source} has no record. Finish any merge that was stopped, or restore a backup.")),
            .. miscounted.ToList().Select(id => Found(
                $"Whether the form of {id} is complete is recorded wrongly.", () => Recount(station, id))),
            .. File.Exists(station.PathOf(Station.BackupSnapshotName))
                ? [Found("This folder is a backup that was not finished. Delete it, and back up again.")]
                : Array.Empty<Finding>(),
        ];

        Finding Found(string message, Action? repair = null) => new(FaultIn(station, message), repair);
    }

    private static Fault FaultIn(Station station, string message) =>
        new(FaultKind.Database, station.DatabasePath, message);

    /// <summary>
    /// A station whose database is deleted gets an empty one, in which nothing would seem to be missing.
    /// </summary>
    private static bool HasLostItsRecords(Station station, StationDb db) =>
        Directory.Exists(station.PathOf("pages"))
        && Directory.EnumerateFiles(station.PathOf("pages"), "*", SearchOption.AllDirectories).Any()
        && !db.Scans.Any()
        && !db.Withdrawals.Any();

    private static List<string> BrokenReferences(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return
        [
            .. connection.Rows("""SELECT "table", parent, count(*) FROM pragma_foreign_key_check GROUP BY 1, 2""")
                .Select(row => $"Rows of {row[0]} belong to {row[1]} that are not there: {row[2]}. {Advice}"),
        ];
    }

    private static void Recount(Station station, string writerId)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        new PageLedger(station, db.Connection).Recount(writerId);
        transaction.Commit();
    }
}
