using System.IO.Compression;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Storage;

namespace ScanStation.Dataset;

/// <param name="Bytes">Of its zip.</param>
/// <param name="Contents">Null in format 2, where only the zip's manifest tells.</param>
internal sealed record Download(
    string Id, ExportOptions Options, ExportSummary Summary, long Bytes, DateTime CreatedAt, Contents? Contents = null);

/// <summary>Exports that are packed for someone to fetch, so that they do not change while on their way.</summary>
internal sealed class Downloads(Station station) : IHolder
{
    public const string Folder = "downloads";
    private const string Workshop = $"{Folder}/unfinished";
    private const int MostKept = 3;

    /// <summary>Those that may be handed out, the newest first.</summary>
    public List<Download> All()
    {
        var stored = Stored();
        var clearance = stored.Count > 0 ? Clearance.Read(station) : null;
        return stored.FindAll(download => clearance!.Of(ContentsOf(download)) == ConsentState.Stands);
    }

    public Download Prepare(ExportOptions options, Action<string>? report, CancellationToken cancellation)
    {
        // A withdrawal waits for this lock, and then erases the download if it holds the writer.
        using var turn = FileLock.Take(station, Folder, cancellation);
        Directory.CreateDirectory(station.PathOf(Folder));
        Sweep();
        try
        {
            var (id, workshop) = ($"{Guid.NewGuid():N}", new ExportFolder(station.PathOf(Workshop)));
            var summary = Exporter.Run(station, workshop.Root, options, report, cancellation: cancellation);
            var writers = Manifest.In(workshop).Writers.Select(writer => writer.Id);
            var contents = Contents.Of(station, writers);
            DurableFile.Write(ZipOf(id), file => ExportZip.Write(workshop, file, report, cancellation));
            var bytes = new FileInfo(ZipOf(id)).Length;
            var download = new Download(id, options.Settled(), summary, bytes, DateTime.UtcNow, contents);
            if (Clearance.Read(station).Of(contents) != ConsentState.Stands)
            {
                throw new StationException(Exporter.ConsentChangedMeanwhile);
            }

            JsonFile.Write(RecordOf(id), download);
            return download;
        }
        finally
        {
            Sweep();
        }
    }

    public (Download Download, FileStream Zip) Open(string id) => All().Find(download => download.Id == id) is { } held
        ? (held, new FileStream(ZipOf(id), FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete))
        : throw new StationException("That download is no longer held. Prepare it again.");

    public IEnumerable<string> FindTraces(Clearance clearance) =>
        Denied(clearance).Select(download => ZipOf(download.Id));

    public void EraseTraces(Clearance clearance, ICollection<string> notes)
    {
        if (Directory.Exists(station.PathOf(Folder)))
        {
            using var turn = FileLock.Take(station, Folder);
            foreach (var download in Denied(Clearance.Read(station)))
            {
                HeldFiles.Delete(RecordOf(download.Id));
                notes.Add("A prepared download held a writer who withdrew or did not consent. Recall its copies.");
            }

            Sweep();
        }
    }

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

    /// <summary>Deletes the older ones, and what a run that was stopped left behind.</summary>
    private void Sweep()
    {
        var kept = Stored().Take(MostKept).SelectMany(download => new[] { RecordOf(download.Id), ZipOf(download.Id) });
        foreach (var file in Directory.GetFiles(station.PathOf(Folder)).Except(kept).Order(StringComparer.Ordinal))
        {
            HeldFiles.Delete(file);
        }

        HeldFiles.DeleteFolder(station.PathOf(Workshop));
    }
}
