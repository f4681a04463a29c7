using System.Security.Cryptography;
using System.Text.Json;
using ScanStation.Dataset.Exports.Filing;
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

    private static readonly JsonSerializerOptions Json =
        new(ExportIndex.Json) { RespectRequiredConstructorParameters = true };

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
            var stored = new ReleaseMaker(station, settled, report, cancellation).Make(station.PathOf(Workshop));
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
        if (stored.Release.ErasedAt is not null || HoldsWithdrawn(stored))
        {
            throw new StationException(RecallNote(stored.Release));
        }

        var path = station.PathOf(Release.ZipPath(stored.Release.Version));
        return IsIntact(stored.Release)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete)
            : throw new StationException(DamageNote(stored.Release));
    }

    public bool IsIntact(Release release)
    {
        var path = station.PathOf(Release.ZipPath(release.Version));
        using var zip = File.Exists(path) ? File.OpenRead(path) : null;
        return zip is not null && Convert.ToHexStringLower(SHA256.HashData(zip)) == release.Sha256;
    }

    /// <summary>Erases the releases that hold a writer who withdrew, or one of the pages that went with them.</summary>
    public void EraseWithdrawn(Func<string, bool> isErasedPage)
    {
        if (!Directory.Exists(station.PathOf(Folder)))
        {
            return;
        }

        using var turn = FileLock.Take(station, Folder);
        foreach (var stored in Stored().Where(stored => HoldsWithdrawn(stored) || stored.PageIds.Any(isErasedPage)))
        {
            Keep(new StoredRelease(stored.Release with { ErasedAt = DateTime.UtcNow }, [], []));
        }

        Sweep();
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

    private static StoredRelease Read(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<StoredRelease>(File.ReadAllBytes(path), Json)
                ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new StationException($"The record {path} is damaged. Copy it from a backup.", error);
        }
    }

    private bool HoldsWithdrawn(StoredRelease stored)
    {
        using var db = station.OpenDb();
        return db.Withdrawals.Select(withdrawal => withdrawal.Id).ToList().Intersect(stored.WriterDigests).Any();
    }

    /// <summary>Windows would take versions that differ only in case for one file.</summary>
    private StoredRelease? Find(string version) =>
        Stored().Find(stored => stored.Release.Version.Equals(version, StringComparison.OrdinalIgnoreCase));

    private List<StoredRelease> Stored() => [.. Files("release-*.json").Select(Read)];

    private string[] Files(string pattern) =>
        Directory.Exists(station.PathOf(Folder)) ? Directory.GetFiles(station.PathOf(Folder), pattern) : [];

    private void Keep(StoredRelease stored) => DurableFile.Write(
        station.PathOf(Release.RecordPath(stored.Release.Version)),
        file => JsonSerializer.Serialize(file, stored, Json));

    /// <summary>Deletes the zips that no record names, and what a run that was stopped left behind.</summary>
    private void Sweep()
    {
        foreach (var stray in Files("release-*").Except(Paths().Select(station.PathOf)))
        {
            File.Delete(stray);
        }

        if (Directory.Exists(station.PathOf(Workshop)))
        {
            Directory.Delete(station.PathOf(Workshop), recursive: true);
        }
    }
}
