using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>A way to lay a page's printed squares on the squares of a scan.</summary>
/// <param name="Anchors">The centres of the printed squares that were seen.</param>
internal sealed record SquareFit(PageTransform Transform, IReadOnlyList<MmPoint> Anchors)
{
    /// <summary>The sine of the angle by which a feeder may push the page out of square.</summary>
    private const double MostShear = 0.05;

    /// <summary>Blur, toner spread and the overview's coarse pixels all change a square's size.</summary>
    private const double SideTolerance = 1.3;

    public static SquareFit Through(DesignPage page, IReadOnlyList<PixelPoint> centres)
    {
        var anchors = page.Marks.Select(mark => mark.Centre).ToList();
        return new SquareFit(PageTransform.Through(anchors, centres), anchors);
    }

    public static IEnumerable<SquareFit> ByThree(DesignPage page, IReadOnlyList<Square> squares) =>
        from first in squares
        from second in squares
        from third in squares
        where first != second && second != third && first != third
        let fit = Through(page, [first.Centre, second.Centre, third.Centre])
        where IsFlatPaper(fit.Transform)
        where page.Marks.Zip([first, second, third]).All(pair => HasSizeOf(pair.Second, pair.First, fit.Transform))
        select fit;

    /// <summary>For a sheet that has lost a square. The rules then correct what two squares cannot tell.</summary>
    public static IEnumerable<SquareFit> ByTwo(DesignPage page, IReadOnlyList<Square> squares) =>
        from i in Enumerable.Range(0, page.Marks.Count)
        let marks = (First: page.Marks[i], Second: page.Marks[(i + 1) % page.Marks.Count])
        from first in squares
        from second in squares
        where first != second
        let transform = PageTransform.Through(marks.First.Centre, marks.Second.Centre, first.Centre, second.Centre)
        where HasSizeOf(first, marks.First, transform) && HasSizeOf(second, marks.Second, transform)
        select new SquareFit(transform, [marks.First.Centre, marks.Second.Centre]);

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
