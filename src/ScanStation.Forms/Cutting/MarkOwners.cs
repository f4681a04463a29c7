using ScanStation.Forms.Inks;

namespace ScanStation.Forms.Cutting;

/// <summary>Gives each mark in a block to the cell that it was written for.</summary>
internal sealed class MarkOwners(CellBlock block, GreyImage lightness)
{
    /// <summary>A dot lies this far above or below a stroke at most. A speck that lies farther is dust.</summary>
    private const double DotReachMm = 4.5;

    /// <summary>And this far to its side.</summary>
    private const double DotSideReachMm = 2;

    /// <summary>A full stop, or the next letter of a word, may stand this far to the side.</summary>
    public const double LetterGapMm = 5;

    /// <summary>With less than this share of a mark, a cell holds only its tail.</summary>
    private const double LargestTail = 0.25;

    private readonly List<CellMarks> cells =
        [.. block.Cells.Select(cell => new CellMarks(cell, block.Window.ToPixels(cell.Box)))];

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

        // Writing grows outwards stroke by stroke, and then its dots find it.
        loose.RemoveAll(IsOfOtherBox);
        foreach (var mark in loose.Where(mark => !mark.IsSpeck).OrderBy(GapToWriting).ToList())
        {
            PlaceStroke(mark);
        }

        var dust = new List<Blot>();
        foreach (var speck in loose.Where(mark => mark.IsSpeck))
        {
            (OwnerOfSpeck(speck)?.Marks ?? dust).Add(speck);
        }

        cells.ForEach(cell => GatherCrumbs(cell, dust));

        Overruns.Review(cells);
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
            cell.Doubt = cell != main && HoldsTail(cell) ? DoubtKind.JoinedToNextCell : cell.Doubt;
            cell.Marks.Add(Blot.Of(part, lightness));
        }
    }

    /// <summary>
    /// A stroke near the rules goes to the nearest writing, even across them. Failing that, it is the writing of the
    /// cell that it lies in.
    /// </summary>
    private void PlaceStroke(Blot mark)
    {
        var holder = HolderOf(mark);
        var isWriting = holder is not null && !block.Print.HasOnLine(mark, faintToo: false);
        var rivals = Leaves(mark) ? [] : CellsNear(mark)
            .Where(cell => cell.GapTo(mark) <= BoxWindow.Pixels(LetterGapMm) || (cell == holder && isWriting))
            .Select(cell => (Cell: cell, Distance: Distance(mark, cell, holder)))
            .OrderBy(rival => rival.Distance)
            .ToList();
        var owner = rivals is [var nearest, ..] ? nearest.Cell : isWriting ? holder : null;
        if (rivals is [var first, var second, ..] && second.Distance < 1.5 * first.Distance
            && mark.CoreArea > 3 * Blot.LargestSpeckArea && mark.ShareInside(first.Cell.Box) < 0.5)
        {
            (first.Cell.Doubt, second.Cell.Doubt) = (DoubtKind.SharedStroke, DoubtKind.SharedStroke);
        }

        owner?.Marks.Add(mark);
    }

    /// <summary>A dot goes to the nearest writing, even across a rule. A speck with none in reach is dust.</summary>
    private CellMarks? OwnerOfSpeck(Blot speck)
    {
        var holder = HolderOf(speck);
        var near = Leaves(speck) ? []
            : holder is not null && speck.Touches(holder.Core) ? [holder]
            : CellsNear(speck).ToList();
        return near.FindAll(cell => HasInReach(cell, speck)) switch
        {
            [] => null,
            [var only] => only,
            var several => several.MinBy(cell => Distance(speck, cell, holder)),
        };
    }

    /// <summary>A rule that runs through small writing leaves a trail of specks, each near the next.</summary>
    private static void GatherCrumbs(CellMarks cell, List<Blot> dust)
    {
        const int fewestAlone = 3;
        const int smallest = Blot.LargestSpeckArea / 3;
        var (reach, rule) = (BoxWindow.Pixels(DotSideReachMm), cell.Box with { Y = cell.Box.Bottom, Height = 1 });
        var crumbs = dust.FindAll(speck => speck.CoreArea > smallest && rule.GapTo(speck.Box) <= reach);
        bool IsNear(Blot one, Blot other) => one.Box.GapTo(other.Box) <= reach;
        bool IsNext(Blot crumb) => dust.Contains(crumb) && (cell.Marks.Count == 0
            ? crumbs.Count(other => IsNear(crumb, other)) >= fewestAlone
            : cell.Marks.Exists(own => IsNear(own, crumb)));

        while (crumbs.Find(IsNext) is { } next)
        {
            cell.Marks.Add(next);
            dust.Remove(next);
        }
    }

    private static bool HasInReach(CellMarks cell, Blot speck)
    {
        bool HasStrokeWithin(double acrossMm, double downMm)
        {
            var (across, down, box) = (BoxWindow.Pixels(acrossMm), BoxWindow.Pixels(downMm), speck.Box);
            var reach = PixelBox.FromEdges(box.X - across, box.Y - down, box.Right + across, box.Bottom + down);
            return cell.Marks.Exists(stroke => !stroke.IsSpeck && stroke.Touches(reach));
        }

        return HasStrokeWithin(DotSideReachMm, DotReachMm)
            || (cell.HasPunctuation && HasStrokeWithin(2 * LetterGapMm, DotSideReachMm));
    }

    /// <summary>A writer keeps to the cell, so writing across a rule must be much the nearer.</summary>
    private static double Distance(Blot mark, CellMarks cell, CellMarks? holder)
    {
        var gap = cell.GapTo(mark);
        if (cell != holder)
        {
            return holder is null ? gap : 2.5 * gap + BoxWindow.Pixels(0.5);
        }

        // In a cell that has nothing else, a large mark that keeps within the rules is the answer.
        var isAnswer = mark.CoreArea > 4 * Blot.LargestSpeckArea && mark.ShareInside(cell.Box) > 0.8;
        return double.IsFinite(gap) ? gap : BoxWindow.Pixels(isAnswer ? 0 : DotReachMm);
    }

    private IEnumerable<CellMarks> CellsNear(Blot mark) =>
        cells.Where(cell => cell.Box.GapTo(mark.Box) <= BoxWindow.Pixels(2 * LetterGapMm));

    private double GapToWriting(Blot mark) =>
        CellsNear(mark).Select(cell => cell.GapTo(mark)).DefaultIfEmpty(double.PositiveInfinity).Min();

    /// <summary>The cell that most of a mark lies in. If it goes on out of sight, more of what is seen must.</summary>
    private CellMarks? HolderOf(Blot mark) => cells.Find(cell =>
        !cell.Box.Intersect(mark.Box).IsEmpty && mark.ShareInside(cell.Box) >= (Leaves(mark) ? 0.6 : 0.5));

    private bool Leaves(Blot mark) => mark.ReachesEdgeOf(lightness);

    private bool IsOfOtherBox(Blot mark) =>
        block.OtherBoxes.Any(box => mark.ShareInside(block.Window.ToPixels(box)) >= 0.5);
}
