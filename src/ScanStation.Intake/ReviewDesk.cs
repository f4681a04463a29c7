using Microsoft.EntityFrameworkCore;
using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Intake.Review;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;

namespace ScanStation.Intake;

/// <summary>
/// Takes people's decisions about samples and answers. Each is stored together with its effect, or refused with a
/// <see cref="StationException"/>. <see cref="Pages"/> takes those about whole pages.
/// </summary>
internal sealed class ReviewDesk(Station station)
{
    private readonly Rederiver rederiver = new(station);

    public PageDesk Pages { get; } = new(station);

    public Decision AcceptSample(string sampleId) =>
        Decide(sampleId, DecisionKind.Sample, (_, _) => (true, "accepted"));

    public Decision RejectSample(string sampleId) =>
        Decide(sampleId, DecisionKind.Sample, (_, _) => (false, "rejected"));

    /// <summary>Labels the sample with what was really written, and segments it again. That also accepts it.</summary>
    public Decision CorrectText(string sampleId, string text) => Decide(sampleId, DecisionKind.Text, (_, sample) =>
    {
        var normal = ArabicText.Normalize(text);
        if (normal.Length is 0 or > DesignCheck.MaxTextLength)
        {
            throw new StationException($"Type what is written, in 1 to {DesignCheck.MaxTextLength} characters.");
        }

        // Where the prompt was Arabic, a foreign letter is a slip of the keyboard. Parsing names it.
        if (sample.Prompt is not null && ArabicText.TryParse(sample.Prompt, out var prompt) && prompt.Letters.Count > 0)
        {
            ArabicText.Parse(normal);
        }

        return (normal, $"text corrected to {normal}");
    });

    public Decision MarkLigature(string sampleId, int firstLetter, bool isLigature) =>
        Decide(sampleId, DecisionKind.Ligature, (db, sample) =>
        {
            var pair = db.Ligatures.AsNoTracking().SingleOrDefault(
                row => row.SampleId == sampleId && row.FirstLetter == firstLetter)
                ?? throw new StationException($"No ligative starts at letter {firstLetter} of this sample.");
            var summary = $"{pair.Pair} is {(isLigature ? "a ligature" : "not a ligature")}";
            return (new LigatureDecision(sample.Text ?? "", firstLetter, isLigature), summary);
        });

    /// <summary>Moves the cut between a letter and the next to a column of the sample's crop.</summary>
    public Decision MoveCut(string sampleId, int firstLetter, int column) =>
        Decide(sampleId, DecisionKind.Cut, (db, sample) => CutAt(db, sample, firstLetter, column));

    private static (object Value, string Summary) CutAt(StationDb db, Sample sample, int firstLetter, int column)
    {
        var letters = db.Segments.AsNoTracking()
            .Where(row => row.SampleId == sample.Id && row.Level == SegmentLevel.Letter)
            .Where(row => row.FirstLetter == firstLetter || row.FirstLetter == firstLetter + 1)
            .OrderBy(row => row.FirstLetter)
            .ToList();
        return letters is [var first, var second]
            ? (LetterCuts.At(sample.Text ?? "", first.ToSegment(), second.ToSegment(), column),
                $"cut between {first.Text} and {second.Text} moved")
            : throw new StationException($"This sample has no cut after letter {firstLetter}.");
    }

    /// <param name="value">One of the field's values, or null for no answer.</param>
    public Decision SettleAnswer(string pageId, string field, string? value)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var answer = db.Answers.Include(row => row.Page).SingleOrDefault(
            row => row.PageId == pageId && row.Field == field)
            ?? throw new StationException($"That page has no question '{field}'.");
        var choices = station.Designs.PageOf(answer.Page)?.Page.Choices ?? [];
        if (value is not null && !choices.Any(choice => choice.Field == field && choice.Value == value))
        {
            throw new StationException($"'{value}' is not one of the answers to '{field}'.");
        }

        var decision = PageDecisions.Add(
            db, pageId, DecisionKind.Answer, field, value, $"{field}: {value ?? "no answer"}");
        PageDecisions.Of(db, pageId).ApplyTo(answer);
        db.SaveChanges();
        transaction.Commit();
        return decision;
    }

    /// <summary>Takes a decision back. It stays in the history, marked as undone.</summary>
    public void Undo(string decisionId)
    {
        using var db = station.OpenDb();
        var decision = db.Decisions.Find(decisionId);
        if (decision is not { UndoneAt: null })
        {
            throw new StationException("That decision is already undone.");
        }

        if (decision.Kind == DecisionKind.Page)
        {
            Pages.Undo(decision);
            return;
        }

        using var transaction = db.Database.BeginTransaction();
        decision.UndoneAt = DateTime.UtcNow;
        db.SaveChanges();
        if (decision.Kind == DecisionKind.Answer && db.Answers.Find(decision.PageId, decision.Subject) is { } answer)
        {
            PageDecisions.Of(db, decision.PageId).ApplyTo(answer);
            db.SaveChanges();
        }
        else if (Sample.IdOf(decision.PageId, decision.Subject) is var id && db.Samples.Any(sample => sample.Id == id))
        {
            rederiver.Relabel(db, id);
        }

        transaction.Commit();
    }

    /// <summary>The newest decisions first, undone ones included.</summary>
    public List<Decision> History(int count)
    {
        using var db = station.OpenDb();
        return [.. db.Decisions.AsNoTracking().OrderByDescending(decision => decision.MadeAt).Take(count)];
    }

    private Decision Decide(
        string sampleId, DecisionKind kind, Func<StationDb, Sample, (object Value, string Summary)> make)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var sample = db.Samples.AsNoTracking().SingleOrDefault(row => row.Id == sampleId);
        if (sample is null || sample.Status == SampleStatus.Empty)
        {
            throw new StationException(sample is null ? "That sample is no longer held." : "That cell is empty.");
        }

        var (value, summary) = make(db, sample);
        var decision = PageDecisions.Add(db, sample.PageId, kind, sample.Cell, value, $"{sample.Cell}: {summary}");
        rederiver.Relabel(db, sampleId);
        transaction.Commit();
        return decision;
    }
}
