using ScanStation.Intake.Arrival;
using ScanStation.Intake.Batches;

namespace ScanStation.Intake;

/// <summary>What one look at the inbox did.</summary>
/// <param name="Summary">The batch so far, if its files stopped coming and it has now been read.</param>
/// <param name="Problems">For each file that cannot be taken or removed, the cause.</param>
internal sealed record InboxSweep(IReadOnlyList<string> Taken, BatchSummary? Summary, IReadOnlyList<Message> Problems);

/// <summary>Moves whole files from the inbox into the station. Files that come close together make one batch.</summary>
internal sealed class Inbox(Station station, TimeSpan quietTime, TimeProvider clock) : IDisposable
{
    public const string BatchKey = "inbox";

    /// <summary>Long enough to lay the next page of a form on the glass, or to clear a jam.</summary>
    private static readonly TimeSpan LongestGapInBatch = TimeSpan.FromMinutes(5);

    private readonly InboxWatch watch = new(station, FolderOf(station), quietTime, clock);

    /// <summary>Files that are kept but not yet removed, and so must not be copied at every look.</summary>
    private readonly HashSet<InboxFile> kept = [];
    private IntakeBatch? batch;
    private bool mayBeOpen = true;
    private InboxFile? lastFile;
    private DateTimeOffset lastArrival = clock.GetUtcNow();

    /// <summary>The files that were in the inbox at the last look.</summary>
    public int Waiting => watch.Count;

    /// <summary>Whether files are about to be taken, or may be unread.</summary>
    public bool IsBusy => batch is not null || watch.IsSettling || clock.GetUtcNow() - lastArrival < quietTime;

    public static string FolderOf(Station station) => station.PathOf("inbox");

    /// <summary>Call this again and again. After it has thrown, start with a new inbox: nothing is lost.</summary>
    public InboxSweep Sweep(CancellationToken cancellation)
    {
        var (taken, problems) = (new List<string>(), new List<Message>());
        foreach (var file in watch.Look())
        {
            cancellation.ThrowIfCancellationRequested();
            if (!kept.Contains(file) && Keep(file, problems, cancellation))
            {
                taken.Add(file.Path);
            }

            if (kept.Contains(file) && !watch.MayGrow(file))
            {
                Remove(file, problems);
            }
        }

        kept.RemoveWhere(file => !watch.Sees(file));
        return new InboxSweep(taken, FinishIfQuiet(cancellation), problems);
    }

    public void Dispose() => batch?.Dispose();

    /// <summary>Null if it has changed since it was seen, or cannot be opened.</summary>
    private FileStream? Open(InboxFile file, List<Message> problems)
    {
        try
        {
            using var pinned = PinnedFile.Of(station.Folder, file.Path);
            return pinned.Is(file)
                ? new FileStream(pinned.Path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            problems.AddRange(
                File.Exists(file.Path) ? [Say.InboxFileNotOpened(file.Path, Failures.Explain(error))] : []);
            return null;
        }
    }

    private bool Keep(InboxFile file, List<Message> problems, CancellationToken cancellation)
    {
        using var content = Open(file, problems);
        if (content is null)
        {
            watch.PassedOver.Add(file.Path);
            return false;
        }

        batch ??= Begin(cancellation);
        if (lastFile is not null && IsGapBetween(lastFile.Path, file.Path))
        {
            batch.Skip();
        }

        try
        {
            batch.Add(content, file.Path);
        }
        catch (StationException refusal)
        {
            problems.Add(refusal.Explanation);
            return false;
        }

        (lastFile, lastArrival) = (file, clock.GetUtcNow());
        return kept.Add(file);
    }

    /// <summary>
    /// A form never runs on from one scanner's folder into another's, or across a file that is left out.
    /// </summary>
    private bool IsGapBetween(string last, string next) =>
        Path.GetDirectoryName(last) != Path.GetDirectoryName(next) ||
        watch.PassedOver.Any(path => ScanFiles.NaturalOrder.Compare(last, path) < 0);

    private void Remove(InboxFile file, List<Message> problems)
    {
        try
        {
            // A file that was written to meanwhile stays, and is taken again when it is quiet.
            using var pinned = File.Exists(file.Path) ? PinnedFile.Of(station.Folder, file.Path) : null;
            if (pinned is not null && OpenWriters.Exist(pinned.Path))
            {
                return;
            }

            if (pinned?.Is(file) == true)
            {
                pinned.Delete();
            }

            kept.Remove(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            problems.Add(Say.InboxFileNotRemoved(file.Path, Failures.Explain(error)));
        }
    }

    private IntakeBatch Begin(CancellationToken cancellation) =>
        IntakeBatch.Begin(station, BatchKind.Inbox, BatchKey, report: null, cancellation);

    // Pages without a code get their writer from their neighbours, so that waits until the files stop coming.
    private BatchSummary? FinishIfQuiet(CancellationToken cancellation)
    {
        var quietFor = clock.GetUtcNow() - lastArrival;
        if (quietFor < quietTime || (watch.IsSettling && quietFor < LongestGapInBatch))
        {
            return null;
        }

        var state = mayBeOpen || batch is not null ? OpenBatches.Find(station, BatchKey)?.State : null;
        mayBeOpen = state is not null;
        var isOver = quietFor >= LongestGapInBatch;
        if (batch is null && (state is null || (state == BatchState.Interrupted && !isOver)))
        {
            return null;
        }

        using var finishing = batch ?? Begin(cancellation);
        batch = null;
        var summary = finishing.Finish(moreMayFollow: !isOver);
        return state == BatchState.Open ? summary : null;
    }
}
