using ScanStation.Store.Gating;
using ScanStation.Upkeep.Holding;

namespace ScanStation.Upkeep;

/// <summary>A station's own backups, each named by its time. A withdrawal is carried out in each of them too.</summary>
internal sealed class OwnBackups(Station station) : IHolder
{
    private const string Prefix = "backup-";

    public string Folder => field ??= station.BackupsFolder;

    /// <summary>The whole ones, the newest first.</summary>
    public List<DirectoryInfo> All() => [.. Started().Where(IsWhole).OrderByDescending(backup => backup.Name)];

    public BackupResult Add(Action<Message>? report, CancellationToken cancellation)
    {
        try
        {
            var name = FormattableString.Invariant($"{Prefix}{DateTime.UtcNow:yyyy-MM-dd-HHmmss}");
            return Backup.Run(station, Path.Combine(Folder, name), report, cancellation);
        }
        finally
        {
            using var turn = FileLock.Take(station, WriterWithdrawal.LockName, CancellationToken.None);
            DeleteUnfinished();
        }
    }

    public IEnumerable<string> FindTraces(Clearance clearance) => clearance.Withdrawals.Count == 0
        ? []
        : All().Select(backup => backup.FullName)
            .Where(backup => DatabaseCopies.IsBehind(Path.Combine(backup, Station.DatabaseName), clearance));

    public void EraseTraces(Clearance clearance, ICollection<Message> notes)
    {
        DeleteUnfinished();
        using var db = station.OpenDb();
        foreach (var backup in FindTraces(clearance))
        {
            WriterWithdrawal.Adopt(Station.Open(backup), db.Withdrawals);
        }
    }

    private static bool IsWhole(DirectoryInfo backup) =>
        File.Exists(Path.Combine(backup.FullName, Station.DatabaseName))
            && !Station.IsUnfinishedBackup(backup.FullName);

    /// <summary>Half a backup is of no use, and would keep a writer who withdraws.</summary>
    private void DeleteUnfinished() => Started().FindAll(backup => Station.IsUnfinishedBackup(backup.FullName))
        .ForEach(backup => HeldFiles.DeleteFolder(backup.FullName));

    /// <summary>A folder that the settings name may hold other things too.</summary>
    private List<DirectoryInfo> Started()
    {
        var pattern = Folder == station.UsualBackupsFolder ? "*" : $"{Prefix}*";
        var found = Directory.Exists(Folder) ? new DirectoryInfo(Folder).GetDirectories(pattern) : [];
        return [.. found.Where(backup => backup.FullName != station.Folder)];
    }
}
