using ScanStation.Dataset.Releasing;
using ScanStation.Store;
using ScanStation.Store.Storage;

namespace ScanStation.Dataset;

/// <summary>
/// A station's frozen datasets. Each is a zip and a record, and the record is written last, so a release that was
/// killed does not exist.
/// </summary>
internal sealed class Releases(Station station)
{
    public const string Folder = "releases";

    private const string Workshop = $"{Folder}/unfinished";

    /// <summary>The newest first, with those that were erased.</summary>
    public List<Release> All() =>
        [.. Stored().Select(stored => stored.Release).OrderByDescending(release => release.CreatedAt)];

    public Release Create(ReleaseOrder order, Action<string>? report = null, CancellationToken cancellation = default)
    {
        // A withdrawal waits for this lock, and then erases the release if it holds the writer.
        using var turn = FileLock.Take(station, Folder, cancellation);
        var settled = Check(order);
        Directory.CreateDirectory(station.PathOf(Folder));
        Sweep();
        try
        {
            var maker = new ReleaseMaker(station, settled, new SpotChecks(station).Current(), report, cancellation);
            var stored = maker.Make(station.PathOf(Workshop));
            Keep(stored);
            return stored.Release;
        }
        finally
        {
            Sweep();
        }
    }

    /// <summary>Settles an order, or says why it cannot be carried out.</summary>
    public ReleaseOrder Check(ReleaseOrder order) => Find(order.Version) is null
        ? order.Settled()
        : throw new StationException($"There is a release {order.Version} already. Choose the next version.");

    /// <summary>A release's zip, once its checksum has been checked.</summary>
    public FileStream Open(string version)
    {
        var stored = Find(version) ?? throw new StationException($"This station has no release {version}.");
        if (stored.Release.ErasedAt is not null || stored.WriterDigests.Any(Withdrawn().Contains))
        {
            throw new StationException(RecallNote(stored.Release));
        }

        var path = station.PathOf(Release.ZipPath(stored.Release.Version));
        return IsIntact(stored.Release)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete)
            : throw new StationException(DamageNote(stored.Release));
    }

    public bool IsIntact(Release release) =>
        FileDigest.Of(station.PathOf(Release.ZipPath(release.Version))) == release.Sha256;

    /// <summary>
    /// Erases and returns the releases that hold a writer who withdrew, or one of the pages that went with them.
    /// </summary>
    public List<Release> EraseWithdrawn(Func<string, bool> isErasedPage)
    {
        if (!Directory.Exists(station.PathOf(Folder)))
        {
            return [];
        }

        using var turn = FileLock.Take(station, Folder);
        var withdrawn = Withdrawn();
        var erased = Stored()
            .FindAll(stored => stored.WriterDigests.Any(withdrawn.Contains) || stored.PageIds.Any(isErasedPage))
            .ConvertAll(stored => stored.Release with { ErasedAt = DateTime.UtcNow });
        erased.ForEach(release => Keep(new StoredRelease(release, [], [])));
        Sweep();
        return erased;
    }

    /// <summary>The stored paths of every zip that is held, and of every record.</summary>
    public List<string> Paths()
    {
        var all = All();
        var zips = all.Where(release => release.ErasedAt is null).Select(release => Release.ZipPath(release.Version));
        return [.. zips, .. all.Select(release => Release.RecordPath(release.Version))];
    }

    public static string RecallNote(Release release) =>
        $"Release {release.Version} held a writer who withdrew. Recall its copies, and issue the next version.";

    public static string DamageNote(Release release) =>
        $"The zip of release {release.Version} is missing or altered. Copy it from a backup.";

    private HashSet<string> Withdrawn()
    {
        using var db = station.OpenDb();
        return [.. db.Withdrawals.Select(withdrawal => withdrawal.Id)];
    }

    /// <summary>Windows would take versions that differ only in case for one file.</summary>
    private StoredRelease? Find(string version) =>
        Stored().Find(stored => stored.Release.Version.Equals(version, StringComparison.OrdinalIgnoreCase));

    private List<StoredRelease> Stored() => JsonFile.ReadAll<StoredRelease>(station.PathOf(Folder), "release-*.json");

    private void Keep(StoredRelease stored) =>
        JsonFile.Write(station.PathOf(Release.RecordPath(stored.Release.Version)), stored);

    /// <summary>Deletes the zips that no record names, and what a run that was stopped left behind.</summary>
    private void Sweep()
    {
        var files = Directory.GetFiles(station.PathOf(Folder), "release-*");
        foreach (var stray in files.Except(Paths().Select(station.PathOf)))
        {
            HeldFiles.Delete(stray);
        }

        HeldFiles.DeleteFolder(station.PathOf(Workshop));
    }
}
