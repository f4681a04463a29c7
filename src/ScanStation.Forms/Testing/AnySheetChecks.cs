using ScanStation.Forms.Mending;

namespace ScanStation.Forms.Testing;

/// <summary>
/// What a scan of an unknown sheet can tell. The sheet itself may be to blame, so nothing here fails.
/// </summary>
internal static class AnySheetChecks
{
    /// <summary>Drivers trim a few millimetres.</summary>
    private const double LeastShareOfPaper = 0.97;

    private const int LeastChroma = 12;

    public static List<SheetFinding> Of(ColourImage scan, (double Width, double Height) paperMm) =>
    [
        new(SheetCheck.Resolution, Verdict.Unchecked, Say.NeedsTestSheet),
        CheckColour(scan),
        CheckSize(scan, paperMm),
        new(SheetCheck.Dots, Verdict.Unchecked, Say.NeedsTestSheet),
        OfStreaks(Streaks.Remove(scan, isPrinted: null), Verdict.Doubted),
    ];

    public static SheetFinding OfStreaks(bool isStreaked, Verdict ifSo) => isStreaked
        ? new SheetFinding(
            SheetCheck.Streaks, ifSo, Say.TestStreak)
        : new SheetFinding(SheetCheck.Streaks, Verdict.Passed, Say.TestNoStreak);

    private static SheetFinding CheckColour(ColourImage scan)
    {
        var pixels = scan.Pixels;
        for (var i = 0; i < pixels.Length; i += ColourImage.Channels)
        {
            if (Math.Max(Math.Abs(pixels[i] - pixels[i + 1]), Math.Abs(pixels[i] - pixels[i + 2])) >= LeastChroma)
            {
                return new SheetFinding(SheetCheck.Colour, Verdict.Passed, Say.TestHasColour);
            }
        }

        return new SheetFinding(SheetCheck.Colour, Verdict.Doubted, Say.TestHasNoColour);
    }

    private static SheetFinding CheckSize(ColourImage scan, (double Width, double Height) paperMm)
    {
        var (width, height) = (scan.Width * Resolution.MmPerInch / 300, scan.Height * Resolution.MmPerInch / 300);
        var measured = Say.TestPictureSize(width, height, paperMm.Width, paperMm.Height);
        return Math.Min(width / paperMm.Width, height / paperMm.Height) >= LeastShareOfPaper
            ? new SheetFinding(SheetCheck.Edges, Verdict.Passed, measured)
            : new SheetFinding(SheetCheck.Edges, Verdict.Doubted, Say.TestSheetCutOff(measured));
    }
}
