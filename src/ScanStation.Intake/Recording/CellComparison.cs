using ScanStation.Forms.Cutting;
using ScanStation.Imaging.Filters;
using ScanStation.Store.Decisions;

namespace ScanStation.Intake.Recording;

/// <summary>One scan of a cell.</summary>
/// <param name="Ink">The cores of the writer's strokes.</param>
/// <param name="Marks">Black on and around all that is darker than the paper, be it taken for writing or not.</param>
internal sealed record ScannedCell(Region Ink, GreyImage Marks)
{
    private const int CoreLevel = 128;

    /// <summary>Two scans put the edge of one stroke this many pixels apart.</summary>
    private const int EdgePixels = 3;

    /// <param name="crop">The colour crop in grey.</param>
    public static ScannedCell Of(GreyImage ink, GreyImage crop)
    {
        var marks = GreyImage.Blank(crop.Width, crop.Height);
        InkRepairs.MarksOn(crop).Paint(marks, 0);
        Region.DarkerThan(ink, GreyImage.White).Paint(marks, 0);
        return new ScannedCell(Region.DarkerThan(ink, CoreLevel), GreyMorphology.Darkest(marks, EdgePixels));
    }
}

/// <summary>
/// Finds the strokes on one scan of a cell where the other shows bare paper. Each is looked for among all the other's
/// marks, since a paler scan may lose from its ink what its picture still shows.
/// </summary>
internal static class CellComparison
{
    /// <summary>Two scans of a sheet are straightened alike to within this much.</summary>
    private static readonly int MostSlip = BoxWindow.Pixels(0.7);

    /// <summary>
    /// Within a large box on curled paper, a stroke strays by this share of the box's height besides.
    /// </summary>
    private const double CurlShare = 0.02;

    /// <summary>Anything shorter may be dust.</summary>
    private static readonly int ShortestStroke = BoxWindow.Pixels(1.3);

    /// <summary>A crop ends on its rule, and a curled rule strays this far beyond.</summary>
    private static readonly int RuleReach = BoxWindow.Pixels(1.2);

    private const int MostProbes = 200;

    /// <param name="box">The size of the cell's box. A crop is larger where strokes cross the rules.</param>
    public static List<Region> StrokesOnlyOn(ScannedCell one, ScannedCell other, PixelBox box)
    {
        var places = PixelBox.FromEdges(
            box.Width - one.Marks.Width, box.Height - one.Marks.Height,
            other.Marks.Width - box.Width + 1, other.Marks.Height - box.Height + 1);
        var (across, down) = BestShift(one.Ink, other.Marks, places.Inflate(MostSlip));
        var nearby = new PixelBox(across, down, 1, 1).Inflate(MostSlip + (int)(CurlShare * box.Height));
        return
        [
            .. from stroke in Components.Of(one.Ink)
               let shift = BestShift(stroke, other.Marks, nearby)
               let bare = stroke.Split(1, (x, y) => IsBare(other.Marks, x + shift.Across, y + shift.Down) ? 0 : -1)[0]
               from piece in Components.Of(bare)
               where Math.Max(piece.Box.Width, piece.Box.Height) >= ShortestStroke
               select piece,
        ];
    }

    /// <summary>Of the shifts that put the most of the ink on marks, the nearest to the middle.</summary>
    private static (int Across, int Down) BestShift(Region ink, GreyImage marks, PixelBox shifts)
    {
        var probes = ink.Runs.Where((_, i) => i % (1 + ink.Runs.Length / MostProbes) == 0)
            .SelectMany(run => new[] { (X: run.Start, run.Y), (X: run.End - 1, run.Y) })
            .ToList();
        int MissesAt((int Across, int Down) shift) =>
            probes.Count(probe => IsBare(marks, probe.X + shift.Across, probe.Y + shift.Down));

        var middle = ((int)shifts.CentreX, (int)shifts.CentreY);
        var tried =
            from across in EverySecond(shifts.X, shifts.Right)
            from down in EverySecond(shifts.Y, shifts.Bottom)
            orderby Math.Abs(across - shifts.CentreX) + Math.Abs(down - shifts.CentreY)
            select (across, down);
        return MissesAt(middle) == 0 ? middle : tried.Prepend(middle).MinBy(MissesAt);
    }

    private static IEnumerable<int> EverySecond(int from, int to) =>
        Enumerable.Range(0, Math.Max(0, to - from + 1) / 2).Select(i => from + 2 * i);

    private static bool IsBare(GreyImage marks, int x, int y) =>
        marks.Bounds.Contains(x, y) ? marks[x, y] != 0 : !marks.Bounds.Inflate(RuleReach).Contains(x, y);
}
