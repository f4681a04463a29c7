using ScanStation.Forms.Boxes;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Importing;

/// <summary>Refuses a page that was plainly learnt wrongly, and says what is doubtful about any other.</summary>
internal static class ImportCheck
{
    /// <exception cref="FormException">The design could not be used, or would give wrong labels.</exception>
    public static void Require(Design design, List<LearntPage> learnt)
    {
        if (learnt.Find(page => page.Refusal is not null)?.Refusal is { } refusal)
        {
            throw new FormException(refusal);
        }

        DesignCheck.Check(design);
        foreach (var (page, sheets) in design.Pages.Zip(learnt))
        {
            // A serial stands beside only a few cells.
            var unlike = page.Cells.Count(
                cell => cell.Text is not null
                    && sheets.Changing.Any(cell.Box.Inflate(Lettering.PromptReachMm).Overlaps));
            if (unlike >= Math.Max(6, 0.4 * page.Cells.Count))
            {
                throw new FormException(Say.SheetsDiffer(Message.List(sheets.Files.Select(sheet => sheet.Name))));
            }
        }
    }

    /// <param name="strangers">The sheets that do not show what the others do.</param>
    public static Message? RefusalOf(List<SheetFile> sheets, List<SheetFile> strangers, PageCells page)
    {
        if (strangers.Count > 0 && 2 * strangers.Count >= sheets.Count)
        {
            return Say.SheetsDiffer(Message.List(sheets.Select(sheet => sheet.Name)));
        }

        var hasBoxes = page.Boxes.TickBoxes.Count > 0 || page.Layouts.Exists(cells => cells.Count > 0);
        return hasBoxes ? null : Say.NoCellsFound(sheets[0].Name);
    }

    public static List<Message> DoubtsOf(List<SheetFile> strangers, PageCells page)
    {
        var (boxes, doubled) = (page.Boxes, Doubled(page.Boxes.Cells));
        (bool Holds, Message Doubt)[] doubts =
        [
            (strangers.Count > 0, Say.SheetsUnlikeOthers(Message.List(strangers.Select(sheet => sheet.Name)))),
            (boxes.Holes.Count > 0, Say.GridHasHole(Places(boxes.Holes))),
            (boxes.OpenCells > 0, Say.CellsLackRule(boxes.OpenCells)),
            (doubled.Count > 0, Say.CellTwiceAsLarge(Places(doubled))),
            (page.IsFilled, Say.LearntFromOneSheet),
        ];
        return [.. doubts.Where(doubt => doubt.Holds).Select(doubt => doubt.Doubt)];
    }

    /// <summary>Cells that span two of a grid's columns or rows.</summary>
    private static List<MmBox> Doubled(List<MmBox> cells)
    {
        bool IsRare(MmBox cell) =>
            cells.Count(other => cell.IsLike(other)) <= Math.Max(1, cells.Count / 20);
        bool HasLike(MmBox half, Func<MmBox, MmBox, bool> inLine) =>
            cells.Count(other => inLine(half, other) && half.IsLike(other)) >= 2;
        bool IsDoubled(MmBox cell) => HasLike(cell with { Width = cell.Width / 2 }, Neighbours.InRowWith)
            || HasLike(cell with { Height = cell.Height / 2 }, Neighbours.InColumnWith);

        return cells.FindAll(cell => IsRare(cell) && IsDoubled(cell));
    }

    public static Message Places(List<MmBox> boxes)
    {
        var places = boxes.Select(box => Say.PlaceOnPage(box.Centre.X, box.Centre.Y));
        return Message.List(places, most: 3);
    }
}
