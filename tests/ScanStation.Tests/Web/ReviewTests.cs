using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Review.Showing;
using ScanStation.Store.Records;
using SkiaSharp;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class ReviewTests : BrowserTest
{
    [SkippableFact]
    public async Task An_upside_down_page_without_squares_or_corners_is_turned_placed_and_given_to_its_writer()
    {
        var (writer, serial) = Test.NewForm();
        var printed = Test.Printed.Design.Pages[0];
        using var white = new SKPaint { Color = SKColors.White };
        var corners = printed.Boxes.SelectMany(box => box.Corners).Select(corner => MmBox.Around(corner, 0, 0));
        var hidden = printed.Marks.Concat(corners).Concat(printed.Cells.Select(cell => cell.Box.Sides[0].Box))
            .Append(new MmBox(0, 0, printed.WidthMm, printed.Cells.Min(cell => cell.Box.Y)))
            .Append(new MmBox(0, printed.Cells.Max(cell => cell.Box.Bottom) + 3, printed.WidthMm, printed.HeightMm))
            .ToList();
        void Erase(SKCanvas sheet) => hidden.ForEach(box => sheet.DrawRect(box.Inflate(1).ToRect(), white));
        Test.Feed(writer.Scan(1, turnDegrees: 180, damage: Erase), writer.Scan(2));
        await OpenAsync("/review/pages");

        await PressAsync("c", thenSee: "First choose which page it is");
        await Page.GetByLabel("Which page is it?").SelectOptionAsync($"{Test.DesignId}/1/1");
        await Page.GetByLabel("Whose is it?").SelectOptionAsync(serial);
        await Page.Keyboard.PressAsync("Escape");
        await PressAsync("a", thenSee: "Check the page, and place its corners");
        await Page.Keyboard.TypeAsync("ttc");
        await Page.Locator("#scan img").EvaluateAsync("picture => picture.decode()");
        var picture = Page.Locator("#scan");
        var size = await picture.BoundingBoxAsync();
        foreach (var (x, y) in printed.Marks.Select(mark => mark.Centre))
        {
            var (across, down) = ((float)(x / printed.WidthMm), (float)(y / printed.HeightMm));
            await picture.ClickAsync(new() { Position = new() { X = across * size.Width, Y = down * size.Height } });
        }

        await PressAsync("a", thenSee: "Nothing to review here");

        Assert.True(Listing.Writers(Test.Station).Single().Complete);
        Assert.Equal(180, Math.Abs(Listing.Pages(Test.Station).First().TurnDegrees.Value), tolerance: 1);
        await PressAsync("u", thenSee: "Which page is it?");
        await PressAsync("x", thenSee: "set aside");
        Assert.Equal(PageStatus.Discarded, Listing.Pages(Test.Station).First().Status);
    }

    [SkippableFact]
    public async Task A_sample_from_the_gallery_has_its_cut_moved_its_ligature_marked_and_is_rejected_by_keys()
    {
        Test.AddWriter();
        var id = Listing.Samples(Test.Station).First().Id;
        SampleView Sample() => SampleView.Find(Test.Station, id);
        var before = Sample();
        await OpenAsync("/gallery");
        await Page.Locator(".samples a").ClickAsync();
        await SeeAsync("Is this what is written?");

        await Page.Keyboard.PressAsync("c");
        for (var i = 0; i < 6; i++)
        {
            await Page.Keyboard.PressAsync("ArrowLeft");
        }

        await PressAsync("Enter", thenSee: "cut between م and ح moved");
        Assert.Equal(before.Cuts.First().Column - 6, Sample().Letters[0].Ink.Box.X);

        await PressAsync("1", thenSee: "L01: مح is");
        Assert.NotEqual(before.Sample.Ligatures[0].IsLigature, Sample().Sample.Ligatures[0].IsLigature);

        // The R key, as an Arabic keyboard layout reports it.
        await Page.DispatchEventAsync("body", "keydown", new { key = "ق", code = "KeyR" });
        await Assertions.Expect(Page.Locator(".samples .badge")).ToHaveTextAsync("Rejected");
    }

    [SkippableFact]
    public async Task Flagged_samples_come_most_doubtful_first_and_can_be_skipped()
    {
        Test.AddWriter(writer => (writer.Writes["L01"], writer.Writes["L04"]) = ("في", "مستشفى"));
        var flagged = Listing.Samples(Test.Station).Where(sample => sample.Status == SampleStatus.Flagged).ToList();
        await OpenAsync("/review/samples");

        var shown = flagged.Single(sample => Page.Url.Contains(sample.Id));
        var next = flagged.Single(sample => sample != shown);
        Assert.True(shown.Confidence <= next.Confidence);
        await SeeAsync(shown.Text);
        await PressAsync("s", thenSee: next.Cell);
        await Page.GoBackAsync();
        await SeeAsync(shown.Cell);
        await PressAsync("s", thenSee: next.Cell);
        await PressAsync("a", thenSee: $"{next.Cell}: accepted");

        var reviewed = Listing.Samples(Test.Station).Single(sample => sample.Reviewed);
        Assert.Equal((next.Id, SampleStatus.Ok), (reviewed.Id, reviewed.Status));
    }
}
