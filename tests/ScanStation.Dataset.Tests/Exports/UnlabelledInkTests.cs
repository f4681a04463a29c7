using ScanStation.Dataset.Exports;
using ScanStation.Forms.Cutting;
using ScanStation.Imaging;
using ScanStation.Review;
using ScanStation.Store.Records;
using ScanStation.TestStations;
using SkiaSharp;

namespace ScanStation.Dataset.Tests.Exports;

public sealed class UnlabelledInkTests : IDisposable
{
    private readonly TestStation test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_number_under_a_word_or_a_paragraph_flags_it_and_is_in_no_picture_even_once_it_is_accepted()
    {
        var (writer, serial) = test.NewForm();
        var red = new SKColor(215, 40, 50);
        test.Feed(
            writer.Scan(1, damage: Marks.Number(test.BoxOf("L04"), writer.Pen) + Marks.Number(test.BoxOf("L03"), red)),
            writer.Scan(2, damage: Marks.Number(test.BoxOf("U01"), writer.Pen)));
        var samples = Listing.Samples(test.Station).ToDictionary(sample => sample.Cell);
        Assert.All(["L04", "U01"], cell => Assert.Equal(SampleStatus.Flagged, samples[cell].Status));
        string[] cells = ["L03", "L04", "U01"];
        Assert.All(cells, cell => Assert.NotEqual(0, InkAtFoot(samples[cell].Image)));

        Array.ForEach(cells, cell => new ReviewDesk(test.Station).AcceptSample(samples[cell].Id));

        foreach (var pictures in Enum.GetValues<PictureKind>())
        {
            var options = new ExportOptions { Format = "page", Pictures = pictures, Splits = "100/0/0" };
            var folder = Exporter.Run(test.Station, test.Folder[$"{pictures}"], options).Folder;
            Assert.All(cells, cell => Assert.Equal(0, InkAtFoot($"{folder}/train/{serial}/{serial}_{cell}.png")));
        }
    }

    /// <summary>The dark pixels in the lower half of where the number was written.</summary>
    private static int InkAtFoot(string picture)
    {
        var grey = ImageFile.ReadGrey(picture);
        var (side, top, bottom) = (BoxWindow.Pixels(2), BoxWindow.Pixels(2.2), BoxWindow.Pixels(1.1));
        var foot = PixelBox.FromEdges(side, grey.Height - top, grey.Width - side, grey.Height - bottom);
        return Region.DarkerThan(grey.Crop(foot), 200).Area;
    }
}
