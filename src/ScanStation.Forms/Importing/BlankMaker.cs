using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Importing;

/// <summary>Makes a page's blank from what its sheets share, by wiping out what is left of the writing.</summary>
internal static class BlankMaker
{
    private const int PaperLevel = 240;
    private const int InkLevel = 215;
    private const double RuleHalfWidthMm = 0.55;

    /// <summary>How far a stroke that leaves its box is followed.</summary>
    private const double MarginMm = 4;

    public static Blank Of(SheetStack stack, PageContents contents)
    {
        var image = stack.Shared.Crop(stack.Shared.Bounds);
        var isWritten = stack.Count > 1 || contents.IsFilled;

        // Chance does not strike in a fair share of the cells.
        var hasPrompts = !contents.IsFilled
            && (!stack.MayShareStrokes || 4 * contents.Cells.Count(contents.HasMarks) >= contents.Cells.Count);
        foreach (var cell in isWritten ? contents.Cells : [])
        {
            if (contents.IsFilled)
            {
                WipeStrokesThatLeave(stack.Shared, cell, image);
            }

            WipeInside(image, cell);
            Restore(hasPrompts ? contents.MarksIn(cell) : Region.Empty, stack.Shared, image);
            Restore(CornersOf(cell), stack.Shared, image);
        }

        foreach (var tick in contents.TickBoxes)
        {
            WipeTick(image, tick);
        }

        WipeStrayMarks(image, contents);
        return new Blank(image);
    }

    /// <summary>The rules and what lies around them, with every box empty. Other sheets are laid onto this.</summary>
    public static Blank Draft(GreyImage sheet, PageContents contents)
    {
        var image = sheet.Crop(sheet.Bounds);
        contents.Boxes.ForEach(box => WipeInside(image, box));
        WipeStrayMarks(image, contents);
        return new Blank(image);
    }

    /// <summary>Keeps only the guide lines: the rows and columns that have one level nearly all along.</summary>
    private static void WipeInside(GreyImage image, MmBox box)
    {
        var inside = Blank.Pixels(box.Inflate(-RuleHalfWidthMm)).Intersect(image.Bounds);
        var before = image.Crop(inside);
        image.Fill(inside, GreyImage.White);
        foreach (var isLevel in (bool[])[true, false])
        {
            var (source, target) = (new Axes(before, isLevel), new Axes(image, isLevel));
            var (start, line) = (target.Turn(inside), new GreyImage(source.Length, 1));
            var alone = new Axes(line, isLevel: true);
            for (var across = 0; across < source.Breadth; across++)
            {
                source.CopyTo(alone, line.Bounds with { Y = across }, 0, 0);
                if (GuideLevel(line.Pixels) is { } level)
                {
                    image.Fill(target.Turn(start with { Y = start.Y + across, Height = 1 }), level);
                }
            }
        }
    }

    private static byte? GuideLevel(byte[] levels)
    {
        // A dotted guide has a dot in every such piece.
        var pieces = levels.Chunk(Blank.Pixels(1.6)).Select(piece => piece.Min()).Order().ToList();
        return pieces.Count >= 7 && pieces[(int)(0.92 * pieces.Count)] <= PaperLevel
            ? pieces[pieces.Count * 7 / 10]
            : null;
    }

    /// <summary>A rounded corner cuts across these parts of its box.</summary>
    private static Region CornersOf(MmBox box)
    {
        var sideMm = Math.Min(2.5, Math.Min(box.Width, box.Height) / 8);
        var middles = box.Inflate(-sideMm / 2).Corners;
        return Region.Union(middles.Select(middle => Region.Of(Blank.Pixels(MmBox.Around(middle, sideMm, sideMm)))));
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
    private static void WipeStrayMarks(GreyImage image, PageContents contents)
    {
        var inner = image.Bounds.Inflate(-Blank.Pixels(1.5));
        var boxes = contents.Boxes.ConvertAll(box => Blank.Pixels(box.Inflate(RuleHalfWidthMm)));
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
