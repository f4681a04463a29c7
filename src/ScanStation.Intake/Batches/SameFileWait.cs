using System.Diagnostics;

namespace ScanStation.Intake.Batches;

/// <summary>
/// Keeps a batch behind another that is being fed the same files. If it overtook, each would hold a part of a form.
/// </summary>
internal static class SameFileWait
{
    /// <summary>Two batches with the same files in opposite orders would otherwise wait for each other.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>Waits until the batch of this file has read it and taken the next, or is no longer at work.</summary>
    public static void Follow(Station station, SqliteConnection db, ScanFile ahead, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (IsAtWork(station, db, ahead.BatchId) && !HasGoneOn(db, ahead)
            && Stopwatch.GetElapsedTime(start) < LongestWait)
        {
            cancellation.WaitHandle.WaitOne(Pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static bool HasGoneOn(SqliteConnection db, ScanFile file) =>
        db.Count("SELECT count(*) FROM Pages WHERE ScanId = $1", file.Id) == file.FrameCount
        && db.Any("SELECT 1 FROM Scans WHERE BatchId = $1 AND Position > $2", file.BatchId, file.Position);

    private static bool IsAtWork(Station station, SqliteConnection db, string batchId)
    {
        if (BatchRows.Where(db, "Id = $1 AND State = 'open'", batchId) is not [var open])
        {
            return false;
        }

        using var abandoned = FileLock.TryTake(station, open.Key);
        return abandoned is null;
    }
}
