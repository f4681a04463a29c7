using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>Where flat paper lies in a scan: its top left, and the step for a millimetre across and down.</summary>
internal readonly record struct PageTransform(PixelPoint Origin, PixelPoint Across, PixelPoint Down)
{
    /// <summary>Negative where the page would be mirrored.</summary>
    public double PixelsPerSquareMm => Across.Cross(Down);

    /// <summary>Clockwise, from -45 up to 315.</summary>
    public double TurnDegrees => (double.RadiansToDegrees(Math.Atan2(Across.Y, Across.X)) + 405) % 360 - 45;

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

    /// <summary>The transform that takes two places to two points by turning and scaling alone.</summary>
    public static PageTransform Through(MmPoint first, MmPoint second, PixelPoint firstPoint, PixelPoint secondPoint)
    {
        var (line, step) = (second - first, secondPoint - firstPoint);
        return Through(
            [first, second, first + new MmPoint(-line.Y, line.X)],
            [firstPoint, secondPoint, firstPoint + new PixelPoint(-step.Y, step.X)]);
    }

    public PixelPoint ToScan(MmPoint place) => Origin + Across * place.X + Down * place.Y;

    public Quad ToScan(MmBox box)
    {
        var corners = box.Corners;
        return new Quad(ToScan(corners[0]), ToScan(corners[1]), ToScan(corners[2]), ToScan(corners[3]));
    }

    public MmPoint ToPaper(PixelPoint point)
    {
        var step = point - Origin;
        return new MmPoint(step.Cross(Down) / PixelsPerSquareMm, Across.Cross(step) / PixelsPerSquareMm);
    }
}
