using ScanStation.Intake;
using ScanStation.Intake.Reading;
using ScanStation.Store.Decisions;

namespace ScanStation.Review;

/// <param name="Writer">Whose page it was about, where that is known.</param>
internal sealed record HistoryEntry(Decision Decision, string? Writer, Message Summary);

/// <summary>Lists what people decided, and takes it back.</summary>
internal sealed class DecisionHistory(Station station)
{
    /// <summary>The newest decisions first, undone ones included.</summary>
    public List<HistoryEntry> Newest(int count, string? reviewer = null, string? writer = null)
    {
        using var db = station.OpenDb();
        var entries =
            from made in db.Decisions.AsNoTracking()
            join page in db.Pages on made.PageId equals page.Id
            where reviewer == null || EF.Functions.Collate(made.Reviewer, "NOCASE") == reviewer.Trim()
            where writer == null || EF.Functions.Collate(page.WriterId, "NOCASE") == writer.Trim()
            orderby made.Sequence descending
            select new { made, page.WriterId };
        return entries.Take(count).ToList()
            .ConvertAll(
                row => new HistoryEntry(row.made, row.WriterId, DecisionSummary.Of(row.made, db.Connection)));
    }

    /// <summary>A reviewer's newest decision in force, after any that were confirmed together with it.</summary>
    public List<Decision> LastOf(string? reviewer)
    {
        using var db = station.OpenDb();
        var last = db.Decisions.AsNoTracking().OrderByDescending(made => made.Sequence)
            .FirstOrDefault(made => made.Reviewer == reviewer && made.UndoneAt == null);
        return last is null ? [] : ScreenOf(db, last);
    }

    public Message SummaryOf(Decision decision)
    {
        using var db = PlainSql.Connect(station);
        return DecisionSummary.Of(decision, db);
    }

    /// <summary>Takes a decision back. It stays in the history, marked as undone.</summary>
    /// <param name="withScreen">Whether to take back also those that were confirmed together with it.</param>
    public Decision Undo(string decisionId, string? reviewer, bool withScreen)
    {
        using var db = station.OpenDb();
        if (db.Decisions.Find(decisionId) is not { UndoneAt: null } decision)
        {
            throw new StationException(Say.AlreadyUndone);
        }

        if (decision.Reviewer is { } maker && maker != reviewer)
        {
            throw new StationException(Say.OnlyMakerCanUndo(maker));
        }

        if (decision.Kind == DecisionKind.Page)
        {
            new PageDesk(station).Undo(ScreenOf(db, decision));
        }
        else
        {
            Undo(db, withScreen ? ScreenOf(db, decision) : [decision]);
        }

        return decision;
    }

    private static List<Decision> ScreenOf(StationDb db, Decision one)
    {
        var together = db.Decisions.Where(made => made.Screen == one.Screen && made.UndoneAt == null);
        return one.Screen is null ? [one] : [.. together.OrderBy(made => made.Sequence)];
    }

    private void Undo(StationDb db, List<Decision> decisions)
    {
        var rederiver = new Rederiver(station);
        using (var transaction = db.Database.BeginTransaction())
        {
            decisions.ForEach(decision => decision.UndoneAt = DateTime.UtcNow);
            db.SaveChanges();
            foreach (var made in decisions.DistinctBy(made => (made.PageId, made.Subject)))
            {
                DeriveAgain(db, made, rederiver);
            }

            if (decisions.Exists(made => made.Kind == DecisionKind.Ligature))
            {
                LigatureCalls.Refit(db.Connection);
            }

            transaction.Commit();
        }

        rederiver.MendCrops(decisions.Where(made => made.Kind == DecisionKind.Ink).Select(made => made.PageId));
    }

    private static void DeriveAgain(StationDb db, Decision made, Rederiver rederiver)
    {
        var sampleId = Sample.IdOf(made.PageId, made.Subject);
        if (made.Kind == DecisionKind.Answer && db.Answers.Find(made.PageId, made.Subject) is { } answer)
        {
            PageDecisions.Of(db, made.PageId).ApplyTo(answer);
            db.SaveChanges();
        }
        else if (made.Kind == DecisionKind.Ink)
        {
            Rederiver.SpoilInk(db, made.PageId, [made.Subject]);
        }
        else if (db.Samples.Any(sample => sample.Id == sampleId))
        {
            rederiver.Relabel(db, sampleId);
        }
    }
}
