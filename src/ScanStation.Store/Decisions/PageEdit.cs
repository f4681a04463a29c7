using ScanStation.Forms.Designs;
using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>One page of a design before and after an edit. A box is known by its place, since ids may shift.</summary>
internal sealed class PageEdit(DesignPage before, DesignPage after)
{
    /// <summary>A box that moved less than this holds the same ink.</summary>
    private const double SlackMm = 1.5;

    /// <summary>Two boxes are one when each has this share in the other. The halves of a split box are not.</summary>
    private const double LeastShared = 2.0 / 3;

    public bool IsChange => !before.Cells.SequenceEqual(after.Cells) || !before.Choices.SequenceEqual(after.Choices)
        || before.ConsentWording != after.ConsentWording;

    /// <summary>What a person should know before it is applied.</summary>
    public IEnumerable<Message> Describe()
    {
        static Message Prompt(Cell cell) => cell.Text is null ? Say.NoPrompt : Say.Quoted(cell.Text);
        List<(Cell Cell, Cell? Now)> cells = [.. before.Cells.Select(cell => (cell, CellNow(cell)))];
        foreach (var (cell, now) in cells)
        {
            if (now is null)
            {
                yield return Say.CellRemoved(cell.Id, Prompt(cell));
            }
            else if (now.Text != cell.Text)
            {
                yield return Say.PromptChanged(now.Id, Prompt(cell), Prompt(now));
            }
            else if ((now.Box, now.Part) != (cell.Box, cell.Part))
            {
                yield return Say.CellMoved(now.Id);
            }
        }

        if (cells.Count(pair => pair.Now is { } now && now.Id != pair.Cell.Id) is var renumbered and > 0)
        {
            yield return Say.CellsRenumbered(renumbered);
        }

        foreach (var added in after.Cells.Except(cells.Select(pair => pair.Now).OfType<Cell>()))
        {
            yield return Say.CellAdded(added.Id, Prompt(added));
        }

        foreach (var tick in after.Choices.Except(before.Choices))
        {
            yield return Say.TickBoxReadAgain(tick.Name);
        }

        foreach (var tick in before.Choices.Where(tick => TickNow(tick) is null))
        {
            yield return Say.TickBoxRemoved(tick.Name);
        }
    }

    /// <summary>Points a decision at what its box is called now. False where it no longer applies.</summary>
    public bool Carry(Decision made) => made.Kind switch
    {
        DecisionKind.Page or DecisionKind.Person => true,
        DecisionKind.Answer => CarryAnswer(made),
        _ => CarryToCell(made),
    };

    private bool CarryToCell(Decision made)
    {
        if (before.Cells.FirstOrDefault(cell => cell.Id == made.Subject) is not { } cell
            || CellNow(cell) is not { } now)
        {
            return false;
        }

        made.Subject = now.Id;
        var isAcceptance = made.Kind == DecisionKind.Sample && PageDecisions.ValueOf<bool>(made);
        var wasOfOldPrompt = now.Text != cell.Text && (made.Label is null || made.Label == (cell.Text ?? ""));
        return !isAcceptance || (IsInPlace(cell.Box, now.Box) && !wasOfOldPrompt);
    }

    /// <summary>No edit makes consent of a decision that gave none, nor takes a refusal back.</summary>
    private bool CarryAnswer(Decision made)
    {
        var value = PageDecisions.ValueOf<string>(made);
        if (made.Subject == Choice.ConsentField && value != Choice.Agreement)
        {
            return true;
        }

        var chosen =
            before.Choices.FirstOrDefault(box => box.Field == made.Subject && (value ?? box.Value) == box.Value);
        if (chosen is null || TickNow(chosen) is not { } now
            || (now is { Field: Choice.ConsentField, Value: Choice.Agreement } && now.Name != chosen.Name))
        {
            return false;
        }

        (made.Subject, made.Value) = (now.Field, PageDecisions.JsonOf(value is null ? null : now.Value));
        return true;
    }

    private Cell? CellNow(Cell cell) => after.Cells.FirstOrDefault(now => now.Box == cell.Box)
        ?? after.Cells.FirstOrDefault(now => AreOneBox(cell.Box, now.Box));

    private Choice? TickNow(Choice tick) => after.Choices.FirstOrDefault(now => IsInPlace(tick.Box, now.Box));

    private static bool IsInPlace(MmBox one, MmBox other) =>
        one.Inflate(SlackMm).Contains(other) && other.Inflate(SlackMm).Contains(one);

    private static bool AreOneBox(MmBox one, MmBox other) =>
        one.Overlaps(other) && one.Intersect(other).Area >= LeastShared * Math.Max(one.Area, other.Area);
}
