using ScanStation.Intake.Batches;
using ScanStation.Intake.Reading;
using ScanStation.Intake.Recording;

namespace ScanStation.Intake;

/// <summary>How far a batch has got. The total grows as files are added.</summary>
internal sealed record IntakeProgress(int PagesRead, int PagesReceived, Page Latest);

/// <summary>
/// Reads a batch's files in the background, in feed order. One thread adds and finishes.
/// Disposing it unfinished loses nothing: the same key, or <see cref="Recovery"/>, takes it up again.
/// It holds the lock of its key until it is disposed.
/// </summary>
internal sealed class IntakeBatch : IDisposable
{
    private readonly Station station;
    private readonly FileLock keyLock;
    private readonly SqliteConnection db;

    /// <summary>For the page whose turn it is. A new connection would read the schema again for each.</summary>
    private readonly SqliteConnection forRecording;

    private readonly Batch batch;
    private readonly PageWay way;
    private readonly OrderedPipeline pipeline;
    private readonly Action<IntakeProgress>? report;
    private readonly BatchFiles files;

    private IntakeBatch(
        Station station, FileLock keyLock, BatchKind kind, string key, Action<IntakeProgress>? report,
        CancellationToken cancellation)
    {
        (this.station, this.keyLock, this.report) = (station, keyLock, report);
        way = new PageWay(station);

        // While one connection stays open, SQLite need not fold its log back after every page.
        db = PlainSql.Connect(station);
        var id = $"{Guid.CreateVersion7():N}";
        batch = BatchRows.Where(db, "State IN ('open', 'interrupted') AND Key = $1", key).FirstOrDefault()
            ?? new Batch { Id = id, Kind = kind, Key = key, StartedAt = DateTime.UtcNow };
        batch.State = BatchState.Open;
        BatchRows.Save(db, batch);
        files = new BatchFiles(station, db, batch.Id, cancellation);
        forRecording = PlainSql.Connect(station);
        pipeline = new OrderedPipeline(cancellation);
    }

    public string Id => batch.Id;

    /// <summary>Once it is cancelled, <see cref="Finish"/> throws the cause.</summary>
    public CancellationToken Stopped => pipeline.Stopped;

    private string Incoming => station.PathOf($"originals/incoming-{batch.Id}.tmp");

    /// <summary>
    /// Starts a batch, or goes on with the unfinished one of this key. Waits while another works on it.
    /// </summary>
    /// <param name="key">Names the work, such as "inbox" or the paths given. Null if it cannot be repeated.</param>
    /// <param name="report">Called after each page, on any thread.</param>
    public static IntakeBatch Begin(
        Station station, BatchKind kind, string? key, Action<IntakeProgress>? report = null,
        CancellationToken cancellation = default)
    {
        key ??= $"{Guid.NewGuid():N}";
        return Start(station, FileLock.Take(station, key, cancellation), kind, key, report, cancellation);
    }

    /// <summary>Begins, or returns null if another works on this key.</summary>
    public static IntakeBatch? TryBegin(
        Station station, BatchKind kind, string key, Action<IntakeProgress>? report, CancellationToken cancellation) =>
        FileLock.TryTake(station, key) is { } keyLock ? Start(station, keyLock, kind, key, report, cancellation) : null;

    /// <summary>Waits until the workers are about to run out of pages, and throws what has stopped them.</summary>
    public void WaitUntilHungry() => pipeline.WaitUntilHungry();

    public void RecordScanner(string scanner, string settingsJson)
    {
        (batch.Scanner, batch.ScannerSettings) = (scanner, settingsJson);
        BatchRows.Save(db, batch);
    }

    /// <summary>
    /// Adds a file, which is left as it is. Returns once its copy and its record are safe on the disk.
    /// </summary>
    public void Add(string path)
    {
        using var file = File.OpenRead(path);
        Add(file, Path.GetFullPath(path));
    }

    /// <param name="source">Where it came from. The same bytes from the same source are taken only once.</param>
    /// <returns>How many pages that adds.</returns>
    public int Add(Stream content, string source)
    {
        pipeline.ThrowIfStopped();
        return Add(Originals.Receive(content, source, Incoming), source);
    }

    public int Add(IncomingCopy copy, string source)
    {
        var scans = files.Admit(copy, source);
        if (scans is [.. var copies, { FrameCount: 1, CopyOf: null } scan])
        {
            copies.ForEach(EnqueueWhole);
            pipeline.Add(turn => TakeAsync(scan, frame: 1, turn, copy.Content));
            return 1;
        }

        copy.Content?.Dispose();
        scans.ForEach(EnqueueWhole);
        return scans.LastOrDefault()?.FrameCount ?? 0;
    }

    /// <summary>
    /// Notes that a sheet lay here that could not be added, so that no form is joined across the gap.
    /// </summary>
    public void Skip() => files.Skip();

    /// <summary>Waits for every page, and finds writers for those without a code.</summary>
    /// <param name="moreMayFollow">Whether the same key should go on with this batch later.</param>
    public BatchSummary Finish(bool moreMayFollow = false)
    {
        files.Finish().ForEach(EnqueueWhole);
        pipeline.Finish();
        StackSettler.SettleAll(station, forRecording, batch.Id);
        foreach (var page in PageRows.Where(db, "BatchId = $1 AND Status = 'duplicate'", Id))
        {
            PageRecorder.Tidy(station, db, page);
        }

        LigatureCalls.Renew(station);
        batch.State = moreMayFollow ? BatchState.Interrupted : BatchState.Finished;
        batch.FinishedAt = DateTime.UtcNow;
        if (files.IsEmpty)
        {
            db.Execute("DELETE FROM Batches WHERE Id = $1", Id);
        }
        else
        {
            BatchRows.Save(db, batch);
        }

        return BatchSummary.Of(db, batch.Id) with { FilesAlreadyHeld = files.AlreadyHeld };
    }

    public void Dispose()
    {
        pipeline.Dispose();
        forRecording.Dispose();
        db.Dispose();
        keyLock.Dispose();
    }

    private static IntakeBatch Start(
        Station station, FileLock keyLock, BatchKind kind, string key, Action<IntakeProgress>? report,
        CancellationToken cancellation)
    {
        IntakeBatch? intake = null;
        try
        {
            intake = new IntakeBatch(station, keyLock, kind, key, report, cancellation);
            intake.Resume();
            return intake;
        }
        catch
        {
            ((IDisposable?)intake ?? keyLock).Dispose();
            throw;
        }
    }

    private void Resume()
    {
        Directory.CreateDirectory(station.PathOf("originals"));
        HeldFiles.Delete(Incoming);
        var pages = PageRows.OfBatch(db, Id);
        foreach (var scan in ScanRows.Where(db, "BatchId = $1 ORDER BY Position", Id))
        {
            var read = pages.Where(page => page.ScanId == scan.Id).Select(page => page.Frame);
            Enqueue(scan, Enumerable.Range(1, scan.FrameCount).Except(read));
        }

        if (!files.IsEmpty)
        {
            new Rederiver(station).MendCrops(pages.ConvertAll(page => page.Id));
        }
    }

    private void EnqueueWhole(ScanFile scan) => Enqueue(scan, Enumerable.Range(1, scan.FrameCount));

    private void Enqueue(ScanFile scan, IEnumerable<int> frames)
    {
        foreach (var frame in frames)
        {
            pipeline.Add(turn => TakeAsync(scan, frame, turn));
        }
    }

    private async Task TakeAsync(ScanFile scan, int frame, Task turn, FileInMemory? content = null)
    {
        var page = scan.CopyOf is null
            ? await way.TakeAsync(scan, frame, turn, forRecording, content)
            : await TakeCopyAsync(scan, frame, turn);

        report?.Invoke(new IntakeProgress(pipeline.Finished + 1, pipeline.Added, page));
    }

    private async Task<Page> TakeCopyAsync(ScanFile scan, int frame, Task turn)
    {
        await turn;
        return PageRecorder.RecordCopy(station, forRecording, scan, frame);
    }
}
