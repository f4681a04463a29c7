using ScanStation.Intake;

namespace ScanStation.Service;

internal static partial class BatchLog
{
    public static void LogBatch(this ILogger logger, BatchSummary batch) =>
        Log(logger, batch.Batch, batch.Pages, batch.Accepted, batch.Review.Count, batch.Samples);

    [LoggerMessage(
        LogLevel.Information,
        "Batch {Batch} has {Pages} pages: {Accepted} accepted, {Review} to review, {Samples} samples")]
    private static partial void Log(ILogger logger, string batch, int pages, int accepted, int review, int samples);
}
