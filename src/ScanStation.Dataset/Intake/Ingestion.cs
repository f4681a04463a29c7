using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset.Records;
using ScanStation.Forms;

namespace ScanStation.Dataset.Intake;

/// <param name="PassedOver">Files in the folders that are not scans.</param>
/// <param name="Failures">For each scan that could not be opened, the cause.</param>
internal sealed record IngestResult(
    BatchSummary Summary, IReadOnlyList<string> PassedOver, IReadOnlyList<string> Failures)
{
    /// <summary>Pages of files that were read before, which were unknown then and which a design fits now.</summary>
    public int EarlierRecognised { get; init; }

    /// <summary>Pages of files that were read before, which still wait for a person.</summary>
    public int EarlierInReview { get; init; }
}

/// <summary>Reads files and folders as one batch. Run again after a crash, it goes on where it was.</summary>
internal static class Ingestion
{
    public static IngestResult Run(
        Station station,
        IReadOnlyList<string> paths,
        BatchKind kind = BatchKind.Ingest,
        Action<IntakeProgress>? report = null,
        CancellationToken cancellation = default)
    {
        var files = ScanFiles.In(paths, station);
        if (files.Scans.Count == 0)
        {
            throw new StationException($"There is no TIFF, PNG, JPEG or PDF file in {string.Join(", ", paths)}.");
        }

        var key = $"ingest {Serial.Of(string.Join('\n', paths.Select(Path.GetFullPath)), length: 16)}";
        Recovery.FinishAbandoned(station, exceptKey: key, cancellation);
        using var batch = IntakeBatch.Begin(station, kind, key, report, cancellation);
        var failures = new List<string>();
        foreach (var path in files.Scans)
        {
            using var file = Open(path, failures);
            if (file is null)
            {
                batch.Skip();
            }
            else
            {
                batch.Add(file, path);
            }
        }

        var result = new IngestResult(batch.Finish(), files.Others, failures);
        return result.Summary.FilesAlreadyHeld.Count > 0 ? WithEarlierPages(station, result, cancellation) : result;
    }

    /// <summary>Whoever gives the same files again has most likely imported their form in between.</summary>
    private static IngestResult WithEarlierPages(Station station, IngestResult result, CancellationToken cancellation)
    {
        var sources = result.Summary.FilesAlreadyHeld;
        var retried = new Reprocessing(station).RetryUnknown(sources, cancellation);
        using var db = station.OpenDb();
        var inReview = db.Pages
            .Where(page => page.Status == PageStatus.Review && page.Scan.BatchId != result.Summary.Batch)
            .Count(page => EF.Parameter(sources).Contains(page.Scan.Source));
        return result with { EarlierRecognised = retried.PagesRecognised, EarlierInReview = inReview };
    }

    private static FileStream? Open(string path, List<string> failures)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            failures.Add($"{path} could not be opened: {error.Message}");
            return null;
        }
    }
}
