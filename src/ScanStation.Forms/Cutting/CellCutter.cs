using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>A cell cut upright at 300 DPI: its box, grown to hold any strokes that cross its rules.</summary>
/// <param name="Quad">Its box in the scan.</param>
/// <param name="Ink">The handwriting alone, dark on white.</param>
/// <param name="Strokes">The pixels of that handwriting.</param>
/// <param name="TopLeft">Where the crop's corner lies on the page.</param>
/// <param name="MayBeTail">Whether all of its ink may belong to the cell next to it.</param>
internal sealed record CutCell(
    Cell Cell, Quad Quad, ColourImage Image, GreyImage Ink, Region Strokes, MmPoint TopLeft, Wholeness Wholeness,
    bool MayBeTail)
{
    public bool IsEmpty => Strokes.Area == 0;

    public bool IsWhole => Wholeness == Wholeness.Whole;

    /// <summary>Why a person should look at the crop, whatever its ink spells; null where it is sound.</summary>
    public string? Flaw => Wholeness switch
    {
        Wholeness.CutOff => "the cell runs off the edge of the scan",
        Wholeness.Torn or Wholeness.Gapped => "part of the cell's rule is missing, so some writing may be too",
        _ => MayBeTail ? "its ink is joined to the writing in the next cell" : null,
    };
}

internal static class CellCutter
{
    /// <summary>Returns the cells in the block's order.</summary>
    public static List<CutCell> Cut(ColourImage scan, Placement placement, CellBlock block)
    {
        using var colour = block.Window.Sample(scan, placement);
        var lightness = PaperBalance.Lightness(colour);
        block.Window.ClearOutside(scan, placement, lightness);
        var outlines = block.Outlines.Select(outline => outline.In(lightness)).ToList();
        var shares = new MarkOwners(block, lightness).Share(PenMarks.Find(lightness, block.Print));

        CutCell CutOut(Cell cell, int i)
        {
            var own = PenMarks.OfOnePen(shares[i].Marks);
            var strokes = Region.Union(own.Select(mark => mark.Pixels));
            var frame = own.Count == 0
                ? shares[i].Box
                : shares[i].Box.Union(strokes.Box.Inflate(2)).Intersect(lightness.Bounds);
            var isInScan = placement.Of(cell.Box.Inflate(-0.5)).Corners().All(scan.Contains);
            var ink = InkAlone(lightness, strokes, PenMarks.DarknessOf(own), frame);
            return new CutCell(
                cell, placement.Of(cell.Box), colour.Crop(frame), ink, strokes.Offset(-frame.X, -frame.Y),
                block.Window.ToPaper(frame.X, frame.Y), isInScan ? outlines[i] : Wholeness.CutOff,
                shares[i].MayHoldOnlyTail);
        }

        return [.. block.Cells.Select(CutOut)];
    }

    /// <summary>Keeps the strokes' grey edges, and darkens them until pencil is as black as ink.</summary>
    private static GreyImage InkAlone(GreyImage lightness, Region strokes, double penDarkness, PixelBox frame)
    {
        var ink = GreyImage.Blank(frame.Width, frame.Height);
        var gain = (int)(256 / Math.Max(penDarkness, 0.1));
        foreach (var run in strokes.Runs)
        {
            var source = lightness.Row(run.Y)[run.Start..run.End];
            var target = ink.Row(run.Y - frame.Y)[(run.Start - frame.X)..];
            for (var i = 0; i < source.Length; i++)
            {
                target[i] = (byte)Math.Max(0, GreyImage.White - ((GreyImage.White - source[i]) * gain >> 8));
            }
        }

        return ink;
    }
}
