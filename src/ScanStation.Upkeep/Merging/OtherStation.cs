namespace ScanStation.Upkeep.Merging;

/// <summary>
/// Another station, which may be running, older or read-only, and is never changed: its records are read from a
/// snapshot, which is brought up to this version.
/// </summary>
internal sealed class OtherStation : IDisposable
{
    private readonly string scratch;

    /// <param name="scratch">A folder for the snapshot, which is deleted afterwards.</param>
    public OtherStation(string folder, string scratch)
    {
        (Folder, this.scratch) = (folder, scratch);
        HeldFiles.DeleteFolder(scratch);
        Directory.CreateDirectory(scratch);
        try
        {
            Snapshot(Path.Combine(folder, Station.DatabaseName), Path.Combine(scratch, Station.DatabaseName));
            Db = Station.Open(scratch).OpenDb();
            SideFiles.Import(folder, Db.Connection);
            Db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        }
        catch (Exception error) when (Failures.Explain(error) is { } cause)
        {
            HeldFiles.DeleteFolder(scratch);
            var reason = cause.Replace(scratch, folder);
            throw new StationException(Say.CannotMerge(folder, reason), error);
        }
    }

    public string Folder { get; }

    public StationDb Db { get; }

    public void Dispose()
    {
        Db.Dispose();
        HeldFiles.DeleteFolder(scratch);
    }

    private static void Snapshot(string database, string copy)
    {
        // Without a log nobody has it open. Opening it would make one, which a read-only disk cannot.
        var written = File.GetLastWriteTimeUtc(database);
        if (!File.Exists($"{database}-wal"))
        {
            using (var source = new FileStream(database, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
            using (var target = File.Create(copy))
            {
                source.CopyTo(target);
            }

            if (!File.Exists($"{database}-wal") && File.GetLastWriteTimeUtc(database) == written)
            {
                return;
            }

            HeldFiles.Delete(copy);
        }

        using var from = new SqliteConnection($"{StationDb.ConnectionString(database)};Mode=ReadOnly");
        using var to = new SqliteConnection(StationDb.ConnectionString(copy));
        from.Open();
        from.BackupDatabase(to);
    }
}
