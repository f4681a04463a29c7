using System.Collections.Concurrent;
using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.Review;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Tests.Web;

/// <summary>What the pages do when people type too soon, come back, or work in two browsers.</summary>
[Collection(nameof(BrowserTest))]
public sealed class HurriedTests : BrowserTest
{
    [SkippableFact]
    public async Task Typed_prompts_are_previewed_reach_the_exports_and_are_safe_from_a_second_browser()
    {
        var form = new ImportedForm(Test);
        var writer = form.NewWriter();
        Test.Feed(writer.Scan(1), writer.Scan(2));
        await OpenAsync("/forms");
        await Page.GetByText("Change boxes and prompts").ClickAsync();
        await SeeAsync("Click a box");
        var (first, second) = (Page, await AnotherBrowserAsync());
        await second.GotoAsync(first.Url);
        await Assertions.Expect(second.GetByLabel("L03")).ToBeVisibleAsync();

        // The first letter lies on the key that says X.
        await Page.GetByLabel("L01").ClickAsync();
        await Page.DispatchEventAsync("#sheet", "keydown", new { key = "ء", code = "KeyX" });
        await Page.Keyboard.InsertTextAsync("محراث");
        await Page.GetByLabel("L02").ClickAsync();
        await Page.Keyboard.TypeAsync("xvh");
        await Assertions.Expect(Page.GetByLabel("L02 xvh")).ToBeVisibleAsync();
        await Page.GetByLabel("Its prompt,").FillAsync("غزال");
        await ClickAndAnswerAsync("Discard", isSure: false);
        await second.GetByLabel("L03").ClickAsync();
        await second.Keyboard.PressAsync("Delete");
        await Assertions.Expect(second.Locator("#problem")).ToContainTextAsync("changed in another window");

        await Page.GetByText("Save the form").ClickAsync();
        await SeeAsync("L02 changes from");
        await Assertions.Expect(Page.Locator("#change li")).ToHaveCountAsync(2);
        Assert.Equal("غزال", form.Sample("L01").Text);
        await Page.GetByText("Save, and read them again").ClickAsync();
        await SeeAsync("1 back");
        Eventually.True(() => ExportedTexts().Contains("محراث"));
        Assert.Equal(("محراث", 7), (form.Sample("L01").Text, Listing.Samples(Test.Station).Count()));

        await second.GetByLabel("L02").ClickAsync();
        await second.Keyboard.PressAsync("Delete");
        await Assertions.Expect(second.Locator("#problem")).ToContainTextAsync("has been saved or discarded");
    }

    [SkippableFact]
    public async Task Sheets_that_came_while_their_design_was_retired_are_read_when_it_comes_back()
    {
        var writer = new ImportedForm(Test).NewWriter();
        Test.Station.Designs.Retire("theirs");
        await OpenAsync("/");
        await DropAsync(Test.Save(writer.Scan(1)), Test.Save(writer.Scan(2)));
        await Assertions.Expect(Page.Locator("#live a[href='/forms/import']")).ToHaveCountAsync(2);

        Test.AddWriter();
        Test.Station.Designs.Retire(Test.DesignId);
        await Figure("Complete forms").ToHaveTextAsync("1");
        await SeeAsync("Recent batches");
        await Page.GotoAsync("/forms");
        await Page.Locator("form:has-text('theirs')").GetByText("Use again").ClickAsync();

        Eventually.True(() => Listing.Writers(Test.Station).Count(listed => listed.Complete) == 2);
    }

    [SkippableFact]
    public async Task Forms_keep_what_was_entered_and_a_lab_may_ask_nothing_personal()
    {
        Test.AddWriter(writer => writer.Ticks["hand"] = ["left"]);
        await OpenAsync("/exports");
        await Page.GetByText("Only some writers").ClickAsync();
        await Page.GetByLabel("Writing hand").SelectOptionAsync("hand=left");
        await Page.Locator("[name=noAnswers]").CheckAsync();
        await Page.GetByText("See what is in it").ClickAsync();
        await SeeAsync("Writing hand: Left · Without the writers' answers");
        await Assertions.Expect(Page.Locator("[name=noAnswers]")).ToBeCheckedAsync();
        await Page.ReloadAsync();
        await Assertions.Expect(Page.Locator("[name=noAnswers]")).ToBeCheckedAsync();
        await Assertions.Expect(Page.GetByLabel("Writing hand")).ToHaveValueAsync("hand=left");

        await Page.GotoAsync("/forms/wording");
        await Page.Locator("[data-item=question] [data-remove]").EvaluateAllAsync<int>(
            "all => all.map(one => one.click()).length");
        await Page.GetByText("Save", new() { Exact = true }).ClickAsync();
        await SeeAsync("The wording is saved");
        await Assertions.Expect(Page.Locator("tbody [data-item=question]")).ToHaveCountAsync(0);

        File.WriteAllText(Test.Folder["ours.csv"], "part,text\nligative,بحر\n");
        await Page.GotoAsync("/forms");
        await Page.GetByLabel("Your own prompts").SetInputFilesAsync(Test.Folder["ours.csv"]);
        await Page.Locator("#print [name=count]").FillAsync("3");
        await Page.Locator("#print [name=withCodes]").UncheckAsync();
        await Page.GetByText("Make the PDF").DblClickAsync();
        await SeeAsync("3 printed");
        await LookAsync();
        await Page.GetByText("Make the PDF").ClickAsync();
        await SeeAsync("6 printed");

        await Assertions.Expect(Page.Locator(".runs .hint")).ToContainTextAsync(["ours", "ours"]);
        var ours = Listing.Designs(Test.Station).Single(design => design.Name == "ours").Id;
        Assert.Equal(["consent"], Test.Station.Designs.Get(ours).Pages[0].Choices.Select(box => box.Field).Distinct());
        using var db = Test.Station.OpenDb();
        Assert.DoesNotContain(db.PrintedForms, printed => printed.DesignId == ours && printed.HasCode);
    }

    [SkippableFact]
    public async Task Typing_in_a_list_decides_nothing_and_a_reload_keeps_the_note_to_recall_a_release()
    {
        var (serial, further) = (Test.AddWriter(), Test.AddWriter());
        new PageDesk(Test.Station).Link(serial, further);
        new Releases(Test.Station).Create(new("1.0", "Ours", "MIT", ["A lab"], new()));
        await OpenAsync($"/writers/{serial}");
        await Page.Locator(".samples a").First.ClickAsync();
        await SeeAsync("Is this what is written?");
        await Page.Keyboard.PressAsync("g");
        await Page.Locator("[name=taker]").PressAsync("r");
        await Page.Keyboard.PressAsync("Escape");
        await PressAsync("a", thenSee: "Withdraw this writer");

        var decided = Listing.Samples(Test.Station).Single(sample => sample.Reviewed);
        Assert.Equal(SampleStatus.Ok, decided.Status);
        Assert.EndsWith($"#{decided.Id}", Page.Url);

        await Page.GetByText("Withdraw this writer").ClickAsync();
        await Page.Locator("[name=confirmation]").FillAsync(serial);
        await PressAsync("Enter", thenSee: "Recall");
        await Page.ReloadAsync();
        await SeeAsync("Recall");
        await SeeAsync(further);
    }

    [SkippableTheory]
    [InlineData("en-GB")]
    [InlineData("ar-EG")]
    public async Task Every_page_bears_a_double_click_back_a_reload_and_a_second_browser(string locale)
    {
        var serial = Test.AddWriter(writer => (writer.Ticks["hand"], writer.Writes["L04"]) = (["right", "left"], "في"));
        var sample = Listing.Samples(Test.Station).First().Id;
        new SpotChecks(Test.Station).Draw(2);
        string[] paths =
        [
            "/review", "/review/screen/answers", "/review/screen/samples", $"/review/samples?id={sample}",
            $"/review/ligatures?id={sample}&subject=1", "/review/history", "/gallery", "/statistics", "/writers",
            $"/writers/{serial}", "/spot-check", "/exports", "/releases", "/upkeep", "/forms/wording", "/forms/import",
            "/review/pages", "/review/screen/lines", "/scanner-test", "/", "/forms", $"/forms/import/{Test.AddDraft()}",
        ];
        Locale = locale;
        await OpenAsync("/review");
        var (other, failures) = (await AnotherBrowserAsync(), new ConcurrentQueue<string>());
        Page.Response += (_, response) => failures.Enqueue(response.Status >= 500 ? response.Url : null);

        foreach (var path in paths)
        {
            await InsistAsync(() => Page.GotoAsync(path));
            await other.GotoAsync(path);
            var buttons = Page.Locator("main button.primary:enabled:visible");
            if (await buttons.CountAsync() > 0)
            {
                await buttons.First.DblClickAsync();
                await LookAsync();
            }

            await InsistAsync(() => Page.GoBackAsync());
            await InsistAsync(() => Page.ReloadAsync());
        }

        Assert.Empty(failures.OfType<string>());
        var decided = new DecisionHistory(Test.Station).Newest(100).Select(entry => entry.Decision);
        Assert.Equal(
            [(DecisionKind.Ligature, "L01"), (DecisionKind.Sample, "L01"), (DecisionKind.Sample, "L04"),
                (DecisionKind.Answer, "hand")],
            decided.Select(made => (made.Kind, made.Subject)));
    }

    /// <summary>On a busy machine the answer to a click comes late, and overtakes the next step.</summary>
    private static async Task InsistAsync(Func<Task> navigate, int attempts = 3)
    {
        try
        {
            await navigate();
        }
        catch (PlaywrightException) when (attempts > 1)
        {
            await LookAsync();
            await InsistAsync(navigate, attempts - 1);
        }
    }
}
