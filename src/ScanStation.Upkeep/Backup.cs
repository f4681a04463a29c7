using ScanStation.Upkeep.Checking;

namespace ScanStation.Upkeep;

/// <param name="Problems">What is wrong in the copy, because it is wrong in the station.</param>
internal sealed record BackupResult(
    string Folder, int Originals, int Pages, int Samples, IReadOnlyList<Fault> Problems);

/// <summary>
/// Copies a station as it is at one moment, while others go on using it. The copy is itself a station.
/// </summary>
internal static class Backup
{
    public static BackupResult Run(
        Station station, string folder, Action<Message>? report = null, CancellationToken cancellation = default)
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var (snapshot, mark) =
            (Path.Combine(root, Station.BackupSnapshotName), Path.Combine(root, Station.UnfinishedBackupMark));
        using var turn = FileLock.Take(station, WriterWithdrawal.LockName, cancellation);
        Prepare(station, root, mark);
        Schema.CopyDatabase(station, snapshot);
        var paths = PathsToCopy(station, snapshot);
        foreach (var (i, path) in paths.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            report?.Invoke(Say.CopyingFile(i + 1, paths.Count));
            StoredFile.Copy(station.Folder, root, path);
        }

        DurableFile.MoveIntoPlace(snapshot, Path.Combine(root, Station.DatabaseName));

        // This reads the copy back, and cuts again any page that review changed after the snapshot.
        var verified = new Verification(Station.OpenNewBackup(root), report, cancellation).Run(repair: true);
        Privacy.CloseStation(root);
        HeldFiles.Delete(mark);
        return new BackupResult(root, verified.Originals, verified.Pages, verified.Samples, verified.Problems);
    }

    private static void Prepare(Station station, string root, string mark)
    {
        if (Path.GetRelativePath(station.Folder, root) is var way && !Path.IsPathRooted(way)
            && way.Split(Path.DirectorySeparatorChar)[0] != "..")
        {
            throw new StationException(Say.BackupInsideStation(root));
        }

        var isFilled = Directory.Exists(root) && Directory.EnumerateFileSystemEntries(root).Any();
        if (File.Exists(root) || (isFilled && !Station.IsUnfinishedBackup(root)))
        {
            throw new StationException(Say.BackupFolderNotEmpty(root));
        }

        // An empty file fits on a full disk. What an earlier try left takes room, and may hold a writer who has gone.
        Directory.CreateDirectory(root);
        File.OpenHandle(mark, FileMode.OpenOrCreate, FileAccess.Write).Dispose();
        Array.ForEach(Directory.GetDirectories(root), HeldFiles.DeleteFolder);
        Directory.GetFiles(root).Except([mark]).ToList().ForEach(HeldFiles.Delete);
        Privacy.Close(new DirectoryInfo(root));
    }

    private static List<string> PathsToCopy(Station station, string database)
    {
        using var snapshot = new StationDb(database);
        return [.. Holders.Of(station).SelectMany(holder => holder.PathsToBackUp(snapshot))];
    }
}
