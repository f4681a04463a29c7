using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Intake;
using ScanStation.Intake.Reading;
using ScanStation.Review.Repairing;
using ScanStation.Script;
using ScanStation.Store.Decisions;
using ScanStation.Store.Gating;

namespace ScanStation.Review;

/// <summary>
/// Takes one person's decisions about samples and answers. Each is stored together with its effect, or refused with a
/// <see cref="StationException"/>. <see cref="Pages"/> takes those about whole pages.
/// </summary>
internal sealed class ReviewDesk(Station station, Signature? by = null)
{
    private readonly Rederiver rederiver = new(station);

    public PageDesk Pages { get; } = new(station, by);

    public Decision AcceptSample(string sampleId) => Decide(sampleId, DecisionKind.Sample, (_, sample) =>
        sample is { Text: null, Status: SampleStatus.Ok } ? throw new StationException(Say.NeedsText) : true);

    public Decision RejectSample(string sampleId) =>
        Decide(sampleId, DecisionKind.Sample, (_, _) => false);

    /// <summary>Labels the sample with what was really written, and segments it again. That also accepts it.</summary>
    public Decision CorrectText(string sampleId, string text) => Decide(sampleId, DecisionKind.Text, (_, sample) =>
    {
        var normal = ArabicText.Verbatim(text);
        if (normal.Length is 0 or > DesignCheck.MaxTextLength)
        {
            throw new StationException(Say.TypeWhatIsWritten(DesignCheck.MaxTextLength));
        }

        if (ArabicText.Parse(sample.Prompt ?? "").IsLucidah)
        {
            ArabicText.CheckArabic(normal);
        }

        return normal;
    });

    /// <summary>Gives a line of free writing its text, which the aligner then checks.</summary>
    /// <param name="text">Null to leave the line out.</param>
    public Decision TypeLine(string sampleId, int number, string? text) =>
        Decide(sampleId, DecisionKind.Line, (db, sample) =>
    {
        var line = db.Segments.AsNoTracking()
            .SingleOrDefault(row => row.SampleId == sampleId && row.Level == SegmentLevel.Line && row.Number == number);
        var typed = text is null ? null : ArabicText.Verbatim(text);
        return line is null || sample.Prompt is not null ? throw new StationException(Say.NoSuchPart)
            : typed is { Length: 0 or > DesignCheck.MaxTextLength }
            ? throw new StationException(Say.TypeWhatIsWritten(DesignCheck.MaxTextLength))
            : new LineDecision(typed, number, line.Mask);
    });

    /// <summary>Also calls its kind of pair again. For a screenful, that is left until all are decided.</summary>
    public Decision MarkLigature(string sampleId, int firstLetter, bool isLigature) =>
        Decide(sampleId, DecisionKind.Ligature, (db, sample) =>
        {
            var call = db.Ligatures.Where(row => row.SampleId == sampleId && row.FirstLetter == firstLetter);
            var pair = call.Select(row => row.Pair).SingleOrDefault()
                ?? throw new StationException(Say.NoSuchPair(firstLetter));
            call.ExecuteUpdate(row => row
                .SetProperty(one => one.IsLigature, isLigature)
                .SetProperty(one => one.Confidence, 1)
                .SetProperty(one => one.IsDecided, true));
            if (by?.Screen is null)
            {
                LigatureCalls.Refit(db.Connection, [pair]);
            }

            return new LigatureDecision(sample.Text ?? "", firstLetter, isLigature);
        });

    /// <summary>Says whether a line, a word or a letter is to be exported.</summary>
    /// <param name="number">Of a line; of the first letter, for a word or a letter.</param>
    public Decision JudgePart(string sampleId, SegmentLevel level, int number, bool isSound) =>
        Decide(sampleId, DecisionKind.Part, (db, sample) =>
        {
            var rows = db.Segments.AsNoTracking().Where(row => row.SampleId == sampleId).ToList();
            var segments = rows.OrderBy(row => row.Number).Select(row => row.ToSegment()).ToList();
            var part = segments.Find(one =>
                    one.Level == level && (level == SegmentLevel.Line ? one.Number : one.FirstLetter) == number)
                ?? throw new StationException(Say.NoSuchPart);
            var verdict =
                new PartDecision(sample.Text ?? "", level, PartDecisions.KeyOf(part, segments), isSound, part.Line)
                {
                    Mask = isSound ? null : StoredMask.Write(part.Ink),
                };
            sample.Segments.AddRange(
                PartDecisions.Apply(segments, verdict, isTyped: sample.Prompt is null)
                    .Select(one => SampleSegment.Of(sampleId, one)));
            SampleVerdict.Renew(sample);
            sample.Ligatures.AddRange(db.Ligatures.AsNoTracking().Where(row => row.SampleId == sampleId));
            Rederiver.Replace(db, [sample]);
            return verdict;
        });

    /// <summary>Moves the cut between a letter and the next to a column of the sample's crop.</summary>
    public Decision MoveCut(string sampleId, int firstLetter, int column) =>
        Repair(sampleId, DecisionKind.Cut, repairs => repairs.CutAt(firstLetter, column));

    /// <summary>Gives some ink to the letter, or to the word, that starts with a letter's number.</summary>
    public Decision GiveInk(string sampleId, SegmentLevel level, int firstLetter, Brush brush) =>
        Repair(sampleId, DecisionKind.Stroke, repairs => repairs.Give(level, firstLetter, brush));

    public Decision EraseInk(string sampleId, Brush brush) =>
        Repair(sampleId, DecisionKind.Ink, repairs => repairs.Erase(brush));

    public Decision RestoreInk(string sampleId, Brush brush) =>
        Repair(sampleId, DecisionKind.Ink, repairs => repairs.Restore(brush));

    /// <param name="value">One of the field's values, or null for no answer.</param>
    public Decision SettleAnswer(string pageId, string field, string? value)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var answer = db.Answers.Include(row => row.Page)
                .SingleOrDefault(row => row.PageId == pageId && row.Field == field)
            ?? throw new StationException(Say.NoSuchQuestion(field));
        var choices = station.Designs.PageOf(answer.Page)?.Page.Choices ?? [];
        if (value is not null && !choices.Any(choice => choice.Field == field && choice.Value == value))
        {
            throw new StationException(Say.NotAnAnswer(value, field));
        }

        var decision = PageDecisions.Add(db, pageId, DecisionKind.Answer, field, value, by);
        PageDecisions.Of(db, pageId).ApplyTo(answer);
        db.SaveChanges();
        transaction.Commit();
        return decision;
    }

    /// <inheritdoc cref="DecisionHistory.Undo"/>
    public Decision Undo(string decisionId, bool withScreen = false) =>
        new DecisionHistory(station).Undo(decisionId, by?.Reviewer, withScreen);

    private Decision Repair(string sampleId, DecisionKind kind, Func<Repairs, object> make) =>
        Decide(sampleId, kind, (db, sample) => make(new Repairs(station, db, sample)));

    private Decision Decide(
        string sampleId, DecisionKind kind, Func<StationDb, Sample, object> make)
    {
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var sample = db.Samples.AsNoTracking().Include(row => row.Page.Scan).SingleOrDefault(row => row.Id == sampleId);
        if (sample is null || (sample.Status == SampleStatus.Empty && kind != DecisionKind.Ink))
        {
            throw new StationException(sample is null ? Say.SampleGone : Say.CellIsEmpty);
        }

        // Until a corrected page is read again, its samples may bear the ids of other cells.
        var cells = station.Designs.PageOf(sample.Page)?.Page.Cells ?? [];
        if (sample.Page.ReaderVersion == 0 && !cells.Any(cell => (cell.Id, cell.Text) == (sample.Cell, sample.Prompt)))
        {
            throw new StationException(Say.BeingReadAgain);
        }

        var decision = PageDecisions.Add(db, sample.PageId, kind, sample.Cell, make(db, sample), by, sample.Text ?? "");
        if (kind == DecisionKind.Ink)
        {
            rederiver.CheckOriginal(sample.Page.Scan);
            Rederiver.SpoilInk(db, sample.PageId, [sample.Cell]);
        }
        else if (kind is not (DecisionKind.Ligature or DecisionKind.Part))
        {
            rederiver.Relabel(db, sampleId);
        }

        transaction.Commit();
        rederiver.MendCrops(kind == DecisionKind.Ink ? [sample.PageId] : []);
        return decision;
    }
}
