using System.Numerics.Tensors;
using ScanStation.Forms.Boxes;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Importing;

/// <summary>Makes a page's blank from what its sheets share, by wiping out what is left of the writing.</summary>
internal static class BlankMaker
{
    private const int InkLevel = 215;
    private const double RuleHalfWidthMm = 0.55;

    /// <summary>How far a stroke that leaves its box is followed.</summary>
    private const double MarginMm = 4;

    // A stroke that several writers share may run from one guide line to the next.
    private const double ShortestGuideMm = 9;

    public static Blank Of(SheetStack stack, PageCells page)
    {
        var (image, cells) = (stack.Shared.Crop(stack.Shared.Bounds), page.Layouts[0]);
        stack.Overlaps.Paint(image, GreyImage.White);
        if (page.IsFilled)
        {
            cells.ForEach(cell => WipeStrokesThatLeave(stack.Shared, cell, image));
            CellWiper.Wipe(image, cells);
        }
        else if (stack.Count > 1)
        {
            CellWiper.Wipe(image, cells);
            TensorPrimitives.Min<byte>(image.Pixels, stack.Rules.Draw(ShortestGuideMm).Pixels, image.Pixels);

            cells.ForEach(
                cell => Restore(PromptIn(cell, cells.FindAll(cell.IsLike), stack, page.Boxes), stack.Shared, image));
            page.Boxes.Cells.ForEach(cell => Restore(RoundedCornersOf(cell, stack), stack.Shared, image));
        }

        page.Changing.ForEach(area => WipeChanging(area, stack, image));
        foreach (var tick in page.Boxes.TickBoxes)
        {
            Restore(Region.Of(Blank.Pixels(tick.Box.Inflate(0.2))), stack.Shared, image);
            WipeTick(image, tick);
        }

        WipeStrayMarks(image, [.. page.Boxes.Boxes, .. cells]);
        return new Blank(image);
    }

    private static Region RoundedCornersOf(MmBox cell, SheetStack stack) => Region.Union(
        cell.Inflate(-1)
            .Corners.Select(corner => Blank.Pixels(MmBox.Around(corner, 3, 3)).Intersect(stack.Shared.Bounds))
            .Select(square => Region.Of(square).DarkerIn(stack.Shared, InkLevel)));

    /// <summary>
    /// Print stands at one height in a fair share of like cells. What writers share by chance does not.
    /// </summary>
    private static Region PromptIn(MmBox cell, List<MmBox> like, SheetStack stack, PageBoxes boxes)
    {
        var prints = like.Where(boxes.HasMarks)
            .Select(other => Blank.Millimetres(boxes.MarksIn(other).Box).Offset(cell.X - other.X, cell.Y - other.Y))
            .ToList();
        if (like.Count < 3 || 4 * prints.Count < like.Count)
        {
            return like.Count < 3 ? boxes.MarksIn(cell) : Region.Empty;
        }

        double Median(Func<MmBox, double> edge) => prints.Select(edge).Order().ElementAt(prints.Count / 2);
        var usual = MmBox.FromEdges(
            Median(box => box.X), Median(box => box.Y), Median(box => box.Right), Median(box => box.Bottom));
        var band = Blank.Pixels(usual.Inflate(cell.Width, 1));

        // Where writers' strokes touch a prompt, it passes for their overlap.
        var marks = Components.Of(boxes.MarksIn(cell)).Where(mark => mark.Clip(band).Area > 0);
        return Region.Union([.. marks, stack.Overlaps.Clip(Blank.Pixels(usual.Inflate(0.5)))]);
    }

    /// <summary>The digits of a serial that these sheets share may differ on others, so its whole line goes.</summary>
    private static void WipeChanging(MmBox area, SheetStack stack, GreyImage image)
    {
        const double spaceMm = 2.5;
        const double longestMm = 25;
        var marks = SheetStack.MarksOn(stack.Lettering).FindAll(area.Inflate(longestMm, 0).Overlaps);
        var line = area;
        while (marks.FindIndex(line.Inflate(spaceMm, 0).Overlaps) is var next and >= 0)
        {
            line = line.Union(marks[next]);
            marks.RemoveAt(next);
        }

        Region.Of(Blank.Pixels(line.Inflate(0.5)).Intersect(image.Bounds))
            .Split(1, (x, y) => stack.Rules.Mask[x, y] == 0 ? -1 : 0)[0]
            .Paint(image, GreyImage.White);
    }

    private static void Restore(Region print, GreyImage source, GreyImage image)
    {
        foreach (var run in print.Runs)
        {
            var around = new PixelBox(run.Start, run.Y, run.Length, 1).Inflate(1).Intersect(image.Bounds);
            for (var y = around.Y; y < around.Bottom; y++)
            {
                source.Row(y)[around.X..around.Right].CopyTo(image.Row(y)[around.X..]);
            }
        }
    }

    private static void WipeTick(GreyImage image, FoundTickBox tick)
    {
        var inside = Blank.Pixels(tick.Box.Inflate(-0.3));
        (tick.IsRound ? Region.Ellipse(inside) : Region.Of(inside)).Clip(image.Bounds).Paint(image, GreyImage.White);
    }

    /// <summary>Wipes the shadows of the paper's edge and of a folded corner, which other scans lack.</summary>
    private static void WipeStrayMarks(GreyImage image, List<MmBox> kept)
    {
        var inner = image.Bounds.Inflate(-Blank.Pixels(1.5));
        var boxes = kept.ConvertAll(box => Blank.Pixels(box.Inflate(RuleHalfWidthMm)));
        foreach (var mark in Components.Of(Region.DarkerThan(image, GreyImage.White)))
        {
            var isBroadAndPale = Math.Min(mark.Box.Width, mark.Box.Height) > Blank.Pixels(10)
                && 3 * mark.DarkerIn(image, SheetStack.InkLevel).Area < mark.Area;
            if ((isBroadAndPale || mark.Box.Intersect(inner) != mark.Box)
                && !boxes.Exists(box => !box.Intersect(mark.Box).IsEmpty && mark.Clip(box).Area > 0))
            {
                mark.Paint(image, GreyImage.White);
            }
        }
    }

    /// <summary>Wipes the marks outside a box that meet, across its rule, a mark inside.</summary>
    private static void WipeStrokesThatLeave(GreyImage scan, MmBox box, GreyImage blank)
    {
        var window = Blank.Pixels(box.Inflate(MarginMm));
        var outer = Blank.Pixels(box.Inflate(RuleHalfWidthMm));
        var inner = Blank.Pixels(box.Inflate(-RuleHalfWidthMm));
        var inside = Region.DarkerThan(scan.Crop(inner), InkLevel).Offset(inner.X, inner.Y);
        var around = scan.Crop(window);
        around.Fill(outer with { X = outer.X - window.X, Y = outer.Y - window.Y }, GreyImage.White);
        var across = Blank.Pixels(2.5 * RuleHalfWidthMm);
        var marks = Components.Of(Region.DarkerThan(around, InkLevel));
        foreach (var mark in marks.Select(mark => mark.Offset(window.X, window.Y)))
        {
            // The rules of the next boxes run on out of the window.
            var endsHere = mark.Box.Intersect(window.Inflate(-1)) == mark.Box;
            var contact = mark.Clip(outer.Inflate(1));
            if (endsHere && contact.Area > 0 && inside.Clip(contact.Box.Inflate(across)).Area > 0)
            {
                mark.Clip(blank.Bounds).Paint(blank, GreyImage.White);
            }
        }
    }
}
