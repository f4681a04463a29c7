using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Stacking;

/// <summary>Tells how large an unknown page is, though resolution tags are often missing or made up.</summary>
internal static class PaperSizeGuess
{
    private static readonly (double Short, double Long)[] Usual = [(210, 297), (215.9, 279.4)];

    private static readonly (double Short, double Long)[] Others = [(297, 420), (215.9, 355.6)];

    private static readonly int[] ScannerDpis = [150, 200, 300, 400, 600];

    /// <summary>
    /// The size that the file's resolution gives, if that is a scanner's and makes it a sheet of paper.
    /// </summary>
    public static MmPoint? StatedMm(Scan scan)
    {
        // Cameras and apps write 72 or 96 whatever the picture shows.
        const double leastDpi = 99;
        const double shortestPaperMm = 178;
        const double longestPaperMm = 460;
        if (scan.Resolution is not var (across, down) || Math.Max(across, down) < leastDpi)
        {
            return null;
        }

        var size = new MmPoint(
            scan.Image.Width / across * Resolution.MmPerInch, scan.Image.Height / down * Resolution.MmPerInch);
        return Math.Max(size.X, size.Y) is >= shortestPaperMm and <= longestPaperMm ? size : null;
    }

    /// <summary>
    /// That of the paper which has these pixels at a scanner's resolution; else that of A4 or Letter.
    /// </summary>
    /// <param name="longSidePixels">Null for a photograph.</param>
    public static double LongSideMm(double width, double height, double? longSidePixels)
    {
        var aspect = Math.Max(width, height) / Math.Min(width, height);
        double Misfit((double Short, double Long) size) => Math.Abs(size.Long / size.Short - aspect);
        bool IsScanOf((double Short, double Long) size) => Misfit(size) < 0.015 && longSidePixels is { } pixels
            && ScannerDpis.Any(dpi => Math.Abs(pixels / size.Long * Resolution.MmPerInch / dpi - 1) < 0.005);

        return Usual.Concat(Others).FirstOrDefault(IsScanOf, Usual.MinBy(Misfit)).Long;
    }
}
