using ScanStation.Forms.Designs;
using ScanStation.Forms.Inks;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Cutting;

/// <summary>Cuts the cells of one page, and keeps only the writer's answer as their ink.</summary>
internal sealed class CellCutter : IDisposable
{
    /// <summary>Writing this near the edge of a window may go on beyond it.</summary>
    private const double NearEdgeMm = 2.2;

    /// <summary>With this share of the written cells in another pen, the writer has changed pens.</summary>
    private const double ChangedPenShare = 0.25;

    private readonly ColourImage scan;
    private readonly Placement placement;
    private readonly List<BlockInk> blocks;

    public CellCutter(ColourImage scan, Placement placement, IEnumerable<CellBlock> blocks)
    {
        (this.scan, this.placement) = (scan, placement);
        this.blocks = [.. blocks.Select(block => new BlockInk(scan, placement, block))];
        Pen = Pen.Of(this.blocks.ConvertAll(block => block.Patch));
    }

    public Pen Pen { get; }

    public List<CutCell> Cut()
    {
        var cells = WithoutWipedRules([.. blocks.SelectMany(Cut)]);
        var inOtherPen = cells.Count(cell => cell.Doubt == DoubtKind.OtherPen);
        return inOtherPen < Math.Max(3, ChangedPenShare * cells.Count(cell => !cell.IsEmpty))
            ? cells
            : cells.ConvertAll(cell => cell.Doubt == DoubtKind.OtherPen ? cell with { Doubt = null } : cell);
    }

    public void Dispose() => blocks.ForEach(block => block.Dispose());

    /// <summary>
    /// A phone app may wipe out rules all over a page, and leave its writing. A gap then says nothing.
    /// </summary>
    private static List<CutCell> WithoutWipedRules(List<CutCell> cells)
    {
        const int fewest = 10;
        static bool HasGap(CutCell cell) => cell is { IsEmpty: false, Wholeness: Wholeness.Gapped or Wholeness.Faded };

        return cells.Count(HasGap) >= Math.Max(fewest, cells.Count / 2)
            ? cells.ConvertAll(cell => HasGap(cell) ? cell with { Wholeness = Wholeness.Whole } : cell)
            : cells;
    }

    private List<CutCell> Cut(BlockInk block)
    {
        var shares = block.Share(Pen);
        var safe = block.Patch.Lightness.Bounds.Inflate(-BoxWindow.Pixels(NearEdgeMm));
        var isInSight = block.MarksNear(shares).All(mark => safe.Union(mark.Box) == safe);
        if (isInSight || block.Block.Wider is not { } wider)
        {
            return [.. shares.Select((_, i) => CutOut(block, i, shares))];
        }

        // A grid may be as large as the page, and the wider one can have its memory.
        block.Dispose();
        using var more = new BlockInk(scan, placement, wider);
        return Cut(more);
    }

    private CutCell CutOut(BlockInk block, int index, List<CellMarks> shares)
    {
        var (cell, share, lightness) = (block.Block.Cells[index], shares[index], block.Patch.Lightness);
        var faint = cell.Part == Part.Unligative ? FaintWords.Among(share.Marks, lightness) : [];
        List<Blot> written = [.. PenMarks.OfOnePen(share.Marks).Union(faint.SelectMany(word => word))];
        var (own, isScribbled) = FalseStarts.LeaveOut(written, Pen, cell);
        var strokes = Region.Union(own.Select(mark => mark.Pixels));
        var frame = own.Count == 0 ? share.Box : share.Box.Union(strokes.Box.Inflate(2)).Intersect(lightness.Bounds);
        var others = shares.Where(other => other != share && other.IsNear(share)).SelectMany(other => other.Marks);
        var hasLostInk = LostInk.IsMuch(share, strokes, written.Concat(others), lightness, Pen);
        var doubt = isScribbled ? DoubtKind.Scribbled
            : own.Exists(mark => mark.ReachesEdgeOf(lightness)) ? DoubtKind.RunsOut
            : cell.Part != Part.Unligative && block.Block.Print.HidesMuchOf(strokes) ? DoubtKind.OnPrint
            : share.IsOneWord && Overruns.HasMarkApart(own.ConvertAll(mark => mark.Box), cell) ? DoubtKind.MarkApart
            : share.Doubt ?? (hasLostInk ? DoubtKind.InkRemoved : null);
        return new CutCell(
            cell, placement.Of(cell.Box), block.HandOver(frame),
            new CellInk(lightness, strokes, PenMarks.DarknessOf(own), frame, faint),
            block.Block.Window.ToPaper(frame.X, frame.Y), block.Outlines[index], doubt);
    }
}
