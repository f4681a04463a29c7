using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Forms.Testing;
using ScanStation.Imaging;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

public sealed class SheetTestTests
{
    private static readonly (double, double) A4 = (210, 297);

    [Fact]
    public void The_printed_sheet_passes_every_check()
    {
        using var folder = new TempFolder();
        using (var pdf = File.Create(folder["sheets.pdf"]))
        {
            SheetTest.WriteSheets(pdf);
        }

        using var scan = ImageFile.Open(folder["sheets.pdf"]).ReadFrame(SheetTest.SheetsPrinted - 1);

        Assert.Equal(Enumerable.Repeat(Verdict.Passed, 5), SheetTest.Of(scan, A4).Findings.Select(one => one.Verdict));
    }

    [Theory]
    [InlineData("upside down and askew", "")]
    [InlineData("200 DPI", "Resolution Failed", "200 DPI across")]
    [InlineData("shrunk by the printer", "Resolution Doubted", "actual size")]
    [InlineData("stretched", "Resolution Failed", "rollers")]
    [InlineData("letter size", "Edges Failed", "18 at the bottom")]
    [InlineData("red and blue swapped", "Colour Failed", "changed places")]
    [InlineData("red dropped", "Colour Failed", "dropout")]
    [InlineData("grey", "Colour Doubted", "grey")]
    [InlineData("despeckled", "Dots Failed", "0 of the 20 dots of 0.3 mm")]
    [InlineData("streaked", "Streaks Failed", "glass")]
    public void Each_fault_of_a_scanner_is_named_and_no_other(string fault, string expected, string saying = "")
    {
        using var scan = new Scan(Scanned(fault), new Resolution(300, 300));

        var test = SheetTest.Of(scan, A4);

        var faults = test.Findings.Where(one => one.Verdict != Verdict.Passed).ToList();
        Assert.True(test.IsTestSheet);
        Assert.Equal(expected, string.Join(", ", faults.Select(one => $"{one.Check} {one.Verdict}")));
        Assert.All(faults, one => Assert.Contains(saying, $"{one.Detail}"));
    }

    [Fact]
    public void Another_sheet_tells_what_it_can()
    {
        using var typesetter = new Typesetter();
        using var scan = new Scan(new LabForm().Sheet(typesetter, writer: 1, dpi: 200));

        var test = SheetTest.Of(scan, A4);

        Assert.False(test.IsTestSheet);
        Assert.Equal(
            "Resolution Unchecked, Colour Passed, Edges Doubted, Dots Unchecked, Streaks Passed",
            string.Join(", ", test.Findings.Select(one => $"{one.Check} {one.Verdict}")));
    }

    private static ColourImage Scanned(string fault)
    {
        var heightMm = fault switch { "letter size" => 279.4, "stretched" => 312, _ => 297 };
        var paper = TestSheet.Page with { HeightMm = heightMm };
        var picture = PageCanvas.Render(paper, fault == "200 DPI" ? 200 : 300, canvas =>
        {
            canvas.Clear(new SKColor(244, 243, 238));
            canvas.Concat(fault switch
            {
                "upside down and askew" => SKMatrix.CreateRotationDegrees(181, 105, 148.5f),
                "shrunk by the printer" => SKMatrix.CreateScale(0.95f, 0.95f, 105, 148.5f),
                "stretched" => SKMatrix.CreateScale(1, 1.05f),
                _ => SKMatrix.Identity,
            });
            TestSheet.Draw(canvas);
            Spoil(canvas, fault);
        });
        for (var i = 0; i < picture.Pixels.Length; i += ColourImage.Channels)
        {
            Recolour(picture.Buffer.Slice(i, ColourImage.Channels), fault);
        }

        return picture;
    }

    private static void Spoil(SKCanvas canvas, string fault)
    {
        using var paint = new SKPaint { Color = fault == "streaked" ? SKColors.Gray : new SKColor(244, 243, 238) };
        IEnumerable<MmBox> covered = fault switch
        {
            "despeckled" => TestSheet.DotsOf(0).Select(dot => MmBox.Around(dot, 1, 1)),
            "red dropped" => [TestSheet.PatchOf(0).Inflate(1)],
            "streaked" => [new MmBox(61.3, 0, 0.25, 297)],
            _ => [],
        };
        covered.ToList().ForEach(box => canvas.DrawRect(box.ToRect(), paint));
    }

    private static void Recolour(Span<byte> pixel, string fault)
    {
        if (fault == "red and blue swapped")
        {
            pixel.Reverse();
        }
        else if (fault == "grey")
        {
            pixel.Fill((byte)((pixel[0] + pixel[1] + pixel[2]) / 3));
        }
    }
}
