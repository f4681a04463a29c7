using ScanStation.Intake.Recording;

namespace ScanStation.Upkeep.Checking;

/// <summary>Checks a station's database against itself.</summary>
internal static class RecordChecks
{
    /// <summary>What SQLite finds wrong with the file. With any of this, no record can be trusted.</summary>
    public static List<Fault> Damage(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return
        [
            .. connection.Rows("PRAGMA integrity_check(10)").Select(row => row.GetString(0))
                .Where(verdict => verdict != "ok")
                .Select(verdict => FaultIn(station, Say.IntegrityCheckFailed(verdict))),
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
                ? [Found(Say.RecordsLost)]
                : Array.Empty<Finding>(),
            .. ownerless.ToList().Select(id => Found(Say.PageWithoutWriter(id))),
            .. unread.ToList().Select(source => Found(Say.FrameWithoutRecord(source))),
            .. miscounted.ToList().Select(id => Found(Say.CompletenessWrong(id), () => Recount(station, id))),
            .. File.Exists(station.PathOf(Station.BackupSnapshotName))
                ? [Found(Say.FolderIsUnfinishedBackup)]
                : Array.Empty<Finding>(),
        ];

        Finding Found(Message message, Action? repair = null) => new(FaultIn(station, message), repair);
    }

    private static Fault FaultIn(Station station, Message message) =>
        new(FaultKind.Database, station.DatabasePath, message);

    /// <summary>
    /// A station whose database is deleted gets an empty one, in which nothing would seem to be missing.
    /// </summary>
    private static bool HasLostItsRecords(Station station, StationDb db) =>
        Directory.Exists(station.PathOf("pages"))
        && Directory.EnumerateFiles(station.PathOf("pages"), "*", SearchOption.AllDirectories).Any()
        && !db.Scans.Any()
        && !db.Withdrawals.Any();

    private static List<Message> BrokenReferences(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return
        [
            .. connection.Rows("""SELECT "table", parent, count(*) FROM pragma_foreign_key_check GROUP BY 1, 2""")
                .Select(row => Say.BrokenReferences(row[0], row[1], row[2])),
        ];
    }

    private static void Recount(Station station, string writerId)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        new PageAssigner(station, db.Connection).Recount(writerId);
        transaction.Commit();
    }
}
