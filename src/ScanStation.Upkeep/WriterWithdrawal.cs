using ScanStation.Dataset;
using ScanStation.Intake;
using ScanStation.Store.Gating;
using ScanStation.Upkeep.Withdrawing;

namespace ScanStation.Upkeep;

/// <param name="OriginalsRewritten">Files that hold other pages too, and were kept again without the writer's.</param>
/// <param name="Notes">What a person should still see to.</param>
internal sealed record WithdrawalResult(
    string Writer, int Pages, int Samples, int OriginalsDeleted, int OriginalsRewritten, IReadOnlyList<Message> Notes);

/// <summary>
/// Erases a writer for good: first their records, and then their traces in all the <see cref="Holders"/>.
/// </summary>
internal static class WriterWithdrawal
{
    /// <summary>Held by whoever deletes originals, or needs them to stay.</summary>
    public const string LockName = "upkeep";

    public static WithdrawalResult Run(Station station, string writerId, CancellationToken cancellation = default)
    {
        using var turn = FileLock.Take(station, LockName, cancellation);
        var startedAt = DateTime.UtcNow;
        Recovery.FinishAbandoned(station, cancellation: cancellation);
        using var db = station.OpenDb();
        if (!db.Writers.Any(writer => writer.Id == writerId) && !Withdrawal.Covers(db.Connection, writerId))
        {
            throw new StationException(Say.NoSuchWriter(writerId));
        }

        var plan = WithdrawalPlan.ForWriter(station, db, writerId);
        if (plan.Unfinished is { } file)
        {
            throw new StationException(Say.BatchStillOpen(file.Source));
        }

        var others = People.Read(db.Connection).OtherFormsOf(writerId);
        RefuseOpenExchange(db, [writerId, .. others]);
        var notes = NotesOn(db, plan);
        var pages = plan.Pages.Count + db.Pages.Count(page => others.Contains(page.WriterId!));
        var samplesOfOthers = db.Samples.Count(sample => others.Contains(sample.Page.WriterId!));
        notes.AddRange(others.Count > 0 ? [Say.OtherFormsWithdrawn(Message.List(others))] : []);

        // Their link goes with this form, so the others are noted first.
        Note(db, others.Count > 0 ? [writerId, .. others] : []);
        var samples = RecordEraser.Erase(station, plan, now => WithdrawalPlan.ForWriter(station, now, writerId), notes);
        try
        {
            Finish(station, notes);
        }
        catch (Exception error) when (Failures.Explain(error) is { } cause)
        {
            throw new StationException(Say.TracesRemain(writerId, cause), error);
        }

        notes.AddRange(new Releases(station).RecallNotes(erasedSince: startedAt));
        var rewritten = plan.Originals.Count(original => original.IsShared);
        return new WithdrawalResult(
            writerId, pages, samples + samplesOfOthers, plan.Originals.Count - rewritten, rewritten, notes);
    }

    /// <summary>Carries out another station's withdrawals here.</summary>
    public static void Adopt(Station station, IEnumerable<Withdrawal> withdrawals)
    {
        using var turn = FileLock.Take(station, LockName);
        using var db = station.OpenDb();
        Add(db, withdrawals);
        Recovery.FinishAbandoned(station);
        Finish(station, notes: []);
    }

    /// <summary>Takes note of those that are new here. <see cref="Finish"/> carries them out.</summary>
    public static void Add(StationDb db, IEnumerable<Withdrawal> withdrawals)
    {
        var held = db.Withdrawals.Select(withdrawal => withdrawal.Id).ToHashSet();
        db.AddRange(withdrawals.Where(theirs => !held.Contains(theirs.Id)).Select(theirs => new Withdrawal
        {
            Id = theirs.Id,
            MadeAt = theirs.MadeAt,
            Fingerprint = theirs.Fingerprint,
            Leftovers = "",
        }));
        db.SaveChanges();
    }

    /// <summary>Takes note of every form of a person who has withdrawn one.</summary>
    public static void ExtendTo(StationDb db, People people)
    {
        var withdrawn = people.Linked.Where(forms => forms.Exists(form => Withdrawal.Covers(db.Connection, form)));
        Note(db, [.. withdrawn.SelectMany(forms => forms)]);
    }

    /// <summary>
    /// Whether a withdrawal is unfinished, or a withdrawn sheet has come back and can be erased by now.
    /// </summary>
    public static bool IsDue(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return connection.Any("SELECT 1 FROM Withdrawals WHERE Leftovers IS NOT NULL")
            || connection.Any("""
                SELECT 1 FROM Pages CROSS JOIN Scans ON Scans.Id = ScanId CROSS JOIN Batches ON Batches.Id = BatchId
                WHERE IsWithdrawn AND State <> 'open'
                """);
    }

    /// <summary>Erases all that is left of everyone who has withdrawn. The caller holds the lock.</summary>
    /// <returns>How many pages were still there.</returns>
    public static int Finish(Station station, ICollection<Message> notes)
    {
        using var db = station.OpenDb();
        ExtendTo(db, People.Read(db.Connection));
        WithdrawnSheets.Mark(db.Connection);
        var pages = EraseMarked(station, db, notes);
        var clearance = Clearance.Read(station);
        Array.ForEach(Holders.Of(station), holder => holder.EraseTraces(clearance, notes));

        // The lists name their pages, so they are emptied before the scrub. An empty one still means unfinished.
        var unfinished = db.Withdrawals.Where(withdrawal => withdrawal.Leftovers != null);
        unfinished.ExecuteUpdate(row => row.SetProperty(withdrawal => withdrawal.Leftovers, ""));
        RecordEraser.Scrub(station);
        unfinished.ExecuteUpdate(row => row.SetProperty(withdrawal => withdrawal.Leftovers, (string?)null));
        return pages;
    }

    /// <summary>Another person's page would be erased, and one of theirs would stay under that person.</summary>
    private static void RefuseOpenExchange(StationDb db, List<string> forms)
    {
        var waiting = db.Pages.Where(page => page.Status == PageStatus.Review);
        var exchanges = from page in waiting
                        join rival in waiting on page.HandRival equals rival.Id
                        where forms.Contains(page.WriterId!) && !forms.Contains(rival.WriterId!)
                        select new { page.Number, Own = page.WriterId, Other = rival.WriterId };
        if (exchanges.FirstOrDefault() is { } open)
        {
            throw new StationException(Say.SettleExchangeFirst(open.Number, open.Own, open.Other));
        }
    }

    private static void Note(StationDb db, List<string> writerIds) =>
        Add(db, writerIds.Select(id => new Withdrawal { Id = Withdrawal.IdOf(id), MadeAt = DateTime.UtcNow }));

    private static int EraseMarked(Station station, StationDb db, ICollection<Message> notes)
    {
        var erased = 0;
        foreach (var id in db.Connection.Texts("SELECT Id FROM Pages WHERE IsWithdrawn ORDER BY DuplicateOf NOT NULL"))
        {
            // It may have gone with the page before.
            if (PageRows.Find(db.Connection, id) is { IsWithdrawn: true } page
                && WithdrawalPlan.ForPage(station, db, page) is { Unfinished: null } plan)
            {
                RecordEraser.Erase(station, plan, now => WithdrawalPlan.ForPage(station, now, page), notes);
                erased += plan.Pages.Count;
            }
        }

        return erased;
    }

    private static List<Message> NotesOn(StationDb db, WithdrawalPlan plan)
    {
        var batches = plan.Pages.Select(page => page.Scan.BatchId).ToList();
        var ids = plan.Pages.Select(page => page.Id).ToList();
        var unknown = db.Pages.Count(page => batches.Contains(page.Scan.BatchId) && !ids.Contains(page.Id)
            && page.WriterId == null && page.Status == PageStatus.Review);
        List<Message> notes = [Say.OtherCopiesUntouched];
        if (unknown > 0)
        {
            notes.Add(Say.UnknownPagesKept(unknown));
        }

        return notes;
    }
}
