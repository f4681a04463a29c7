using ScanStation.Forms.Mending;
using ScanStation.Imaging;

namespace ScanStation.Forms.Testing;

/// <summary>
/// What a scan of an unknown sheet can tell. The sheet itself may be to blame, so nothing here fails.
/// </summary>
internal static class AnySheetChecks
{
    private const string NeedsSheet = "Only the test sheet can tell.";

    /// <summary>Drivers trim a few millimetres.</summary>
    private const double LeastShareOfPaper = 0.97;

    private const int LeastChroma = 12;

    public static List<SheetFinding> Of(ColourImage scan, (double Width, double Height) paperMm) =>
    [
        new(SheetCheck.Resolution, Verdict.Unchecked, NeedsSheet),
        CheckColour(scan),
        CheckSize(scan, paperMm),
        new(SheetCheck.Dots, Verdict.Unchecked, NeedsSheet),
        OfStreaks(Streaks.Remove(scan, isPrinted: null), Verdict.Doubted),
    ];

    public static SheetFinding OfStreaks(bool isStreaked, Verdict ifSo) => isStreaked
        ? new SheetFinding(
            SheetCheck.Streaks, ifSo, "A line runs through the whole picture. Clean the scanner's glass.")
        : new SheetFinding(SheetCheck.Streaks, Verdict.Passed, "There is no streak.");

    private static SheetFinding CheckColour(ColourImage scan)
    {
        var pixels = scan.Pixels;
        for (var i = 0; i < pixels.Length; i += ColourImage.Channels)
        {
            if (Math.Max(Math.Abs(pixels[i] - pixels[i + 1]), Math.Abs(pixels[i] - pixels[i + 2])) >= LeastChroma)
            {
                return new SheetFinding(SheetCheck.Colour, Verdict.Passed, "The picture has colour.");
            }
        }

        return new SheetFinding(
            SheetCheck.Colour, Verdict.Doubted, "The picture has no colour. Try a sheet that has some.");
    }

    private static SheetFinding CheckSize(ColourImage scan, (double Width, double Height) paperMm)
    {
        var (width, height) = (scan.Width * Resolution.MmPerInch / 300, scan.Height * Resolution.MmPerInch / 300);
        var measured =
            $"The picture is {width:0} by {height:0} mm, and the paper {paperMm.Width:0} by {paperMm.Height:0}.";
        return Math.Min(width / paperMm.Width, height / paperMm.Height) >= LeastShareOfPaper
            ? new SheetFinding(SheetCheck.Edges, Verdict.Passed, measured)
            : new SheetFinding(SheetCheck.Edges, Verdict.Doubted, $"{measured} A whole sheet would be cut off.");
    }
}
