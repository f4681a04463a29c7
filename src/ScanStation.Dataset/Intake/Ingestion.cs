using ScanStation.Dataset.Records;
using ScanStation.Forms;

namespace ScanStation.Dataset.Intake;

/// <param name="PassedOver">Files in the folders that are not scans.</param>
/// <param name="Failures">For each scan that could not be opened, the cause.</param>
internal sealed record IngestResult(BatchSummary Summary, IReadOnlyList<string> PassedOver, IReadOnlyList<string> Failures);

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

        return new IngestResult(batch.Finish(), files.Others, failures);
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
