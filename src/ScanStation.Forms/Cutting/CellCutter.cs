using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>A cell cut upright at 300 DPI: its box, grown to hold any strokes that cross its rules.</summary>
/// <param name="Quad">Its box in the scan.</param>
/// <param name="Ink">The handwriting alone, dark on white.</param>
/// <param name="Strokes">The pixels of that handwriting.</param>
/// <param name="TopLeft">Where the crop's corner lies on the page.</param>
/// <param name="IsWhole">False where the cell is torn, covered or outside the scan.</param>
internal sealed record CutCell(
    Cell Cell, Quad Quad, ColourImage Image, GreyImage Ink, Region Strokes, MmPoint TopLeft, bool IsWhole)
{
    public bool IsEmpty => Strokes.Area == 0;
}

internal static class CellCutter
{
    /// <summary>The tails of letters such as Ain and Meem reach this far below a rule.</summary>
    private const double MarginMm = 4;

    /// <summary>A dot lies this far above or below a stroke at most. A speck that lies farther is dust.</summary>
    private const double DotReachMm = 4.5;

    /// <summary>And this far to its side.</summary>
    private const double DotSideReachMm = 2;

    public static CutCell Cut(ColourImage scan, PageMatch match, Cell cell)
    {
        var window = new BoxWindow(cell.Box, MarginMm);
        var quad = match.Placement.OfRuled(cell.Box);
        using var colour = window.Sample(scan, quad);
        var lightness = PaperBalance.Lightness(colour);
        var isWhole = Outline.IsWhole(lightness, window.Box);

        var print = PrintedMatter.In(window, match.Known.Blank);
        var neighbours = match.Known.Page.Boxes.Where(box => box != cell.Box && box.Overlaps(window.OnPaper));
        var own = OwnMarks(PenMarks.Find(lightness, print), print, window, [.. neighbours.Select(window.ToPixels)]);
        var strokes = Region.Union(own.Select(mark => mark.Pixels));

        var frame = own.Count == 0 ? window.Box : window.Box.Union(strokes.Box.Inflate(2)).Intersect(window.Bounds);
        var ink = InkAlone(lightness, strokes, PenMarks.DarknessOf(own), frame);
        var topLeft = window.ToPaper(frame.X, frame.Y);
        return new CutCell(cell, quad, colour.Crop(frame), ink, strokes.Offset(-frame.X, -frame.Y), topLeft, isWhole);
    }

    /// <summary>The strokes that lie mostly in the box, and the dots and parts that lie close to them.</summary>
    private static List<Blot> OwnMarks(List<Blot> marks, PrintedMatter print, BoxWindow window, PixelBox[] neighbours)
    {
        // A mark that leaves the window goes on out of sight, so more of what is seen must be inside.
        bool Leaves(Blot mark) => mark.ShareInside(window.Bounds.Inflate(-1)) < 1;
        bool IsInside(Blot mark) => mark.ShareInside(window.Box) >= (Leaves(mark) ? 0.6 : 0.5);
        bool IsAstray(Blot mark) => !Leaves(mark) && neighbours.All(box => mark.ShareInside(box) < 0.5);

        var own = marks.FindAll(mark => !mark.IsSpeck && IsInside(mark) && !print.HasOnLine(mark, faintToo: false));
        var others = marks.FindAll(mark => !own.Contains(mark) && (IsInside(mark) || IsAstray(mark)));

        // A second round picks up the dots of the parts that the first one found.
        for (var round = 0; round < 2; round++)
        {
            var strokes = own.FindAll(mark => !mark.IsSpeck);
            var close = others.FindAll(mark => strokes.Exists(stroke => stroke.Touches(ReachOf(mark))));
            own.AddRange(close);
            others.RemoveAll(close.Contains);
        }

        return own;
    }

    private static PixelBox ReachOf(Blot mark)
    {
        var (across, down) = (BoxWindow.Pixels(DotSideReachMm), BoxWindow.Pixels(DotReachMm));
        return PixelBox.FromEdges(
            mark.Box.X - across, mark.Box.Y - down, mark.Box.Right + across, mark.Box.Bottom + down);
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
