using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset;
using ScanStation.Store;
using ScanStation.Store.Designs;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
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
    /// <summary>
    /// The database has this name until all its files are there, so half a backup never passes for one.
    /// </summary>
    private const string Unfinished = "unfinished-backup.db";

    public static BackupResult Run(
        Station station, string folder, Action<string>? report = null, CancellationToken cancellation = default)
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var snapshot = Path.Combine(root, Unfinished);
        Prepare(station, root);
        using (FileLock.Take(station, WriterWithdrawal.LockName, cancellation))
        {
            Schema.CopyDatabase(station, snapshot);
            List<string> paths =
            [
                .. FilesNamedIn(snapshot), .. new Releases(station).Paths(), .. new SpotChecks(station).Paths(),
                Targets.StoredPath, LabWording.StoredPath,
            ];
            foreach (var (i, path) in paths.Index())
            {
                cancellation.ThrowIfCancellationRequested();
                report?.Invoke($"Copying file {i + 1} of {paths.Count}");
                StoredFile.Copy(station.Folder, root, path);
            }
        }

        DurableFile.MoveIntoPlace(snapshot, Path.Combine(root, Station.DatabaseName));

        // This reads the copy back, and cuts again any page that review changed after the snapshot.
        var verified = new Verification(Station.Open(root), report, cancellation).Run(repair: true);
        return new BackupResult(root, verified.Originals, verified.Pages, verified.Samples, verified.Problems);
    }

    public static bool IsUnfinished(string folder) =>
        File.Exists(Path.Combine(folder, Unfinished)) && !File.Exists(Path.Combine(folder, Station.DatabaseName));

    private static void Prepare(Station station, string root)
    {
        if (Path.GetRelativePath(station.Folder, root) is var way && !Path.IsPathRooted(way)
            && way.Split(Path.DirectorySeparatorChar)[0] != "..")
        {
            throw new StationException($"{root} lies inside the station. Choose a folder outside it.");
        }

        var isFilled = Directory.Exists(root) && Directory.EnumerateFileSystemEntries(root).Any();
        if (File.Exists(root) || (isFilled && !IsUnfinished(root)))
        {
            throw new StationException($"{root} is not empty. A backup needs a new or empty folder.");
        }

        Directory.CreateDirectory(root);
    }

    private static List<string> FilesNamedIn(string database)
    {
        using var db = new StationDb(database);
        return
        [
            .. db.Designs.AsNoTracking().ToList().SelectMany(StoredBlanks.PathsOf),
            .. db.Designs.Select(design => design.Id).ToList().Select(DesignLibrary.WordingPath),
            .. db.Scans.Select(scan => scan.Original).Distinct(),
            .. db.Pages.Where(page => page.Thumbnail != null).Select(page => page.Thumbnail!),
            .. db.Samples.Select(sample => sample.Image),
            .. db.Samples.Select(sample => sample.Ink),
        ];
    }
}
