using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Importing;

/// <summary>Refuses a page that was plainly learnt wrongly, and says what is doubtful about any other.</summary>
internal static class ImportCheck
{
    private const string Advice = "Give a cleaner scan, or several filled forms with --pages.";

    /// <param name="strangers">The sheets that do not show what the others do.</param>
    public static List<string> DoubtsOf(
        List<SheetFile> sheets, List<SheetFile> strangers, SheetStack stack, PageContents contents)
    {
        var names = string.Join(", ", strangers.Select(sheet => sheet.Name));
        if (strangers.Count > 0 && 2 * strangers.Count >= sheets.Count)
        {
            throw new FormException(
                $"{string.Join(", ", sheets.Select(sheet => sheet.Name))} should show the same page, but do not. " +
                "Check --pages and --variants, and that each form has all its pages in order.");
        }

        RequireBoxes(sheets[0], contents);
        RequireMostCells(sheets[0], stack, contents);
        (bool Holds, string Doubt)[] doubts =
        [
            (strangers.Count > 0, $"these do not look like the other sheets of it: {names}"),
            (contents.Holes.Count > 0, $"its grid has no cell at {Places(contents.Holes)}"),
            (contents.OpenCells > 0,
                $"{contents.OpenCells} of its cells lack a rule, and were completed from the grid"),
            (Doubled(contents.Cells).Count > 0,
                $"the cell at {Places(Doubled(contents.Cells))} is as large as two. A rule may be missing"),
            (contents.IsFilled,
                "it was learnt from one filled sheet, so print inside its cells would pass for handwriting. " +
                "Several filled forms, with --pages, are safer"),
        ];
        return [.. doubts.Where(doubt => doubt.Holds).Select(doubt => doubt.Doubt)];
    }

    public static void RequireBoxes(SheetFile sheet, PageContents contents)
    {
        if (contents.Cells.Count + contents.TickBoxes.Count == 0)
        {
            throw new FormException(
                $"No ruled cell or tick box was found on {sheet.Name}. A form needs boxes to write in.");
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
                $"Only {contents.Cells.Count} cells were found on {sheet.Name}, and most of its " +
                $"{(isMostlyOutside ? "handwriting lies" : "rules lie")} outside them. {Advice}");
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

    private static string Places(List<MmBox> boxes)
    {
        var first = boxes.Take(3)
            .Select(box => FormattableString.Invariant($"{box.Centre.X:0} mm across, {box.Centre.Y:0} mm down"));
        return string.Join(" and at ", first) + (boxes.Count > 3 ? $" and {boxes.Count - 3} more" : "");
    }
}
