using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.Dataset.Checking;
using ScanStation.Imaging;
using ScanStation.Review;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Tests.Web;

/// <summary>A second reviewer's marks, an undo and a repair each count, and cost no other decision.</summary>
[Collection(nameof(BrowserTest))]
public sealed class SecondThoughtsTests : BrowserTest
{
    [SkippableFact]
    public async Task Undoing_a_wrong_name_or_a_replacement_puts_everything_back()
    {
        var (writer, serial) = Test.NewForm();
        Test.Feed(writer.Scan(1));
        var first = Listing.Samples(Test.Station).First();
        new ReviewDesk(Test.Station, new("another")).RejectSample(first.Id);
        var page = Listing.Pages(Test.Station).Single().Id;
        IEnumerable<PageStatus> Statuses() => Listing.Pages(Test.Station).Select(scan => scan.Status);
        await OpenAsync($"/review/pages?id={page}");

        await Page.GetByLabel("Whose is it?").SelectOptionAsync("new");
        await Page.GetByText("Accept", new() { Exact = true }).ClickAsync();
        await SeeAsync("is page 1 of");
        await PressAsync("u", thenSee: "Which page is it?");
        Assert.Equal(serial, Listing.Writers(Test.Station).Single().Id);
        Assert.Equal(SampleStatus.Rejected, Listing.Samples(Test.Station).First().Status);

        writer.Ticks["consent"] = ["no"];
        Test.Feed(writer.Scan(1, turnDegrees: 2));
        await Page.GotoAsync("/review/pages");
        await PressAsync("a", thenSee: "Nothing to review here");
        Assert.Equal([PageStatus.Discarded, PageStatus.Accepted], Statuses());
        await PressAsync("u", thenSee: "Which page is it?");
        Assert.Equal([PageStatus.Accepted, PageStatus.Review], Statuses());
        await PressAsync("a", thenSee: "Nothing to review here");
        Assert.Equal([PageStatus.Discarded, PageStatus.Accepted], Statuses());
    }

    [SkippableFact]
    public async Task Ink_comes_back_black_a_typed_text_accepts_and_the_second_spot_checker_counts()
    {
        Test.AddWriter();
        ListedSample Gazelle() => Listing.Samples(Test.Station).Single(sample => sample.Cell == "L02");
        Region Black() => Region.DarkerThan(ImageFile.ReadGrey(Gazelle().Ink), 60);
        var whole = Black();
        var lam = Components.Of(whole).MinBy(stroke => stroke.Box.X).Runs[5];
        await OpenAsync($"/review/samples?id={Gazelle().Id}");

        await RepairAsync("e", ".alone", lam, thenSee: "ink erased");
        Assert.InRange(Black().Area, 0, 0.85 * whole.Area);
        await RepairAsync("b", "#writing", lam, thenSee: "ink brought back");
        Assert.InRange(Black().Area, 0.95 * whole.Area, 1.1 * whole.Area);

        await PressAsync("r", thenSee: "L02: rejected");
        await Page.GotoAsync($"/review/samples?id={Gazelle().Id}");
        await Page.GetByText("Save and accept").ClickAsync();
        Eventually.True(() => Gazelle().Status == SampleStatus.Ok);

        var checks = new SpotChecks(Test.Station);
        checks.Draw(3);
        var other = await AnotherBrowserAsync();
        await Task.WhenAll(other.GotoAsync("/spot-check"), Page.GotoAsync("/spot-check"));
        await PressAsync("c", thenSee: "this letter");
        Page = other;
        await Page.Locator("#spots .tile").First.ClickAsync();
        await PressAsync("c", thenSee: "this letter");
        Assert.Equal(new ErrorRate(3, 1), ErrorRate.Of(checks.Current().Items, SpotKind.Words));
    }

    [SkippableFact]
    public async Task A_scanners_error_gives_way_to_a_later_batch_whose_sample_without_a_text_cannot_be_accepted()
    {
        var form = new ImportedForm(Test);
        form.EditCells(cells => cells.Select(cell => cell with { Text = null }));
        var writer = form.NewWriter();
        StubDsm.BuildForLinux(Test.Folder.Path);
        await OpenAsync("/", $"LD_LIBRARY_PATH={Test.Folder.Path}", $"STUB_DSM_LOG={Test.Folder["log"]}");
        await Page.Locator("[name=scanner]").SelectOptionAsync("twain:Jams once on sheet 2");
        await PressAsync("s", thenSee: "Put back sheet 2");
        await Assertions.Expect(Page.Locator("[data-busy=False]")).ToBeVisibleAsync();

        await DropAsync(Test.Save(writer.Scan(1)), Test.Save(writer.Scan(2)));
        await Figure("Complete forms").ToHaveTextAsync("1");
        await Assertions.Expect(Page.Locator("main")).Not.ToContainTextAsync("Put back sheet 2");

        await Page.GotoAsync($"/review/samples?id={form.Sample("L01").Id}");
        await Assertions.Expect(Page.Locator("button[data-key=A]")).ToBeDisabledAsync();
        await Page.Locator("textarea:focus").FillAsync("محراث");
        await Page.Keyboard.PressAsync("Enter");
        Eventually.True(() => ExportedTexts().Contains("محراث"));
    }

    private async Task RepairAsync(string key, string picture, Run place, string thenSee)
    {
        await Page.Keyboard.PressAsync(key);
        await ClickInkAsync(picture, place);
        await PressAsync("Enter", thenSee);
    }
}
