using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Placing;

/// <summary>A solid patch in a scan that may be an alignment square, in the scan's pixels.</summary>
/// <param name="Area">In square pixels.</param>
/// <param name="Spread">Its second moments about the centre.</param>
internal sealed record Square(PixelPoint Centre, double Area, (double XX, double XY, double YY) Spread)
{
    /// <summary>How far it reaches in a direction, to scale. A true square reaches equally far in all.</summary>
    public double ReachAlong(PixelPoint direction)
    {
        var (x, y) = direction * (1 / direction.Length());
        return Math.Sqrt(12 * (x * x * Spread.XX + 2 * x * y * Spread.XY + y * y * Spread.YY));
    }
}

/// <summary>Finds the patches that may be alignment squares. The printed page decides which of them are.</summary>
internal static class AlignmentSquares
{
    private const int MostCandidates = 12;

    /// <summary>From 2 mm to 25 mm across, in the overview's pixels.</summary>
    private const int SmallestArea = 6 * 6;

    private const int LargestArea = 75 * 75;

    /// <summary>Resolutions may differ across and down, as 300 and 600 DPI do.</summary>
    private const double LongestAspect = 3.3;

    /// <summary>Returns the candidates, those farthest from the middle of the scan first.</summary>
    public static List<Square> Find(Overview overview)
    {
        // A square may touch the rules of a grid, or a stroke of the pen.
        var solids = GreyMorphology.WithoutThinLines(overview.Image, radius: 2);
        var middle = new PixelPoint(solids.Width / 2.0, solids.Height / 2.0) * overview.Factor;
        return
        [
            .. Components.Of(Region.DarkerThan(solids, (int)(0.62 * overview.Paper)))
                .Where(patch => patch.Area is >= SmallestArea and <= LargestArea)
                .Select(patch => Measure(patch, overview.Factor))
                .Where(IsCompact)
                .OrderByDescending(square => (square.Centre - middle).Length())
                .Take(MostCandidates),
        ];
    }

    private static Square Measure(Region patch, int factor)
    {
        var (centreX, centreY) = patch.Centroid();
        double xx = 0, xy = 0, yy = 0;
        foreach (var run in patch.Runs)
        {
            var (x, y) = ((run.Start + run.End) / 2.0 - centreX, run.Y + 0.5 - centreY);
            xx += run.Length * (x * x + run.Length * run.Length / 12.0);
            xy += run.Length * x * y;
            yy += run.Length * (y * y + 1 / 12.0);
        }

        var scale = (double)factor * factor / patch.Area;
        var centre = new PixelPoint(centreX, centreY) * factor;
        return new Square(centre, (double)patch.Area * factor * factor, (xx * scale, xy * scale, yy * scale));
    }

    // The area of a parallelogram is 12 times the root of its moments' determinant. A ragged patch has less.
    private static bool IsCompact(Square square)
    {
        var (xx, xy, yy) = square.Spread;
        var root = Math.Sqrt(xx * yy - xy * xy);
        return square.Area >= 0.88 * 12 * root && (xx + yy) / root <= LongestAspect + 1 / LongestAspect;
    }
}
