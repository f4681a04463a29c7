using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Dataset.Releasing;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset;

/// <summary>
/// A station's frozen datasets. Each is a zip and a record, and the record is written last, so a release that was
/// killed does not exist.
/// </summary>
internal sealed class Releases(Station station) : IHolder
{
    public const string Folder = "releases";

    private readonly Documents<StoredRelease> records = new(station, DocumentKind.Release);

    private ZipFolder Zips => new(station, Folder, "release-*", ZipPaths);

    /// <summary>The newest first, with those that were erased.</summary>
    public List<Release> All()
    {
        var all = Stored().OrderByDescending(stored => stored.Release.CreatedAt).ToList();
        var clearance = all.Count > 0 ? Clearance.Read(station) : null;
        return all.ConvertAll(
            stored => stored.Release with { Withheld = clearance!.Of(stored.Contents) != ConsentState.Stands });
    }

    public Release Create(
        ReleaseOrder order, Action<Message>? report = null, CancellationToken cancellation = default) =>
        Zips.Add(() => Make(Check(order), report, cancellation), cancellation);

    /// <summary>Does all that a release does but keep it, and tells what it would hold.</summary>
    public ReleasePreview Preview(
        ReleaseOrder order, Action<Message>? report = null, CancellationToken cancellation = default) => Zips.Add(
        () => new ReleaseExports(station, Check(order), Zips.Workshop).Run(report, cancellation).Preview,
        cancellation);

    /// <summary>Settles an order, or says why it cannot be carried out.</summary>
    public ReleaseOrder Check(ReleaseOrder order) => Find(order.Version) is null
        ? order.Settled()
        : throw new StationException(Say.ReleaseExists(order.Version));

    /// <summary>A release's zip, once its checksum has been checked.</summary>
    public FileStream Open(string version)
    {
        var stored = Find(version) ?? throw new StationException(Say.NoSuchRelease(version));
        var consent = stored.Release.ErasedAt is null
            ? Clearance.Read(station).Of(stored.Contents)
            : ConsentState.Denied;
        if (consent != ConsentState.Stands)
        {
            throw new StationException(RecallNote(stored.Release.Version, isErased: consent == ConsentState.Denied));
        }

        return IsIntact(stored.Release)
            ? Zips.Open(Release.ZipPath(stored.Release.Version))
            : throw new StationException(DamageNote(stored.Release));
    }

    public bool IsIntact(Release release) =>
        FileDigest.Of(station.PathOf(Release.ZipPath(release.Version))) == release.Sha256;

    /// <summary>What to do about each release that is withheld, or was erased after some time.</summary>
    public List<Message> RecallNotes(DateTime erasedSince) =>
        All().FindAll(release => release.Withheld || release.ErasedAt >= erasedSince).ConvertAll(RecallNote);

    public IEnumerable<string> PathsToBackUp(StationDb snapshot) => ZipPaths();

    public IEnumerable<string> FindTraces(Clearance clearance) =>
        Denied(clearance).Select(release => station.PathOf(Release.ZipPath(release.Version)));

    public void EraseTraces(Clearance clearance, ICollection<Message> notes) => Zips.Erase(now =>
        Denied(now).ForEach(release => Keep(new StoredRelease(release with { ErasedAt = DateTime.UtcNow }, [], []))));

    public static Message RecallNote(Release release) => RecallNote(release.Version, release.ErasedAt is not null);

    public static Message DamageNote(Release release) => Say.ReleaseZipDamaged(release.Version);

    private static Message RecallNote(string version, bool isErased) => isErased
        ? Say.ReleaseErased(version)
        : Say.ReleaseWithheld(version);

    private Release Make(ReleaseOrder order, Action<Message>? report, CancellationToken cancellation)
    {
        var draft = new ReleaseExports(station, order, Zips.Workshop).Run(report, cancellation);
        var contents = Contents.Of(station, draft.WriterIds);
        var facts = ReleaseFacts.Of(station, draft, Stored().MaxBy(stored => stored.Release.CreatedAt));
        ReleaseFiles.Write(station, draft, facts, Zips.Workshop, cancellation);

        var path = Release.ZipPath(order.Version);
        var bytes = Zips.Pack(path, contents, report, cancellation);
        var release = new Release(
            order.Version, order.Title, order.Licence, order.Authors, string.Join(", ", order.Formats), facts.Date,
            draft.WriterIds.Count, draft.Exports.Sum(export => export.Summary.Samples), bytes,
            FileDigest.Of(station.PathOf(path))!, draft.Warnings)
        {
            Details = order.Details,
        };
        Keep(new StoredRelease(release, contents.WriterDigests, contents.PageIds));
        return release;
    }

    private List<string> ZipPaths() => Stored()
        .FindAll(stored => stored.Release.ErasedAt is null)
        .ConvertAll(stored => Release.ZipPath(stored.Release.Version));

    private List<Release> Denied(Clearance clearance) => Stored()
        .FindAll(stored => clearance.Of(stored.Contents) == ConsentState.Denied)
        .ConvertAll(stored => stored.Release);

    /// <summary>Windows would take versions that differ only in case for one file.</summary>
    private StoredRelease? Find(string version) =>
        Stored().Find(stored => stored.Release.Version.Equals(version, StringComparison.OrdinalIgnoreCase));

    private List<StoredRelease> Stored() => records.All().ConvertAll(record => record.Value);

    private void Keep(StoredRelease stored) =>
        records.Put(stored.Release.Version, stored);
}
