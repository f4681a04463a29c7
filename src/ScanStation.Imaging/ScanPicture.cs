using ScanStation.Imaging.Warping;

namespace ScanStation.Imaging;

/// <summary>Part of a scan, upright, as a PNG file for a person to look at.</summary>
internal static class ScanPicture
{
    /// <summary>About 150 DPI for A4: enough to read small print, and quick to send.</summary>
    private const double LongestSidePixels = 1750;

    public static byte[] Of(Scan scan, Quad quad)
    {
        var (width, height) = ((quad.TopRight - quad.TopLeft).Length(), (quad.BottomLeft - quad.TopLeft).Length());
        var scale = Math.Min(1, LongestSidePixels / Math.Max(width, height));
        int Scaled(double length) => (int)Math.Ceiling(length * scale);
        using var picture = Warp.Sample(scan.Image, quad, Scaled(width), Scaled(height));
        return Png.Encode(picture);
    }
}
