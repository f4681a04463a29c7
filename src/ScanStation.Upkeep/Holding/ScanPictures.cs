using ScanStation.Store.Gating;

namespace ScanStation.Upkeep.Holding;

/// <summary>
/// The originals and what is cut from them. A withdrawal lists those that must go as it erases their records.
/// </summary>
internal sealed class ScanPictures(Station station) : IHolder
{
    /// <summary>What a merge, or a withdrawal from a shared file, leaves behind if it is killed.</summary>
    private static readonly string[] Scratch =
        ["merging", "originals/withdrawing.tmp", "originals/withdrawing-copy.tmp"];

    public IEnumerable<string> PathsToBackUp(StationDb snapshot) =>
    [
        .. snapshot.Scans.Select(scan => scan.Original).Distinct(),
        .. snapshot.Pages.Where(page => page.Thumbnail != null).Select(page => page.Thumbnail!),
        .. snapshot.Samples.Select(sample => sample.Image),
        .. snapshot.Samples.Select(sample => sample.Ink),
    ];

    /// <summary>The withdrawal's own record says that these are still to go.</summary>
    public IEnumerable<string> FindTraces(Clearance clearance) => [];

    public void EraseTraces(Clearance clearance, ICollection<Message> notes)
    {
        using var db = station.OpenDb();
        var listed = db.Withdrawals.Where(withdrawal => withdrawal.Leftovers != null)
            .Select(withdrawal => withdrawal.Leftovers!)
            .ToList()
            .SelectMany(list => list.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .Where(path => !db.Scans.Any(scan => scan.Original == path));
        foreach (var path in listed.Concat(Scratch).Select(station.PathOf))
        {
            HeldFiles.DeleteFolder(path);
            if (File.Exists(path))
            {
                HeldFiles.Delete(path);
            }
        }

        // Without a service, nobody is reading what a page had uploaded.
        using var noService = FileLock.TryTake(station, "serve");
        if (noService is not null)
        {
            HeldFiles.DeleteFolder(station.PathOf("uploads"));
        }
    }
}
