using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Review;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class JourneyTests : BrowserTest
{
    [SkippableFact]
    public async Task Dropped_scans_are_reviewed_and_change_the_statistics_and_the_export()
    {
        var (writer, serial) = Test.NewForm();
        (writer.Ticks["hand"], writer.Ticks["consent"], writer.Writes["L04"]) = (["right", "left"], ["yes"], "مستشفى");
        var (first, second) = (Test.Save(writer.Scan(1, turnDegrees: 181)), Test.Save(writer.Scan(2)));
        await OpenAsync("/");
        await SeeAsync("Nothing has been scanned yet");

        await DropAsync(first);
        await Page.WaitForURLAsync("**/*held=*");
        await SeeAsync($"Form {serial} lacks page 2");
        await DropAsync(second);
        await Figure("Complete forms").ToHaveTextAsync("1");

        await Page.GotoAsync("/review");
        await PressAsync("g", thenSee: "Right and Left are marked");
        await Assertions.Expect(Page.Locator("#screen label:has([value=left])"))
            .ToHaveCSSAsync("border-top-style", "solid");
        await Page.Keyboard.PressAsync("2");
        await PressAsync("Enter", thenSee: "Nothing to review here");
        await PressAsync("g", thenSee: "Keep those that say their text");
        await PressAsync("o", thenSee: "Is this what is written?");
        await Assertions.Expect(Page.Locator(".prompt")).ToHaveTextAsync("لم");
        Eventually.True(() => ExportedTexts().Contains("محراث"));
        Assert.DoesNotContain("مستشفى", ExportedTexts());
        await Page.Keyboard.PressAsync("t");
        await Page.Locator("textarea:focus").FillAsync("مستشفى");
        await PressAsync("Enter", thenSee: "text corrected to مستشفى");

        Eventually.True(() => ExportedTexts().Contains("مستشفى"));
        await Page.GotoAsync("/statistics");
        await Page.GetByLabel("Filters").GetByLabel("Writing hand").SelectOptionAsync("hand=left");
        await Page.WaitForURLAsync("**/*hand%3Dleft*");
        await Figure("Complete forms").ToHaveTextAsync("1");
        var good = Listing.Samples(Test.Station).Count(sample => sample.Status == SampleStatus.Ok);
        await Figure("Good samples").ToHaveTextAsync($"{good}");
        var download = Page.GetByText("writers", new() { Exact = true });
        var csv = await Page.RunAndWaitForDownloadAsync(() => download.ClickAsync());
        Assert.Contains("hand,left,1,0,1", await File.ReadAllLinesAsync(await csv.PathAsync()));

        await Page.GotoAsync("/review/history");
        await PressAsync("u", thenSee: "Is this what is written?");
        Eventually.True(() => !ExportedTexts().Contains("مستشفى"));
        await Page.GotoAsync("/statistics");
        await Figure("Good samples").ToHaveTextAsync($"{good - 1}");
    }

    [SkippableFact]
    public async Task A_writer_is_withdrawn_only_once_their_serial_is_typed()
    {
        var serial = Test.AddWriter(writer => writer.Ticks["consent"] = ["yes"]);
        await OpenAsync($"/writers/{serial}");
        Eventually.True(() => ExportedTexts().Count > 0);

        await WithdrawAsync("yes");
        await SeeAsync("Nothing was erased");
        Assert.Single(Listing.Writers(Test.Station));
        await WithdrawAsync(serial);
        await SeeAsync($"{serial} is withdrawn");

        Assert.Empty(Listing.Writers(Test.Station));
        Assert.Empty(ExportedTexts());
    }

    [SkippableFact]
    public async Task A_jam_says_which_sheet_to_put_back_the_batch_goes_on_and_a_scanner_is_tested()
    {
        StubDsm.BuildForLinux(Test.Folder.Path);
        await OpenAsync("/", $"LD_LIBRARY_PATH={Test.Folder.Path}", $"STUB_DSM_LOG={Test.Folder["log"]}");

        await Page.Locator("[name=scanner]").SelectOptionAsync("twain:Jams once on sheet 2");
        await PressAsync("s", thenSee: "Put back sheet 2");
        await Assertions.Expect(Page.Locator("[data-busy=False]")).ToBeVisibleAsync();
        await Page.GetByText("Start scanning", new() { Exact = true }).ClickAsync();

        await SeeAsync("Read 4 of 4 pages");
        await Assertions.Expect(Page.Locator(".sheets li")).ToHaveCountAsync(4);

        await Page.Locator("[name=scanner]").SelectOptionAsync("twain:Only native");
        await Page.GetByText("Test this scanner").ClickAsync();
        await SeeAsync("works by libtwaindsm.so, Native");
        var report = await Page.RunAndWaitForDownloadAsync(() => Page.GetByText("Download the report").ClickAsync());
        Assert.Equal("scanner-report.zip", report.SuggestedFilename);
        Assert.Equal(4, Listing.Pages(Test.Station).Count());
    }

    [SkippableFact]
    public async Task Forms_are_checked_and_printed_from_a_prompts_file()
    {
        File.WriteAllText(Test.Folder["ours.csv"], "part,text\nligative,بحر\n");
        File.WriteAllText(Test.Folder["bad.csv"], "part,text\nligative,?!\n");
        await OpenAsync("/forms");

        await SendPromptsAsync("bad.csv", "Make the PDF");
        await Assertions.Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("bad.csv");
        await Page.Locator("[name=count]").FillAsync("3");
        File.Copy(Test.Folder["bad.csv"], Test.Folder["worse.csv"]);
        await SendPromptsAsync("worse.csv", "Only check coverage");
        await Assertions.Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("worse.csv");
        await SendPromptsAsync("ours.csv", "Only check coverage");
        await SeeAsync("Letter shapes that are missing: 117");
        await Page.GetByText("Make the PDF").ClickAsync();
        await SeeAsync("3 printed");
        await Assertions.Expect(Page.Locator("h2 bdi")).ToHaveTextAsync("ours");
        var pdf = await Page.RunAndWaitForDownloadAsync(() => Page.Keyboard.PressAsync("d"));

        Assert.StartsWith("%PDF", await File.ReadAllTextAsync(await pdf.PathAsync()));
    }

    [SkippableFact]
    public async Task The_prompts_template_reads_back_as_the_built_in_prompts()
    {
        await OpenAsync("/forms");

        var download = await Page.RunAndWaitForDownloadAsync(() => Page.GetByText("as a template").ClickAsync());
        await download.SaveAsAsync(Test.Folder["prompts.csv"]);

        var read = PromptsFile.ReadSet(Test.Folder["prompts.csv"]);
        Assert.Equal(LucidahPrompts.Default.LigativeVariants, read.LigativeVariants);
        Assert.Equal(LucidahPrompts.Default.Unligative, read.Unligative);
        Assert.Equal(LucidahPrompts.Default.Isolated, read.Isolated);
    }

    [SkippableFact]
    public async Task Writers_are_filtered_by_answer_and_downloaded_a_row_each()
    {
        var left = Test.AddWriter(writer => writer.Ticks["hand"] = ["left"]);
        Test.AddWriter(writer => writer.Ticks["hand"] = ["right"]);
        await OpenAsync("/writers");

        await Page.GetByRole(AriaRole.Combobox, new() { Name = "Writing hand" }).SelectOptionAsync("hand=left");
        await Page.GetByText("Find", new() { Exact = true }).ClickAsync();
        await Assertions.Expect(Page.Locator("tbody tr")).ToHaveCountAsync(1);
        var csv = await Page.RunAndWaitForDownloadAsync(() => Page.GetByText("a row for each").ClickAsync());

        var lines = await File.ReadAllLinesAsync(await csv.PathAsync());
        var row = lines[0].Split(',').Zip(Assert.Single(lines[1..]).Split(',')).ToDictionary();
        Assert.Equal((left, "left"), (row["Writer"], row["hand"]));
    }

    [SkippableFact]
    public async Task Every_page_passes_axe_and_shows_a_file_name_as_text()
    {
        Needs.That(!OperatingSystem.IsWindows(), "needs a system that allows markup in the name of a file");
        const string name = "<img src=x onerror=alert(1)>\"'.tif";
        var serial = Test.AddWriter(writer =>
            (writer.Ticks["hand"], writer.Writes["L04"]) = (["right", "left"], "مستشفى"));
        var sample = Listing.Samples(Test.Station).First().Id;
        new ReviewDesk(Test.Station).AcceptSample(sample);
        File.WriteAllText(Test.Folder[name], "no picture");
        Test.Ingest(Test.Folder[name]);
        new SpotChecks(Test.Station).Draw(2);
        new Targets(Test.Station).Set(["hand=left"], 3);
        await OpenAsync("/");
        await SeeAsync(name);

        string[] paths =
        [
            "/", "/review/pages", $"/review/pages?id={Listing.Pages(Test.Station).First().Id}", "/review/answers",
            "/review/samples", "/review/texts", $"/review/ligatures?id={sample}&subject=1", "/review/history",
            "/review", "/review/screen/answers", "/review/screen/samples", "/review/screen/letters?letter=ع alone",
            $"/review/samples?id={Listing.Samples(Test.Station).Single(one => one.Cell == "U01").Id}", "/signin",
            "/gallery", "/forms", "/statistics", "/writers", $"/writers/{serial}", "/exports", "/releases",
            "/forms/wording", "/forms/import", $"/forms/import/{Test.AddDraft()}", "/spot-check", "/upkeep",
            "/scanner-test",
        ];
        var violations = new List<string>();
        foreach (var path in paths)
        {
            Assert.True((await Page.GotoAsync(path)).Ok, path);
            violations.AddRange(
                from violation in (await Page.RunAxe()).Violations
                select $"{path}: {violation.Id} at {violation.Nodes[0].Html}");
        }

        Assert.True(violations.Count == 0, string.Join('\n', violations));
    }

    private async Task WithdrawAsync(string typed)
    {
        await Page.GetByText("Withdraw this writer", new() { Exact = true }).ClickAsync();
        await Page.GetByLabel("to confirm").FillAsync(typed);
        await Page.GetByText("Withdraw for good").ClickAsync();
    }

    private async Task SendPromptsAsync(string file, string button)
    {
        await Page.GetByLabel("Your own prompts").SetInputFilesAsync(Test.Folder[file]);
        await Page.GetByText(button).ClickAsync();
    }
}
