using ScanStation.Store;
using ScanStation.Store.Storage;

namespace ScanStation.Upkeep;

/// <summary>A folder of a station's backups, each named by its time.</summary>
internal sealed class BackupShelf(Station station, string folder)
{
    private const string Prefix = "backup-";

    public string Folder => folder;

    /// <summary>The whole ones, the newest first.</summary>
    public List<DirectoryInfo> All() => [.. Started().Where(IsWhole).OrderByDescending(backup => backup.Name)];

    public BackupResult Add(Action<string>? report, CancellationToken cancellation)
    {
        // Half a backup is of no use, and would keep a writer who withdraws.
        void DeleteUnfinished() => Started().FindAll(backup => Backup.IsUnfinished(backup.FullName))
            .ForEach(backup => HeldFiles.DeleteFolder(backup.FullName));

        DeleteUnfinished();
        try
        {
            var name = FormattableString.Invariant($"{Prefix}{DateTime.UtcNow:yyyy-MM-dd-HHmmss}");
            return Backup.Run(station, Path.Combine(folder, name), report, cancellation);
        }
        finally
        {
            DeleteUnfinished();
        }
    }

    private static bool IsWhole(DirectoryInfo backup) =>
        File.Exists(Path.Combine(backup.FullName, Station.DatabaseName));

    private List<DirectoryInfo> Started() =>
        Directory.Exists(folder) ? [.. new DirectoryInfo(folder).GetDirectories($"{Prefix}*")] : [];
}
