using ScanStation.Dataset;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Review;
using ScanStation.Store.Records;
using ScanStation.TestStations;
using SkiaSharp;

namespace ScanStation.Intake.Tests;

/// <summary>One bad sheet costs one decision, and the cure that is named works.</summary>
public sealed class BadSheetTests : IDisposable
{
    private readonly TestStation test = new();

    private ReviewDesk Desk => new(test.Station);

    private IEnumerable<PageStatus> Statuses => Listing.Pages(test.Station).Select(page => page.Status);

    public void Dispose() => test.Dispose();

    [Fact]
    public void Naming_the_page_that_failed_settles_the_rest_of_its_form_until_that_is_undone()
    {
        var (writer, _) = test.NewForm(withCode: false);
        var paragraph = test.Printed.Design.Pages[1].Cells[0].Box;
        using var white = new SKPaint { Color = SKColors.White };
        var sticker = (paragraph with { Y = 0, Height = paragraph.Y - 1 }).ToRect();
        var review =
            test.Feed(writer.Scan(1), writer.Scan(2, damage: canvas => canvas.DrawRect(sticker, white))).Review;
        Assert.Equal(["broken sequence", "unknown page"], review.Select(page => $"{page.Reason}".Split(':')[0]));

        var decision = Desk.Pages.Assign(review[1].Id, new PageChoice(test.DesignId, 1, 2, WriterId: null));

        Assert.True(Assert.Single(Listing.Writers(test.Station)).Complete);

        Desk.Undo(decision.Id);

        Assert.Equal([PageStatus.Review, PageStatus.Review], Statuses);
        Assert.Empty(Listing.Writers(test.Station));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 0)]
    public void Setting_aside_one_foreign_sheet_joins_the_form_around_it_but_two_might_hide_a_change_of_writer(
        int foreignSheets, int writers)
    {
        var (writer, _) = test.NewForm(withCode: false);
        var review =
            test.Feed([writer.Scan(1), .. Enumerable.Range(0, foreignSheets).Select(Note), writer.Scan(2)]).Review;

        review.Skip(1).SkipLast(1).ToList().ForEach(page => Desk.Pages.SetAside(page.Id));

        Assert.Equal(writers, Listing.Writers(test.Station).Count(found => found.Complete));
    }

    [Fact]
    public void A_cell_that_is_cut_off_is_flagged_until_a_whole_scan_takes_the_place_of_its_page()
    {
        var (writer, _) = test.NewForm();
        var first = test.Printed.Design.Pages[0].Cells[0].Box;
        using var whole = writer.Scan(1);

        test.Feed(whole.Crop(new PixelBox(0, 0, (int)((first.Right - 4) * 300 / 25.4), whole.Height)));

        Assert.Equal(SampleStatus.Flagged, Listing.Samples(test.Station).First().Status);

        test.Feed(writer.Scan(1));

        Assert.Equal([PageStatus.Duplicate, PageStatus.Accepted], Statuses);
        Assert.Equal(SampleStatus.Ok, Listing.Samples(test.Station).First().Status);
    }

    [Fact]
    public void A_file_past_a_limit_is_not_sent_back_to_the_scanner()
    {
        var page = Assert.Single(test.Feed(new ColourImage(ImageFile.MaxSide + 1, 1)).Review);

        Assert.EndsWith("to a side. Reduce the picture, or set the scanner to 300 DPI", $"{page.Reason}");
    }

    private ColourImage Note(int number) => PageCanvas.Render(test.Printed.Design.Pages[0], 100, canvas =>
    {
        using var pen = new SKPaint { StrokeWidth = 0.5f };
        canvas.DrawLine(40, 60, 120, 90 + number, pen);
    });
}
