using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Intake;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;
using SkiaSharp;

namespace ScanStation.Review.Tests;

public sealed class ReviewDeskTests : IDisposable
{
    private readonly TestStation test = new();

    private ReviewDesk Desk => new(test.Station);

    public void Dispose() => test.Dispose();

    [Fact]
    public void Decisions_survive_reprocessing_and_recutting_and_can_be_undone()
    {
        test.AddWriter(writer => writer.Ticks["hand"] = ["right", "left"]);
        var pageId = Listing.Pages(test.Station).First().Id;
        var rejection = Desk.RejectSample(Sample("L01").Id);
        var correction = Desk.CorrectText(Sample("L02").Id, "غـزل");
        var answer = Desk.SettleAnswer(pageId, "hand", "left");

        new Reprocessing(test.Station).Run(everySample: true);
        new Rederiver(test.Station).Recut(pageId);

        Assert.Equal(SampleStatus.Rejected, Sample("L01").Status);
        Assert.Equal(("غزل", SampleStatus.Ok), (Sample("L02").Text, Sample("L02").Status));
        Assert.Equal("left", Listing.Writers(test.Station).Single().Answers["hand"]);

        Array.ForEach([rejection, correction, answer], decision => Desk.Undo(decision.Id));

        Assert.NotEqual(SampleStatus.Rejected, Sample("L01").Status);
        Assert.Equal("غزال", Sample("L02").Text);
        Assert.Null(Listing.Writers(test.Station).Single().Answers["hand"]);
        Assert.Equal(
            3, new DecisionHistory(test.Station).Newest(10).Count(entry => entry.Decision.UndoneAt is not null));
    }

    [Fact]
    public void A_page_that_cannot_be_found_is_accepted_once_its_corners_are_placed()
    {
        var (writer, serial) = test.NewForm();
        var page = test.Printed.Design.Pages[0];
        var marks = page.Marks;
        using var white = new SKPaint { Color = SKColors.White };
        var hidden =
            marks.Concat(page.Boxes.SelectMany(box => box.Corners).Select(corner => MmBox.Around(corner, 0, 0)))
            .Concat(page.Cells.Select(cell => cell.Box.Sides[0].Box))
            .Append(new MmBox(0, 0, page.WidthMm, page.Cells.Min(cell => cell.Box.Y)))
            .Append(new MmBox(0, page.Cells.Max(cell => cell.Box.Bottom) + 3, page.WidthMm, page.HeightMm));
        var scan = writer.Scan(
            1, damage: canvas => hidden.ToList().ForEach(box => canvas.DrawRect(box.Inflate(1).ToRect(), white)));
        var pageId = Assert.Single(test.Feed(scan).Review).Id;
        var clicks = marks.Select(mark => new PixelPoint(mark.Centre.X + 0.5, mark.Centre.Y - 0.5) * (300 / 25.4))
            .ToList();

        Assert.Throws<StationException>(() => Desk.Pages.Assign(pageId, new PageChoice(test.DesignId, 1, 1, serial)));
        var decision = Desk.Pages.Assign(pageId, new PageChoice(test.DesignId, 1, 1, serial, clicks));

        Assert.Equal(4, Listing.Samples(test.Station, serial).Count(sample => sample.Status != SampleStatus.Empty));

        Desk.Undo(decision.Id);

        Assert.Equal(PageStatus.Review, Listing.Pages(test.Station).Single().Status);
        Assert.Empty(Listing.Writers(test.Station));
    }

    [Fact]
    public void Corners_in_any_wrong_order_are_refused()
    {
        var serial = test.AddWriter();
        var pageId = Listing.Pages(test.Station).First().Id;
        var marks = test.Printed.Design.Pages[0].Marks;
        var clicks = marks.Select(mark => new PixelPoint(mark.Centre.X, mark.Centre.Y) * (300 / 25.4)).ToList();
        int[][] orders = [[0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

        Assert.All(orders, order =>
        {
            var choice = new PageChoice(test.DesignId, 1, 1, serial, [.. order.Select(i => clicks[i])]);
            Assert.Contains("order", Assert.Throws<StationException>(() => Desk.Pages.Assign(pageId, choice)).Message);
        });
    }

    [Fact]
    public void A_photocopied_page_replaces_the_held_one_only_when_a_person_says_so()
    {
        var serial = test.AddWriter();
        var photocopy = test.WriterOf(new Form(serial, Variant: 1, HasCode: true));
        var page = Assert.Single(test.Feed(photocopy.Scan(1)).Review);
        var choice = new PageChoice(test.DesignId, 1, 1, serial);

        Assert.StartsWith("page held already", $"{page.Reason}");
        Assert.Throws<StationException>(() => Desk.Pages.Assign(page.Id, choice));
        Desk.Pages.Assign(page.Id, choice with { Replace = true });

        PageStatus[] expected = [PageStatus.Discarded, PageStatus.Accepted, PageStatus.Accepted];
        Assert.Equal(expected, Listing.Pages(test.Station).Select(listed => listed.Status));
        Assert.Equal(7, Listing.Samples(test.Station).Count());
        Assert.True(Listing.Writers(test.Station).Single().Complete);
    }

    [Fact]
    public void A_page_that_is_set_aside_comes_back_on_undo()
    {
        test.AddWriter();
        var decision = Desk.Pages.SetAside(Listing.Pages(test.Station).First().Id);

        Assert.Equal([1], Listing.Writers(test.Station).Single().MissingPages);

        Desk.Undo(decision.Id);

        Assert.True(Listing.Writers(test.Station).Single().Complete);
        Assert.Equal(7, Listing.Samples(test.Station).Count());
    }

    private ListedSample Sample(string cell) => Listing.Samples(test.Station).Single(sample => sample.Cell == cell);
}
