using ScanStation.Forms;

namespace ScanStation.Intake.Batches;

/// <summary>Keeps the files of one batch, and records each at its place in the feed order.</summary>
internal sealed class BatchFiles(Station station, SqliteConnection db, string batchId, CancellationToken cancellation)
{
    private int lastPosition = db.Count("SELECT ifnull(max(Position), 0) FROM Scans WHERE BatchId = $1", batchId);
    private int skippedSinceLast;

    public bool IsEmpty => lastPosition == 0;

    /// <summary>The sources of those that an earlier batch had taken.</summary>
    public List<string> AlreadyHeld { get; } = [];

    /// <summary>Leaves a gap, across which no form is joined.</summary>
    public void Skip() => skippedSinceLast++;

    /// <summary>Keeps and records a file. Null if it is held already, or was withdrawn.</summary>
    public ScanFile? Admit(IncomingCopy copy, string source)
    {
        var kept = Originals.Keep(station, copy);
        if (Withdrawal.Covers(db, kept.Sha256) && ScanRows.Where(db, "Sha256 = $1", kept.Sha256) is [])
        {
            HeldFiles.Delete(station.PathOf(kept.Path));
            Skip();
            AlreadyHeld.Add(source);
            return null;
        }

        var (scan, earlier) = Register(kept, source, Originals.FrameCountOf(station, kept.Path, copy.Content));
        if (earlier is not null && earlier.BatchId != batchId)
        {
            SameFileWait.Follow(station, db, earlier, cancellation);
        }

        return scan;
    }

    /// <summary>The new record, unless the file is held already, and the earlier record of its bytes.</summary>
    private (ScanFile? Added, ScanFile? Earlier) Register(KeptOriginal kept, string source, int frameCount)
    {
        var id = Serial.Of($"{kept.Sha256}\n{source}", length: 13).ToLowerInvariant();
        using var transaction = db.BeginTransaction();
        var sameBytes = ScanRows.Where(db, "Sha256 = $1 OR Id = $2", kept.Sha256, id);
        if (sameBytes.Find(scan => scan.Id == id) is { } held)
        {
            skippedSinceLast = held.BatchId == batchId ? 0 : skippedSinceLast + 1;
            AlreadyHeld.AddRange(held.BatchId == batchId ? [] : [source]);
            return (null, held);
        }

        var first = sameBytes.Find(other => other.CopyOf is null);
        var scan = new ScanFile
        {
            Id = id,
            BatchId = batchId,
            Position = lastPosition + skippedSinceLast + 1,
            Source = source,
            Original = kept.Path,
            Sha256 = kept.Sha256,
            FrameCount = frameCount,
            CopyOf = first?.Id,
        };
        ScanRows.Insert(db, scan);
        transaction.Commit();
        (lastPosition, skippedSinceLast) = (scan.Position, 0);
        return (scan, first);
    }
}
