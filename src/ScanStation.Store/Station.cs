using ScanStation.Store.Designs;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Store;

/// <summary>A station's folder: its database and its files. Any number of threads and programs may share one.</summary>
internal sealed class Station
{
    public const string DatabaseName = "station.db";

    /// <summary>Lies in a backup's folder from before its first file until it has been verified.</summary>
    public const string UnfinishedBackupMark = "backup-unfinished";

    /// <summary>A backup's database has this name until all its files are there.</summary>
    public const string BackupSnapshotName = "unfinished-backup.db";

    private readonly Func<string?>? findBackups;

    private Station(string folder, Func<string?>? findBackups)
    {
        (Folder, this.findBackups) = (Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)), findBackups);
        Designs = new DesignLibrary(this);
    }

    public string Folder { get; }

    public string DatabasePath => PathOf(DatabaseName);

    public DesignLibrary Designs { get; }

    public string UsualBackupsFolder => $"{Folder}-backups";

    /// <summary>Where the station keeps its own backups.</summary>
    public string BackupsFolder => findBackups?.Invoke() ?? UsualBackupsFolder;

    /// <summary>Opens a station, making it or bringing its database up to date if need be.</summary>
    /// <param name="findBackups">Gives the setting, for the few commands that need it.</param>
    public static Station Open(string folder, Func<string?>? findBackups = null)
    {
        var station = new Station(folder, findBackups);
        if (File.Exists(station.Folder))
        {
            throw new StationException(Say.StationFolderIsFile(station.Folder));
        }

        RefuseUnfinishedBackup(station.Folder);
        Privacy.CloseStation(station.Folder);
        Schema.BringUpToDate(station);
        return station;
    }

    /// <summary>For the program that is making the backup, and has yet to verify it.</summary>
    public static Station OpenNewBackup(string folder) => new(folder, findBackups: null);

    /// <summary>Format 2 left no mark, only a snapshot without a database.</summary>
    public static bool IsUnfinishedBackup(string folder) => File.Exists(Path.Combine(folder, UnfinishedBackupMark))
        || (File.Exists(Path.Combine(folder, BackupSnapshotName)) && !File.Exists(Path.Combine(folder, DatabaseName)));

    public static void RefuseUnfinishedBackup(string folder)
    {
        if (IsUnfinishedBackup(folder))
        {
            throw new StationException(Say.UnfinishedBackup(folder));
        }
    }

    /// <summary>A new unit of work, for one thread.</summary>
    public StationDb OpenDb() => new(DatabasePath);

    /// <summary>Resolves a stored path, which is relative and has forward slashes.</summary>
    public string PathOf(string storedPath) => Path.GetFullPath(storedPath, Folder);
}
