using ScanStation.Dataset.Releasing;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Dataset;

/// <summary>
/// A station's frozen datasets. Each is a zip and a record, and the record is written last, so a release that was
/// killed does not exist.
/// </summary>
internal sealed class Releases(Station station) : IHolder
{
    public const string Folder = "releases";

    private const string Workshop = $"{Folder}/unfinished";

    /// <summary>The newest first, with those that were erased.</summary>
    public List<Release> All()
    {
        var all = Stored().OrderByDescending(stored => stored.Release.CreatedAt).ToList();
        var clearance = all.Count > 0 ? Clearance.Read(station) : null;
        return all.ConvertAll(
            stored => stored.Release with { Withheld = clearance!.Of(stored.Contents) != ConsentState.Stands });
    }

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
            if (Clearance.Read(station).Of(stored.Contents) != ConsentState.Stands)
            {
                throw new StationException(Exporter.ConsentChangedMeanwhile);
            }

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
        var consent = stored.Release.ErasedAt is null
            ? Clearance.Read(station).Of(stored.Contents)
            : ConsentState.Denied;
        if (consent != ConsentState.Stands)
        {
            throw new StationException(RecallNote(stored.Release.Version, isErased: consent == ConsentState.Denied));
        }

        var path = station.PathOf(Release.ZipPath(stored.Release.Version));
        return IsIntact(stored.Release)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete)
            : throw new StationException(DamageNote(stored.Release));
    }

    public bool IsIntact(Release release) =>
        FileDigest.Of(station.PathOf(Release.ZipPath(release.Version))) == release.Sha256;

    /// <summary>What to do about each release that is withheld, or was erased after some time.</summary>
    public List<string> RecallNotes(DateTime erasedSince) =>
        All().FindAll(release => release.Withheld || release.ErasedAt >= erasedSince).ConvertAll(RecallNote);

    public IEnumerable<string> PathsToBackUp(StationDb snapshot) => Paths();

    public IEnumerable<string> FindTraces(Clearance clearance) =>
        Denied(clearance).Select(release => station.PathOf(Release.ZipPath(release.Version)));

    public void EraseTraces(Clearance clearance, ICollection<string> notes)
    {
        if (Directory.Exists(station.PathOf(Folder)))
        {
            using var turn = FileLock.Take(station, Folder);

            // One that was finished while this waited has pages that the earlier clearance does not know.
            foreach (var release in Denied(Clearance.Read(station)))
            {
                Keep(new StoredRelease(release with { ErasedAt = DateTime.UtcNow }, [], []));
            }

            Sweep();
        }
    }

    public static string RecallNote(Release release) => RecallNote(release.Version, release.ErasedAt is not null);

    public static string DamageNote(Release release) =>
        $"The zip of release {release.Version} is missing or altered. Copy it from a backup.";

    private static string RecallNote(string version, bool isErased) => isErased
        ? $"Release {version} held a writer who withdrew or did not consent. "
            + "Recall its copies, and issue the next version."
        : $"Release {version} is withheld, since the consent of a writer in it is in question. "
            + "Recall its copies, unless review shows that the consent stands.";

    private List<Release> Denied(Clearance clearance) => Stored()
        .FindAll(stored => clearance.Of(stored.Contents) == ConsentState.Denied)
        .ConvertAll(stored => stored.Release);

    /// <summary>The stored paths of every zip that is held, and of every record.</summary>
    private List<string> Paths()
    {
        var all = Stored().ConvertAll(stored => stored.Release);
        var zips = all.Where(release => release.ErasedAt is null).Select(release => Release.ZipPath(release.Version));
        return [.. zips, .. all.Select(release => Release.RecordPath(release.Version))];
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
