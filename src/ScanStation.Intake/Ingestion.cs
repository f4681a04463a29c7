using ScanStation.Forms;
using ScanStation.Intake.Arrival;

namespace ScanStation.Intake;

/// <param name="PassedOver">Files in the folders that are not scans.</param>
/// <param name="Failures">For each scan that could not be opened, the cause.</param>
internal sealed record IngestResult(
    BatchSummary Summary, IReadOnlyList<string> PassedOver, IReadOnlyList<Message> Failures)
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
            throw new StationException(Say.NoScans(string.Join(", ", paths)));
        }

        var key = $"ingest {Serial.Of(string.Join('\n', paths.Select(Path.GetFullPath)), length: 16)}";
        using var copies = new CopyQueue(station, $"for {key}", files.Scans, cancellation);
        Recovery.FinishAbandoned(station, exceptKey: key, cancellation);
        using var batch = IntakeBatch.Begin(station, kind, key, report, cancellation);
        var failures = new List<Message>();
        foreach (var (path, copy, failure) in copies.Take(batch.Stopped))
        {
            batch.WaitUntilHungry();
            if (copy is null)
            {
                failures.Add(failure!);
                batch.Skip();
            }
            else
            {
                batch.Add(copy, path);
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
}
