using ScanStation.Imaging;

namespace ScanStation.Forms.Designs;

/// <summary>The picture of a page with nothing written on it, which scans are compared with.</summary>
internal sealed class Blank(GreyImage image)
{
    /// <summary>Enough to tell one printed dot from two, at a quarter of a scan's pixels.</summary>
    public const double Dpi = 150;

    public const double PixelsPerMm = Dpi / Resolution.MmPerInch;

    public GreyImage Image => image;

    public static int Pixels(double mm) => (int)Math.Round(mm * PixelsPerMm);

    public static PixelBox Pixels(MmBox box) =>
        PixelBox.FromEdges(Pixels(box.X), Pixels(box.Y), Pixels(box.Right), Pixels(box.Bottom));

    public static MmBox Millimetres(PixelBox box) =>
        new(box.X / PixelsPerMm, box.Y / PixelsPerMm, box.Width / PixelsPerMm, box.Height / PixelsPerMm);

    /// <summary>The grey level at a place, blended from the four pixels around it. Off the page it is white.</summary>
    public float At(MmPoint place)
    {
        var (x, y) = (place.X * PixelsPerMm - 0.5, place.Y * PixelsPerMm - 0.5);
        if (x < 0 || y < 0 || x >= image.Width - 1 || y >= image.Height - 1)
        {
            return GreyImage.White;
        }

        var (column, row) = ((int)x, (int)y);
        var upper = double.Lerp(image[column, row], image[column + 1, row], x - column);
        var lower = double.Lerp(image[column, row + 1], image[column + 1, row + 1], x - column);
        return (float)double.Lerp(upper, lower, y - row);
    }
}
