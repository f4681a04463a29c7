using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Importing;

/// <summary>Makes a page's blank from a scan of it, by wiping out what was written.</summary>
internal static class BlankMaker
{
    /// <summary>Anything lighter is the grain of the paper.</summary>
    private const int PaperLevel = 240;

    private const int InkLevel = 215;
    private const double RuleHalfWidthMm = 0.5;

    /// <summary>How far a stroke that leaves its box is followed.</summary>
    private const double MarginMm = 4;

    public static Blank Of(StraightPage page, IEnumerable<MmBox> writtenBoxes)
    {
        var lightness = page.Lightness.Crop(page.Lightness.Bounds);
        foreach (var box in writtenBoxes)
        {
            WipeStrokesThatLeave(page.Lightness, box, lightness);
            WipeInside(lightness, BoxWindow.OnPage(box.Inflate(-RuleHalfWidthMm)));
        }

        var image = Reduction.Of(lightness, factor: 2);
        foreach (ref var level in image.Pixels.AsSpan())
        {
            level = level > PaperLevel ? GreyImage.White : level;
        }

        return new Blank(image);
    }

    /// <summary>
    /// Each row keeps only the level that it has nearly all along, which is that of a guide line or of paper.
    /// </summary>
    private static void WipeInside(GreyImage lightness, PixelBox inside)
    {
        // A guide line is never quite level, so it is looked for in the rows on either side too.
        var thickened = GreyMorphology.Darkest(lightness.Crop(inside), radius: 1);
        for (var y = 0; y < inside.Height; y++)
        {
            var levels = new Histogram();
            levels.Add(thickened.Row(y));
            var isGuide = levels.Percentile(0.92) <= PaperLevel;
            lightness.Fill(
                inside with { Y = inside.Y + y, Height = 1 }, isGuide ? (byte)levels.Percentile(0.7) : GreyImage.White);
        }
    }

    /// <summary>Wipes the marks outside a box that meet, across its rule, a mark inside.</summary>
    private static void WipeStrokesThatLeave(GreyImage scan, MmBox box, GreyImage blank)
    {
        var window = BoxWindow.OnPage(box.Inflate(MarginMm));
        var outer = BoxWindow.OnPage(box.Inflate(RuleHalfWidthMm));
        var inner = BoxWindow.OnPage(box.Inflate(-RuleHalfWidthMm));
        var inside = Region.DarkerThan(scan.Crop(inner), InkLevel).Offset(inner.X, inner.Y);
        var around = scan.Crop(window);
        around.Fill(outer with { X = outer.X - window.X, Y = outer.Y - window.Y }, GreyImage.White);
        var across = BoxWindow.Pixels(2.5 * RuleHalfWidthMm);
        var marks = Components.Of(Region.DarkerThan(around, InkLevel));
        foreach (var mark in marks.Select(mark => mark.Offset(window.X, window.Y)))
        {
            // The rules of the next boxes run on out of the window.
            var endsHere = mark.Box.Intersect(window.Inflate(-1)) == mark.Box;
            var contact = mark.Clip(outer.Inflate(2));
            if (endsHere && contact.Area > 0 && inside.Clip(contact.Box.Inflate(across)).Area > 0)
            {
                mark.Clip(blank.Bounds).Paint(blank, GreyImage.White);
            }
        }
    }
}
