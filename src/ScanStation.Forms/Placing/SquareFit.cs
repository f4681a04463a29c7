using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Placing;

/// <summary>Lays a page's three printed squares on the squares of a scan.</summary>
internal static class SquareFit
{
    /// <summary>The sine of the angle by which a feeder may push the page out of square.</summary>
    private const double MostShear = 0.05;

    /// <summary>Blur, toner spread and the overview's coarse pixels all change a square's size.</summary>
    private const double SideTolerance = 1.3;

    /// <summary>Every way in which they fit; none for a page without three squares.</summary>
    public static IEnumerable<Placement> All(DesignPage page, IReadOnlyList<Square> squares) =>
        from first in page.HasThreeSquares ? squares : []
        from second in squares
        from third in squares
        where first != second && second != third && first != third
        let transform = PageTransform.Through(page.Landmarks(), [first.Centre, second.Centre, third.Centre])
        where IsFlatPaper(transform)
        where page.Marks.Zip([first, second, third]).All(pair => HasSizeOf(pair.Second, pair.First, transform))
        select new Placement(
            transform, new Bend([.. page.Landmarks().SelectMany(place => Bend.OffsetsOf(place, default))]));

    private static bool IsFlatPaper(PageTransform transform)
    {
        // Unequal resolutions make a skewed page look sheared, so they get more room.
        var (across, down) = (transform.Across.Length(), transform.Down.Length());
        var stretch = Math.Max(across / down, down / across);
        var shear = Math.Abs(transform.Across.Dot(transform.Down)) / (across * down);
        return transform.PixelsPerSquareMm > 0 && shear <= MostShear + 0.2 * (stretch - 1 / stretch);
    }

    private static bool HasSizeOf(Square square, MmBox mark, PageTransform transform) =>
        IsNear(square.ReachAlong(transform.Across), mark.Width * transform.Across.Length())
        && IsNear(square.ReachAlong(transform.Down), mark.Height * transform.Down.Length());

    private static bool IsNear(double found, double expected) =>
        found < expected * SideTolerance && found > expected / SideTolerance;
}
