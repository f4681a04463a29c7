using System.Text;
using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Intake;
using ScanStation.Store.Gating;

namespace ScanStation.Upkeep;

/// <param name="PagesChanged">Those that were read again or erased.</param>
/// <param name="Notes">What a person must be told.</param>
internal sealed record HousekeepingResult(int PagesChanged, IReadOnlyList<Message> Notes);

/// <summary>
/// Does unasked what a changed fact calls for: reads stale and corrected pages again, erases withdrawn sheets that
/// came back, and takes writers whose consent is gone out of every outlet. With nothing to do, it costs a few queries.
/// </summary>
internal sealed class Housekeeping(Station station)
{
    /// <summary>Holds a digest of the doubts under which the outlets were last cleared.</summary>
    private const string ClearedPath = "outlets-cleared";

    /// <summary>Stale pages that could not be read again, which a service must not try at every look.</summary>
    private HashSet<string> unreadable = [];

    /// <param name="isConsentUntouched">Whether the caller knows that its work has changed nobody's consent.</param>
    public HousekeepingResult Run(
        Action<Message>? report = null, bool isConsentUntouched = false, CancellationToken cancellation = default)
    {
        var notes = new List<Message>();
        new Corrections(station).Spread();
        var pages = ReadStalePages(notes, report, cancellation);
        try
        {
            pages += FinishWithdrawals(notes, cancellation);
        }
        finally
        {
            // A damaged backup, which stops a withdrawal, must not keep a refusal from the outlets.
            if (pages > 0 || !isConsentUntouched)
            {
                ClearOutlets(notes);
            }
        }

        return new HousekeepingResult(pages, notes);
    }

    /// <summary>Returns how many pages it erased.</summary>
    public int FinishWithdrawals(ICollection<Message> notes, CancellationToken cancellation = default)
    {
        if (!WriterWithdrawal.IsDue(station))
        {
            return 0;
        }

        using var turn = FileLock.Take(station, WriterWithdrawal.LockName, cancellation);
        var erased = WriterWithdrawal.Finish(station, notes);
        if (erased > 0)
        {
            notes.Add(Say.WithdrawnPagesErased(erased));
        }

        return erased;
    }

    /// <summary>Has the next run try every stale page, since a lost original may have been restored.</summary>
    public void ForgetFailures() => unreadable = [];

    private int ReadStalePages(List<Message> notes, Action<Message>? report, CancellationToken cancellation)
    {
        if (StalePages().IsSubsetOf(unreadable))
        {
            return 0;
        }

        new ExperimentRuns(station).RecordMissingContents();
        var work = new Reprocessing(station, (done, all) => report?.Invoke(Say.ReadingPageAgain(done, all)));
        var result = work.ReadStale(unreadable, cancellation);
        unreadable.UnionWith(work.PagesNotCut);
        notes.AddRange(result.NotCut);

        // The service logs these notes where no withdrawal reaches, so they name nobody.
        if (result.ConsentChanged.Count(change => change.Before == Choice.Agreement) is var lost and > 0)
        {
            notes.Add(Say.ConsentNoLongerRead(lost));
        }

        return result.PagesCut;
    }

    private HashSet<string> StalePages()
    {
        using var connection = PlainSql.Connect(station);
        return [.. PageRows.Where(connection, PageRows.IsStale).Select(page => page.Id)];
    }

    private void ClearOutlets(List<Message> notes)
    {
        var (digest, path) = (DigestOfDoubts(), station.PathOf(ClearedPath));
        if (digest != (File.Exists(path) ? File.ReadAllText(path) : ""))
        {
            var clearance = Clearance.Read(station);
            Array.ForEach(Holders.OutletsOf(station), outlet => outlet.EraseTraces(clearance, notes));
            DurableFile.Write(path, file => file.Write(Encoding.ASCII.GetBytes(digest)));
        }
    }

    /// <summary>Empty where everybody's consent stands.</summary>
    private string DigestOfDoubts()
    {
        using var connection = PlainSql.Connect(station);
        var doubts = from writer in Gate.Read(connection).Held
                     where !writer.Value.IsCounted
                     from doubt in writer.Value.Doubts
                     select $"{writer.Key} {doubt.Kind} {doubt.PageId}";
        var all = string.Join('\n', doubts.Order(StringComparer.Ordinal));
        return all.Length == 0 ? "" : Serial.Of(all, length: 20);
    }
}
