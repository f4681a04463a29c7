using System.Diagnostics;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Intake.Batches;

/// <summary>
/// Keeps a batch behind another that is being fed the same files. If it overtook, each would hold a part of a form.
/// </summary>
internal static class Footsteps
{
    /// <summary>Two batches with the same files in opposite orders would otherwise wait for each other.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>Waits until the batch of this file has read it and taken the next, or is no longer at work.</summary>
    public static void Follow(Station station, StationDb db, ScanFile ahead, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (IsAtWork(station, db, ahead.BatchId) && !HasGoneOn(db, ahead)
            && Stopwatch.GetElapsedTime(start) < LongestWait)
        {
            cancellation.WaitHandle.WaitOne(Pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static bool HasGoneOn(StationDb db, ScanFile file) =>
        db.Pages.Count(page => page.ScanId == file.Id) == file.FrameCount
        && db.Scans.Any(next => next.BatchId == file.BatchId && next.Position > file.Position);

    private static bool IsAtWork(Station station, StationDb db, string batchId)
    {
        var open = db.Batches.Where(batch => batch.Id == batchId && batch.State == BatchState.Open);
        if (open.Select(batch => batch.Key).FirstOrDefault() is not { } key)
        {
            return false;
        }

        using var abandoned = FileLock.TryTake(station, key);
        return abandoned is null;
    }
}
