using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Importing;

/// <summary>Refuses a page that was plainly learnt wrongly, and says what is doubtful about any other.</summary>
internal static class ImportCheck
{
    /// <param name="strangers">The sheets that do not show what the others do.</param>
    public static List<Message> DoubtsOf(
        List<SheetFile> sheets, List<SheetFile> strangers, SheetStack stack, PageContents contents)
    {
        var names = Message.List(strangers.Select(sheet => sheet.Name));
        if (strangers.Count > 0 && 2 * strangers.Count >= sheets.Count)
        {
            throw new FormException(Say.SheetsDiffer(Message.List(sheets.Select(sheet => sheet.Name))));
        }

        RequireBoxes(sheets[0], contents);
        RequireMostCells(sheets[0], stack, contents);
        (bool Holds, Message Doubt)[] doubts =
        [
            (strangers.Count > 0, Say.SheetsUnlikeOthers(names)),
            (contents.Holes.Count > 0, Say.GridHasHole(Places(contents.Holes))),
            (contents.OpenCells > 0,
                Say.CellsLackRule(contents.OpenCells)),
            (Doubled(contents.Cells).Count > 0,
                Say.CellTwiceAsLarge(Places(Doubled(contents.Cells)))),
            (contents.IsFilled,
                Say.LearntFromOneSheet),
        ];
        return [.. doubts.Where(doubt => doubt.Holds).Select(doubt => doubt.Doubt)];
    }

    public static void RequireBoxes(SheetFile sheet, PageContents contents)
    {
        if (contents.Cells.Count + contents.TickBoxes.Count == 0)
        {
            throw new FormException(Say.NoBoxesFound(sheet.Name));
        }
    }

    private static void RequireMostCells(SheetFile sheet, SheetStack stack, PageContents contents)
    {
        // A rule between two cells is counted for both, so a whole grid explains twice its rules.
        var boxes = contents.Boxes.Concat(contents.TickBoxes.Select(tick => tick.Box)).ToList();
        var explainedMm = boxes.Sum(box => 2 * (box.Width + box.Height));
        var cornersInUse = contents.Rules.Crossings.Select(PageRules.PlaceOf)
            .Count(place => boxes.Exists(box => box.Inflate(1).Contains(place)));
        var page = Blank.Millimetres(stack.Shared.Bounds).Inflate(-10);
        var (written, inCells) = (stack.WritingIn(page), contents.Boxes.Sum(cell => stack.WritingIn(cell.Inflate(1))));
        var isMostlyOutside = contents.Cells.Count > 0 && written > 3_000 && 3 * inCells < written;
        var hasLooseRules = contents.Rules.Crossings.Count > 40 && 3 * cornersInUse < contents.Rules.Crossings.Count
            && explainedMm < contents.Rules.LongRulesMm;
        if (isMostlyOutside || hasLooseRules)
        {
            throw new FormException(
                isMostlyOutside
                    ? Say.WritingOutsideCells(contents.Cells.Count, sheet.Name)
                    : Say.RulesOutsideCells(contents.Cells.Count, sheet.Name));
        }
    }

    /// <summary>Cells that span two of a grid's columns or rows.</summary>
    private static List<MmBox> Doubled(List<MmBox> cells)
    {
        bool IsRare(MmBox cell) =>
            cells.Count(other => RuledBoxes.AreAlike(cell, other)) <= Math.Max(1, cells.Count / 20);
        bool HasLike(MmBox half, Func<MmBox, MmBox, bool> inLine) =>
            cells.Count(other => inLine(half, other) && RuledBoxes.AreAlike(half, other)) >= 2;
        bool IsDoubled(MmBox cell) => HasLike(cell with { Width = cell.Width / 2 }, RuledBoxes.InRow)
            || HasLike(cell with { Height = cell.Height / 2 }, RuledBoxes.InColumn);

        return cells.FindAll(cell => IsRare(cell) && IsDoubled(cell));
    }

    private static Message Places(List<MmBox> boxes)
    {
        var places = boxes.Select(box => Say.PlaceOnPage(box.Centre.X, box.Centre.Y));
        return Message.List(places, most: 3);
    }
}
