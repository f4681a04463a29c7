using ScanStation.Forms.Placing;
using ScanStation.Forms.Testing;

namespace ScanStation.Forms;

/// <summary>What a scanned sheet shows about its scanner.</summary>
internal sealed record SheetTest(bool IsTestSheet, IReadOnlyList<SheetFinding> Findings)
{
    /// <summary>One for each way in which a scanner is tried on Windows.</summary>
    public const int SheetsPrinted = 6;

    public static void WriteSheets(Stream pdf)
    {
        var sheet = new DrawnPage(TestSheet.Page, TestSheet.Draw);
        FormsPdf.WritePages(pdf, "ScanStation", Enumerable.Repeat(sheet, SheetsPrinted));
    }

    /// <param name="picture">At what the driver calls 300 DPI.</param>
    public static SheetTest Of(Scan picture, (double Width, double Height) paperMm)
    {
        var known = TestSheet.AsKnownPage();
        var search = new PageFinder([known], _ => null).Find(picture, Overview.Of(picture.Image));
        return search.Match is { } match
            ? new SheetTest(IsTestSheet: true, new TestSheetChecks(picture.Image, match.Placement, known.Blank).All())
            : new SheetTest(IsTestSheet: false, AnySheetChecks.Of(picture.Image, paperMm));
    }
}
