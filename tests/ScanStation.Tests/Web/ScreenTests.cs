using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.Imaging;
using ScanStation.Store.Records;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class ScreenTests : BrowserTest
{
    [SkippableFact]
    public async Task Screens_are_flipped_and_confirmed_by_keys_and_one_undo_takes_the_last_back()
    {
        Test.AddWriter();
        Doubt(copies: 50);
        await OpenAsync("/review/screen/samples");
        await Assertions.Expect(Page.Locator("#next li")).ToHaveCountAsync(2);

        await Page.Keyboard.PressAsync("ArrowRight");
        await Page.Keyboard.PressAsync("Space");
        await Page.Locator("#screen .tile").Nth(5).ClickAsync();
        await PressAsync("Enter", thenSee: "a screen of 48 items");
        await SeeAsync("Confirm 2 items");
        Assert.Equal((2, 2), (Count(SampleStatus.Rejected), Count(SampleStatus.Flagged)));

        await PressAsync("Enter", thenSee: "Nothing to review here");
        await PressAsync("u", thenSee: "a screen of 48 items");
        Assert.Equal(48, Listing.Samples(Test.Station).Count(sample => sample.Reviewed));
        await SeeAsync("Confirm 2 items");

        await LookAsync();
        await Page.Keyboard.PressAsync("u");
        await Assertions.Expect(Page.Locator(".undo")).ToHaveCountAsync(0);
        await Assertions.Expect(Page.Locator("#screen [type=checkbox]:checked")).ToHaveCountAsync(46);
        await Assertions.Expect(Page.Locator("#screen [type=checkbox]").Nth(5)).Not.ToBeCheckedAsync();
    }

    [SkippableFact]
    public async Task A_double_key_or_click_confirms_one_screen_and_back_moves_no_mark_to_another_sample()
    {
        Test.AddWriter();
        Doubt(copies: 48 * 3 + 4);
        await OpenAsync("/review/screen/samples");
        await Assertions.Expect(Page.Locator("#next li")).ToHaveCountAsync(48);

        await Page.Keyboard.PressAsync("Enter");
        await Page.Keyboard.PressAsync("Enter");
        await SeeAsync("a screen of 48 items");
        await Assertions.Expect(Page.Locator("#next li")).ToHaveCountAsync(48);
        await LookAsync();
        await Page.Locator("#screen button").DblClickAsync();
        await Assertions.Expect(Page.Locator("#next li")).ToHaveCountAsync(4);
        Assert.Equal(48 + 4, Count(SampleStatus.Flagged));

        await Page.Locator("#screen .tile").First.ClickAsync();
        await PressAsync("o", thenSee: "Is this what is written?");
        await PressAsync("a", thenSee: ": accepted");
        await Page.GoBackAsync();
        await Page.GoBackAsync();
        await PressAsync("Enter", thenSee: "a screen of 4");
        Assert.Equal(0, Count(SampleStatus.Rejected));
    }

    [SkippableFact]
    public async Task Giving_a_name_keeps_ones_items_and_a_second_reviewer_can_take_half_of_a_short_queue()
    {
        Test.AddWriter();
        Doubt(copies: 6);
        await OpenAsync("/review/screen/samples");
        Assert.Equal(6, (await StartAsync(Page)).Count);

        Page = await AnotherBrowserAsync();
        await Page.GotoAsync("/review/screen/samples");
        await Page.GetByText("Take half of it").ClickAsync();

        await SeeAsync("Confirm 3 items");
    }

    [SkippableFact]
    public async Task Undoing_a_ligature_shows_that_ligature_again()
    {
        Test.AddWriter();
        await OpenAsync($"/review/ligatures?id={Listing.Samples(Test.Station).First().Id}&subject=1");
        var address = Page.Url;

        await PressAsync("y", thenSee: "L01: مح is a ligature");
        await Page.Keyboard.PressAsync("u");

        await Page.WaitForURLAsync(address);
    }

    [SkippableFact]
    public async Task A_stroke_that_is_erased_lets_its_sample_reach_the_export_without_it()
    {
        Test.AddWriter(writer => writer.Writes["L02"] = "غزال ل");
        var sample = Listing.Samples(Test.Station).Single(sample => sample.Cell == "L02");
        var ink = Region.DarkerThan(ImageFile.ReadGrey(sample.Ink), 128);
        var surplus = Components.Of(ink).MinBy(stroke => stroke.Box.X).Runs[5];
        await OpenAsync($"/review/samples?id={sample.Id}");
        await SeeAsync("Nothing, unless the sample is accepted");

        await Page.Keyboard.PressAsync("e");
        await ClickInkAsync(".alone", surplus);
        await PressAsync("Enter", thenSee: "L02: ink erased");

        await SeeAsync("The whole sample, with its text");
        Eventually.True(() => ExportedTexts().Contains("غزال"));
        var exported =
            Directory.GetFiles(Test.Station.PathOf("exports/kraken"), "*L02.png", SearchOption.AllDirectories);
        Assert.InRange(ImageFile.ReadGrey(exported.Single()).Width, 0, ink.Box.Width - 20);
    }

    [SkippableFact]
    public async Task Two_reviewers_get_other_items_and_neither_overrules_nor_undoes_the_other()
    {
        var serial = Test.AddWriter();
        Doubt(copies: 100);
        await OpenAsync("/review");
        var (one, two) = (Page, await AnotherBrowserAsync());

        var first = await StartAsync(one);
        var second = await StartAsync(two);
        Assert.Equal((48, 4), (first.Count, second.Except(first).Count()));

        await two.GotoAsync($"/review/samples?id={first[0]}");
        await PressAsync("r", thenSee: ": rejected");
        Page = one;
        await PressAsync("Enter", thenSee: "The last decision on it, by two");
        await SeeAsync("a screen of 47 items");
        await Page.Keyboard.PressAsync("u");
        await Assertions.Expect(Page.Locator(".undo")).ToHaveCountAsync(0);

        Assert.Equal(first[0], Listing.Samples(Test.Station).Single(sample => sample.Reviewed).Id);
        await Page.GotoAsync("/review/history?by=TWO");
        await Assertions.Expect(Page.Locator("tbody tr")).ToContainTextAsync(serial);
        await Assertions.Expect(Page.Locator("tbody button")).ToHaveCountAsync(0);
    }

    private async Task<List<string>> StartAsync(IPage browser)
    {
        Page = browser;
        await Page.RunAndWaitForResponseAsync(() => Page.GotoAsync("/review/screen/samples"), "**/*shown=*");
        return [.. await Page.Locator("#screen [name=items]").EvaluateAllAsync<string[]>(
            "fields => fields.map(field => field.value.split(' ')[0])")];
    }

    private int Count(SampleStatus status) => Listing.Samples(Test.Station).Count(sample => sample.Status == status);

    /// <summary>Adds cells that share the first one's pictures, and that only just raised a doubt.</summary>
    private void Doubt(int copies)
    {
        using var connection = PlainSql.Connect(Test.Station);
        connection.Execute("CREATE TEMP TABLE Copy AS SELECT * FROM Samples WHERE Cell = 'L01'");
        for (var i = 0; i < copies; i++)
        {
            connection.Execute(
                "UPDATE Copy SET Id = PageId || '-' || $1, Cell = $1, Status = 'flagged', Confidence = 0.4", $"C{i}");
            connection.Execute("INSERT INTO Samples SELECT * FROM Copy");
        }
    }
}
