using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>A cell's box in a window, and the marks that it has been given.</summary>
internal sealed class CellMarks(PixelBox box)
{
    /// <summary>A tail from next door reaches this far in at most.</summary>
    private const double DeepestTailMm = 4;

    public PixelBox Box => box;

    /// <summary>The middle, which a cell's own writing reaches and its neighbours' seldom does.</summary>
    public PixelBox Core { get; } =
        box.Inflate(-Math.Min(BoxWindow.Pixels(DeepestTailMm), Math.Min(box.Width, box.Height) / 4));

    public List<Blot> Marks { get; } = [];

    /// <summary>Whether all that it has may be the tail of a neighbour's writing.</summary>
    public bool MayHoldOnlyTail { get; set; }
}

/// <summary>Gives each mark in a block to the cell that it was written for.</summary>
internal sealed class MarkOwners(CellBlock block, GreyImage lightness)
{
    /// <summary>A dot lies this far above or below a stroke at most. A speck that lies farther is dust.</summary>
    private const double DotReachMm = 4.5;

    /// <summary>And this far to its side.</summary>
    private const double DotSideReachMm = 2;

    /// <summary>With less than this share of a mark, a cell holds only its tail.</summary>
    private const double LargestTail = 0.25;

    private readonly List<CellMarks> cells =
        [.. block.Cells.Select(cell => new CellMarks(block.Window.ToPixels(cell.Box)))];

    /// <summary>Returns the cells in the block's order.</summary>
    public List<CellMarks> Share(List<Blot> marks)
    {
        var (spanning, loose) = (new List<(Blot, List<CellMarks>)>(), new List<Blot>());
        foreach (var mark in marks)
        {
            var reached = mark.IsSpeck ? [] : cells.FindAll(cell => mark.Touches(cell.Core));
            if (reached.Count > 1)
            {
                spanning.Add((mark, reached));
            }
            else if (reached is [var cell] && mark.ShareInside(cell.Box) >= (Leaves(mark) ? 0.6 : LargestTail))
            {
                GiveUnlessTail(mark, cell);
            }
            else
            {
                loose.Add(mark);
            }
        }

        spanning.ForEach(span => Divide(span.Item1, span.Item2));

        // Large parts go first, so that their dots find them.
        foreach (var mark in loose.OrderByDescending(mark => mark.CoreArea).Where(mark => !IsOfOtherBox(mark)))
        {
            OwnerOf(mark)?.Marks.Add(mark);
        }

        return cells;
    }

    private void GiveUnlessTail(Blot mark, CellMarks reached)
    {
        var holder = mark.ShareInside(reached.Box) >= 0.5 ? reached : HolderOf(mark) ?? reached;
        holder.Marks.Add(mark);
    }

    /// <summary>
    /// A mark that reaches the middles of several cells is words that touch, or one with a long tail.
    /// </summary>
    private void Divide(Blot mark, List<CellMarks> reached)
    {
        var main = reached.MaxBy(cell => mark.ShareInside(cell.Box))!;
        bool HoldsTail(CellMarks cell) => mark.ShareInside(cell.Box) < LargestTail / (reached.Count - 1);
        bool HasMoreOfItsOwn(CellMarks cell) =>
            cell.Marks.Sum(own => own.Pixels.Area) > mark.Pixels.Clip(cell.Box).Area;
        var owners = reached.FindAll(cell => cell == main || !(HoldsTail(cell) && HasMoreOfItsOwn(cell)));
        var parts = mark.Pixels.Split(
            owners.Count, (x, y) => owners.IndexOf(owners.MinBy(cell => cell.Box.GapTo(new PixelBox(x, y, 1, 1)))!));
        foreach (var (cell, part) in owners.Zip(parts).Where(pair => pair.Second.Area > 0))
        {
            cell.MayHoldOnlyTail |= cell != main && HoldsTail(cell);
            cell.Marks.Add(Blot.Of(part, lightness));
        }
    }

    /// <summary>
    /// A dot or a loose bar goes to the nearest writing, even across a rule. Failing that, a speck is dust, and
    /// anything larger is the writing of the cell that it lies in.
    /// </summary>
    private CellMarks? OwnerOf(Blot mark)
    {
        var holder = HolderOf(mark);
        var isWriting = !mark.IsSpeck && !block.Print.HasOnLine(mark, faintToo: false);
        if (holder is not null && isWriting && holder.Marks.Count == 0 && mark.CoreArea > 4 * Blot.LargestSpeckArea)
        {
            return holder;
        }

        var (across, down) = (BoxWindow.Pixels(DotSideReachMm), BoxWindow.Pixels(DotReachMm));
        var reach =
            PixelBox.FromEdges(mark.Box.X - across, mark.Box.Y - down, mark.Box.Right + across, mark.Box.Bottom + down);
        bool IsInReach(CellMarks cell) => cell.Marks.Exists(stroke => !stroke.IsSpeck && stroke.Touches(reach));
        var rivals = Leaves(mark) ? []
            : holder is not null && mark.Touches(holder.Core) ? [holder]
            : cells.FindAll(cell => !cell.Box.Intersect(reach).IsEmpty);
        var near = rivals.FindAll(cell => (cell == holder && isWriting) || IsInReach(cell));

        // A writer keeps to the cell, so writing across a rule must be much the nearer.
        double Distance(CellMarks cell)
        {
            var gap = cell.Marks.Select(stroke => stroke.GapTo(mark)).DefaultIfEmpty(down).Min();
            return cell == holder ? gap : 2.5 * gap + BoxWindow.Pixels(0.5);
        }

        return near switch
        {
            [] => isWriting ? holder : null,
            [var only] => only == holder || holder is null || isWriting ? only : null,
            _ => near.MinBy(Distance),
        };
    }

    /// <summary>The cell that most of a mark lies in. If it goes on out of sight, more of what is seen must.</summary>
    private CellMarks? HolderOf(Blot mark) => cells.Find(cell =>
        !cell.Box.Intersect(mark.Box).IsEmpty && mark.ShareInside(cell.Box) >= (Leaves(mark) ? 0.6 : 0.5));

    private bool Leaves(Blot mark) => mark.Box.Intersect(lightness.Bounds.Inflate(-1)) != mark.Box;

    private bool IsOfOtherBox(Blot mark) =>
        block.OtherBoxes.Any(box => mark.ShareInside(block.Window.ToPixels(box)) >= 0.5);
}
