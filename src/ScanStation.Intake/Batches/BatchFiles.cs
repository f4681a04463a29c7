using ScanStation.Forms;

namespace ScanStation.Intake.Batches;

/// <summary>Keeps the files of one batch, and records each at its place in the feed order.</summary>
internal sealed class BatchFiles(Station station, SqliteConnection db, string batchId, CancellationToken cancellation)
{
    private const string LacksWriterSql = """
        SELECT 1 FROM Pages WHERE ScanId = $1 AND Status = 'review' AND DesignId IS NOT NULL AND WriterId IS NULL
        """;

    /// <summary>The earlier records of the files since the last one that was recorded; null for a lost sheet.</summary>
    private readonly List<ScanFile?> passed = [];

    private int lastPosition = db.Count("SELECT ifnull(max(Position), 0) FROM Scans WHERE BatchId = $1", batchId);
    private int gap;

    public bool IsEmpty => lastPosition == 0;

    /// <summary>The sources of those that an earlier batch had taken.</summary>
    public List<string> AlreadyHeld { get; } = [];

    /// <summary>Whether all the files so far lie just as they did in one earlier batch.</summary>
    private bool IsRepeat => IsEmpty && passed.Zip(passed.Skip(1)).All(pair =>
        pair is not ({ } one, { } next) || (next.BatchId, next.Position) == (one.BatchId, one.Position + 1));

    /// <summary>Leaves a gap, across which no form is joined.</summary>
    public void Skip() => passed.Add(null);

    /// <summary>Keeps a file, and returns the records that this adds: none if it is held or was withdrawn.</summary>
    public List<ScanFile> Admit(IncomingCopy copy, string source)
    {
        var kept = Originals.Keep(station, copy);
        if (Withdrawal.Covers(db, kept.Sha256) && ScanRows.Where(db, "Sha256 = $1", kept.Sha256) is [])
        {
            HeldFiles.Delete(station.PathOf(kept.Path));
            Skip();
            AlreadyHeld.Add(source);
            return [];
        }

        var (added, earlier) = Register(kept, source, Originals.FrameCountOf(station, kept.Path, copy.Content));
        if (earlier is not null && earlier.BatchId != batchId)
        {
            SameFileWait.Follow(station, db, earlier, cancellation);
        }

        return added;
    }

    /// <summary>Returns the records that the last files add.</summary>
    public List<ScanFile> Finish() => IsRepeat ? [] : RecordPassed();

    /// <summary>The new records, and the earlier record of the file's bytes.</summary>
    private (List<ScanFile> Added, ScanFile? Earlier) Register(KeptOriginal kept, string source, int frameCount)
    {
        var id = IdOf($"{kept.Sha256}\n{source}");
        using var transaction = db.BeginTransaction();
        var sameBytes = ScanRows.Where(db, "Sha256 = $1 OR Id = $2 ORDER BY BatchId", kept.Sha256, id);
        if (sameBytes.FindLast(scan => scan.Id == id || scan.Source == source) is { } held)
        {
            if (held.BatchId == batchId)
            {
                passed.Clear();
            }
            else
            {
                passed.Add(held);
                AlreadyHeld.Add(source);
            }

            return ([], held);
        }

        var added = RecordPassed();
        var first = sameBytes.Find(other => other.CopyOf is null);
        added.Add(Record(id, source, kept, frameCount, first?.Id));
        transaction.Commit();
        return (added, first);
    }

    /// <summary>
    /// A held file whose pages lack a writer is recorded again, as a copy, since its place in this stack may tell whose
    /// they are. Any other leaves a gap.
    /// </summary>
    private List<ScanFile> RecordPassed()
    {
        var added = new List<ScanFile>();
        foreach (var held in passed)
        {
            if (held is not null && db.Any(LacksWriterSql, held.CopyOf ?? held.Id)
                && !added.Exists(copy => copy.Source == held.Source))
            {
                var kept = new KeptOriginal(held.Original, held.Sha256);
                added.Add(Record(IdOf(held.Id + batchId), held.Source, kept, held.FrameCount, held.CopyOf ?? held.Id));
                AlreadyHeld.Remove(held.Source);
            }
            else
            {
                gap++;
            }
        }

        passed.Clear();
        return added;
    }

    private ScanFile Record(string id, string source, KeptOriginal kept, int frameCount, string? copyOf)
    {
        var scan = new ScanFile
        {
            Id = id,
            BatchId = batchId,
            Position = lastPosition + gap + 1,
            Source = source,
            Original = kept.Path,
            Sha256 = kept.Sha256,
            FrameCount = frameCount,
            CopyOf = copyOf,
        };
        ScanRows.Insert(db, scan);
        (lastPosition, gap) = (scan.Position, 0);
        return scan;
    }

    private static string IdOf(string name) => Serial.Of(name, length: 13).ToLowerInvariant();
}
