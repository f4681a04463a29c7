using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Store;
using ScanStation.Store.Storage;

namespace ScanStation.Dataset;

/// <param name="Bytes">Of its zip.</param>
internal sealed record Download(
    string Id, ExportOptions Options, ExportSummary Summary, long Bytes, DateTime CreatedAt);

/// <summary>Exports that are packed for someone to fetch, so that they do not change while on their way.</summary>
internal sealed class Downloads(Station station)
{
    private const string Folder = "downloads";
    private const string Workshop = $"{Folder}/unfinished";
    private const int MostKept = 3;

    /// <summary>The newest first.</summary>
    public List<Download> All() =>
        [.. JsonFile.ReadAll<Download>(station.PathOf(Folder)).OrderByDescending(download => download.CreatedAt)];

    public Download Prepare(ExportOptions options, Action<string>? report, CancellationToken cancellation)
    {
        // A withdrawal waits for this lock, and then erases them all.
        using var turn = FileLock.Take(station, Folder, cancellation);
        Directory.CreateDirectory(station.PathOf(Folder));
        Sweep();
        try
        {
            var (id, workshop) = ($"{Guid.NewGuid():N}", new ExportFolder(station.PathOf(Workshop)));
            var summary = Exporter.Run(station, workshop.Root, options, report, cancellation: cancellation);
            DurableFile.Write(ZipOf(id), file => ExportZip.Write(workshop, file, report, cancellation));
            var bytes = new FileInfo(ZipOf(id)).Length;
            var download = new Download(id, options.Settled(), summary, bytes, DateTime.UtcNow);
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

    public void EraseAll()
    {
        if (Directory.Exists(station.PathOf(Folder)))
        {
            using var turn = FileLock.Take(station, Folder);
            HeldFiles.DeleteFolder(station.PathOf(Folder));
        }
    }

    private string ZipOf(string id) => station.PathOf($"{Folder}/{id}.zip");

    private string RecordOf(string id) => station.PathOf($"{Folder}/{id}.json");

    /// <summary>Deletes the older ones, and what a run that was stopped left behind.</summary>
    private void Sweep()
    {
        var kept = All().Take(MostKept).SelectMany(download => new[] { RecordOf(download.Id), ZipOf(download.Id) });
        foreach (var file in Directory.GetFiles(station.PathOf(Folder)).Except(kept).Order(StringComparer.Ordinal))
        {
            HeldFiles.Delete(file);
        }

        HeldFiles.DeleteFolder(station.PathOf(Workshop));
    }
}
