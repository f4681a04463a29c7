using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Placing;

/// <summary>Where flat paper lies in a scan: its top left, and the step for a millimetre across and down.</summary>
/// <param name="Tilt">By what share the paper recedes from a camera with each millimetre. A scanner has none.</param>
internal readonly record struct PageTransform(
    PixelPoint Origin, PixelPoint Across, PixelPoint Down, MmPoint Tilt = default)
{
    /// <summary>Negative where the page is mirrored.</summary>
    public double PixelsPerSquareMm => Across.Cross(Down);

    /// <summary>The transform that takes three places, not in one line, to three points.</summary>
    public static PageTransform Through(IReadOnlyList<MmPoint> places, IReadOnlyList<PixelPoint> points)
    {
        var (first, second) = (places[1] - places[0], places[2] - places[0]);
        var (firstStep, secondStep) = (points[1] - points[0], points[2] - points[0]);
        var determinant = first.X * second.Y - first.Y * second.X;
        var across = (firstStep * second.Y - secondStep * first.Y) * (1 / determinant);
        var down = (secondStep * first.X - firstStep * second.X) * (1 / determinant);
        return new PageTransform(points[0] - across * places[0].X - down * places[0].Y, across, down);
    }

    public PixelPoint ToScan(MmPoint place) => (Origin + Across * place.X + Down * place.Y) * (1 / DepthAt(place));

    public MmPoint ToPaper(PixelPoint point)
    {
        var (across, down, step) = (Across - point * Tilt.X, Down - point * Tilt.Y, point - Origin);
        var area = across.Cross(down);
        return new MmPoint(step.Cross(down) / area, across.Cross(step) / area);
    }

    /// <summary>The transform without tilt that agrees with this one around a place.</summary>
    public PageTransform Around(MmPoint place)
    {
        var (point, nearness) = (ToScan(place), 1 / DepthAt(place));
        var (across, down) = ((Across - point * Tilt.X) * nearness, (Down - point * Tilt.Y) * nearness);
        return new PageTransform(point - across * place.X - down * place.Y, across, down);
    }

    /// <summary>How far a place is from the camera, where the page's top left is 1.</summary>
    public double DepthAt(MmPoint place) => 1 + Tilt.X * place.X + Tilt.Y * place.Y;
}
