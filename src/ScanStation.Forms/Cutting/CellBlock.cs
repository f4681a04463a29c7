using System.Runtime.CompilerServices;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;

namespace ScanStation.Forms.Cutting;

/// <summary>
/// Cells that lie so close that a stroke may run from one into the next: a row, or a whole grid. They are cut together,
/// so that each stroke is seen whole and goes to one cell.
/// </summary>
internal sealed class CellBlock
{
    /// <summary>The tails of letters such as Ain and Meem reach this far below a rule.</summary>
    private const double MarginMm = 4;

    /// <summary>A word that overruns its cell is followed this far.</summary>
    private const double WideMarginMm = 10;

    private static readonly ConditionalWeakTable<KnownPage, List<CellBlock>> OfPages = [];

    private readonly Lazy<CellBlock?> wider;

    private CellBlock(List<Cell> cells, DesignPage page, Blank blank, double marginMm = MarginMm)
    {
        Cells = cells;
        wider = new(() => marginMm < WideMarginMm ? new CellBlock(cells, page, blank, WideMarginMm) : null);
        Window = new BoxWindow(cells.Select(cell => cell.Box).Aggregate((all, box) => all.Union(box)), marginMm);
        Print = new PrintedMatter(Window, page, blank);
        Outlines = cells.ConvertAll(cell => new CellOutline(cell.Box, Window, blank));
        OtherBoxes = [.. page.Boxes.Except(cells.Select(cell => cell.Box)).Where(box => box.Overlaps(Window.OnPaper))];
    }

    public IReadOnlyList<Cell> Cells { get; }

    public BoxWindow Window { get; }

    /// <summary>The same cells with more of the page around them; null if this is that.</summary>
    public CellBlock? Wider => wider.Value;

    public PrintedMatter Print { get; }

    /// <summary>One for each cell.</summary>
    public IReadOnlyList<CellOutline> Outlines { get; }

    /// <summary>Tick boxes, and cells of other blocks, that show in the window.</summary>
    public IReadOnlyList<MmBox> OtherBoxes { get; }

    /// <summary>They are worked out once, and kept as long as the page is known.</summary>
    public static List<CellBlock> Of(KnownPage known) => OfPages.GetValue(known, _ => Of(known.Page, known.Blank));

    private static List<CellBlock> Of(DesignPage page, Blank blank)
    {
        var groups = new List<List<Cell>>();
        foreach (var cell in page.Cells)
        {
            var reach = cell.Box.Inflate(1.5 * MarginMm);
            var near = groups.FindAll(group => group.FindLastIndex(other => other.Box.Overlaps(reach)) >= 0);
            groups.RemoveAll(near.Contains);
            groups.Add([.. near.SelectMany(group => group), cell]);
        }

        return groups.ConvertAll(cells => new CellBlock(cells, page, blank));
    }
}
