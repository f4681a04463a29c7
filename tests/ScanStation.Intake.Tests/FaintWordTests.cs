using ScanStation.Dataset;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Store.Records;
using ScanStation.TestStations;
using SkiaSharp;

namespace ScanStation.Intake.Tests;

public sealed class FaintWordTests
{
    [Fact]
    public void Words_much_fainter_than_their_paragraph_stay_in_its_ink()
    {
        using var test = new TestStation();
        var (writer, serial) = test.NewForm();
        var box = test.BoxOf("U01");
        using var wash = new SKPaint { Color = new SKColor(250, 248, 242, alpha: 192) };
        var secondLine = new MmBox(box.X + 1, box.Y + 15.5, box.Width - 2, 13.5);

        test.Feed(writer.Scan(1), writer.Scan(2, damage: canvas => canvas.DrawRect(secondLine.ToRect(), wash)));

        var paragraph = Listing.Samples(test.Station, serial).Single(sample => sample.Cell == "U01");
        Assert.Equal(SampleStatus.Ok, paragraph.Status);
    }
}
