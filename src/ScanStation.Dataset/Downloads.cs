using System.IO.Compression;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Releasing;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset;

/// <param name="Bytes">Of its zip.</param>
/// <param name="Contents">Null in format 2, where only the zip's manifest tells.</param>
internal sealed record Download(
    string Id, ExportOptions Options, ExportSummary Summary, long Bytes, DateTime CreatedAt, Contents? Contents = null);

/// <summary>Exports that are packed for someone to fetch, so that they do not change while on their way.</summary>
internal sealed class Downloads(Station station) : IHolder
{
    public const string Folder = "downloads";
    private const int MostKept = 3;

    private ZipFolder Zips => new(station, Folder, "*", () =>
        Stored().Take(MostKept).SelectMany(download => new[] { RecordOf(download.Id), ZipOf(download.Id) }));

    /// <summary>Those that may be handed out, the newest first.</summary>
    public List<Download> All()
    {
        var stored = Stored();
        var clearance = stored.Count > 0 ? Clearance.Read(station) : null;
        return stored.FindAll(download => clearance!.Of(ContentsOf(download)) == ConsentState.Stands);
    }

    public Download Prepare(ExportOptions options, Action<Message>? report, CancellationToken cancellation) => Zips.Add(
        () =>
        {
            var id = $"{Guid.NewGuid():N}";
            var summary = Exporter.Run(station, Zips.Workshop.Root, options, report, cancellation: cancellation);
            var contents = Contents.Of(station, Manifest.In(Zips.Workshop).Writers.Select(writer => writer.Id));
            var bytes = Zips.Pack(ZipOf(id), contents, report, cancellation);
            var download = new Download(id, options.Settled(), summary, bytes, DateTime.UtcNow, contents);
            JsonFile.Write(RecordOf(id), download);
            return download;
        },
        cancellation);

    public (Download Download, FileStream Zip) Open(string id) => All().Find(download => download.Id == id) is { } held
        ? (held, Zips.Open(ZipOf(id)))
        : throw new StationException(Say.DownloadGone);

    public IEnumerable<string> FindTraces(Clearance clearance) =>
        Denied(clearance).Select(download => ZipOf(download.Id));

    public void EraseTraces(Clearance clearance, ICollection<Message> notes) => Zips.Erase(now =>
    {
        foreach (var download in Denied(now))
        {
            HeldFiles.Delete(RecordOf(download.Id));
            notes.Add(Say.DownloadErased);
        }
    });

    private List<Download> Stored() =>
        [.. JsonFile.ReadAll<Download>(station.PathOf(Folder)).OrderByDescending(download => download.CreatedAt)];

    private List<Download> Denied(Clearance clearance) =>
        Stored().FindAll(download => clearance.Of(ContentsOf(download)) == ConsentState.Denied);

    private Contents ContentsOf(Download download)
    {
        if (download.Contents is not null || !File.Exists(ZipOf(download.Id)))
        {
            return download.Contents ?? new Contents([], []);
        }

        using var zip = ZipFile.OpenRead(ZipOf(download.Id));
        using var manifest = zip.GetEntry(Manifest.FileName)!.Open();
        return Contents.Of(station, Manifest.Read(manifest).Writers.Select(writer => writer.Id));
    }

    private string ZipOf(string id) => station.PathOf($"{Folder}/{id}.zip");

    private string RecordOf(string id) => station.PathOf($"{Folder}/{id}.json");
}
