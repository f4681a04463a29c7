using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Imaging;
using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class ManagerTests : BrowserTest
{
    [SkippableFact]
    public async Task An_empty_station_imports_a_form_mends_a_box_and_gives_a_release_whose_checksums_verify()
    {
        var pages = Test.Printed.Design.Pages;
        var parted = pages[0].Cells[1].Box;
        var writer = Test.WriterOf(new Form("printed elsewhere", Variant: 1, HasCode: false));
        writer.Ticks["consent"] = ["yes"];
        string[] filled = [Test.Save(writer.Scan(1)), Test.Save(writer.Scan(2, turnDegrees: 180))];
        await OpenAsync("/forms/import");

        // A fold through one cell of the blank makes two of it, and would shift every later prompt.
        await Page.GetByLabel("Name").FillAsync("<b>theirs</b>");
        await DropAsync(SaveBlank(pages[0], foldThrough: parted), SaveBlank(pages[1]));
        await Page.GetByLabel("Its prompts").SetInputFilesAsync(SavePrompts(pages));
        await Page.GetByText("Find the boxes").ClickAsync();
        await SeeAsync("has 8 cells for 7 prompts");

        await Page.GetByLabel("L03").ClickAsync();
        await Page.Keyboard.PressAsync("Delete");
        await Page.GetByLabel("L02").ClickAsync();
        await DragAsync(Page.Locator("[data-corner='3']"), new MmPoint(parted.X - 1, parted.Bottom + 1));
        await LookAsync();
        await Page.GetByText("Give the prompts again", new() { Exact = true }).ClickAsync();
        await Assertions.Expect(Page.GetByLabel("L04 لم")).ToBeVisibleAsync();
        await Page.GetByLabel("filled sheets").SetInputFilesAsync(filled);
        await Page.GetByText("Try it on these sheets").ClickAsync();
        await SeeAsync("4 written, 0 in doubt");
        Assert.Empty(Listing.Pages(Test.Station));

        await Page.GetByText("Save the form").ClickAsync();
        await SeeAsync("<b>theirs</b>");
        var cells = Test.Station.Designs.Get(Listing.Designs(Test.Station).Single().Id).Pages[0].Cells;
        var (mended, shift) = (cells[1], cells[0].Box.Centre - pages[0].Cells[0].Box.Centre);
        Assert.Equal(("L02", "غزال"), (mended.Id, mended.Text));
        Assert.All(
            mended.Box.Corners.Zip(parted.Corners),
            pair => Assert.True((pair.First - shift - pair.Second).Length() < 0.3));

        await Page.GotoAsync("/");
        await DropAsync(filled);
        await Figure("Complete forms").ToHaveTextAsync("1");
        await Page.GotoAsync("/releases");
        await Page.GetByLabel("Title").FillAsync("<i>Ours</i>");
        await Page.GetByLabel("Authors").FillAsync("A lab");
        await Page.GetByLabel("Licence").FillAsync("CC0-1.0");
        await Page.GetByLabel("Version").FillAsync("one/two");
        await Page.GetByText("Show what it will hold").ClickAsync();
        await SeeAsync("The version must be");
        await Page.GetByLabel("Version").FillAsync("1.0");
        await Page.GetByText("For the datasheet").ClickAsync();
        await Page.GetByLabel("Funder").FillAsync("A fund");
        await Page.GetByText("Show what it will hold").ClickAsync();
        await SeeAsync("has no web address");
        Assert.Empty(new Releases(Test.Station).All());
        await Page.GetByText("Freeze this version").ClickAsync();
        await SeeAsync("Megabytes");
        await SeeAsync("<i>Ours</i>");

        var release = await DownloadAsync();
        Assert.Equal("غزال", File.ReadAllText(FilesIn(release, "*_L02.gt.txt").Single()).Trim());
        Assert.Single(FilesIn(release, "CITATION.cff"));
        Page = await AnotherBrowserAsync();
        await Page.GotoAsync("/releases");
        await Assertions.Expect(Page.GetByLabel("Funder")).ToHaveValueAsync("A fund");
    }

    [SkippableFact]
    public async Task Boxes_are_split_added_typed_into_and_taken_back_and_a_design_is_retired()
    {
        var page = Test.Printed.Design.Pages[1];
        var lost = page.Cells[1].Box;
        new DesignImporter(Test.Station).Import(new ImportOrder("theirs", [SaveBlank(page)], []));
        await OpenAsync("/forms");
        await Page.GetByText("Change boxes and prompts").ClickAsync();

        await Page.GetByLabel("U01").ClickAsync();
        await Page.Keyboard.PressAsync("Alt+h");
        await Assertions.Expect(Page.GetByLabel("U02")).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("Control+z");
        await Assertions.Expect(Page.GetByLabel("U02")).ToHaveCountAsync(0);

        await Page.GetByLabel("L01").ClickAsync();
        await Page.Keyboard.PressAsync("Delete");
        await Page.GetByText("Add a box").ClickAsync();
        await Page.GetByLabel("From the top").FillAsync($"{page.Cells[0].Box.Y}");
        await Page.Keyboard.PressAsync("Enter");
        await SeeAsync("overlap");
        await Page.GetByText("Delete", new() { Exact = true }).ClickAsync();
        await DragAsync(lost.Inflate(1).Corners[0], lost.Inflate(-1).Corners[2]);
        await Page.GetByLabel("Its prompt,").FillAsync("ع");
        await Page.GetByLabel("U01").ClickAsync();
        await Page.GetByLabel("Its prompt,").FillAsync("بحر واسع");
        await Page.GetByText("Save the form").ClickAsync();
        await SeeAsync("The form is saved");

        var cells = Test.Station.Designs.Get(Listing.Designs(Test.Station).Single(one => !one.Retired).Id)
            .Pages[0].Cells;
        Assert.Equal(["بحر واسع", "ع", null], cells.Select(cell => cell.Text));
        Assert.True((cells[1].Box.Corners[2] - lost.Corners[2]).Length() < 0.3);
        await Page.GetByText("Retire", new() { Exact = true }).ClickAsync();
        await Assertions.Expect(Page.GetByText("Use again")).ToHaveCountAsync(1);
    }

    [SkippableFact]
    public async Task The_labs_questions_are_printed_get_targets_and_stay_with_their_design()
    {
        File.WriteAllText(Test.Folder["ours.csv"], "part,text\nligative,بحر\n");
        await OpenAsync("/forms/wording");
        await Page.Locator("tr:has([value=region])").GetByText("Remove").ClickAsync();
        await Page.GetByText("Add a question").ClickAsync();
        var (names, texts) = (Page.GetByLabel("Name in the data"), Page.GetByLabel("In English"));
        foreach (var (i, name) in new[] { "script", "naskh", "not a name" }.Index())
        {
            await names.Nth(await names.CountAsync() - 3 + i).FillAsync(name);
            await texts.Nth(await texts.CountAsync() - 3 + i).FillAsync($"Our {name}");
        }

        await Page.GetByText("Save", new() { Exact = true }).ClickAsync();
        await SeeAsync("it needs a name");
        await names.Last.FillAsync("ruqah");
        await Page.GetByText("Save", new() { Exact = true }).ClickAsync();
        await SeeAsync("The wording is saved");
        await Page.GotoAsync("/forms");
        await Page.GetByLabel("Your own prompts").SetInputFilesAsync(Test.Folder["ours.csv"]);
        await Page.GetByText("Make the PDF").ClickAsync();
        await SeeAsync("24 printed");

        await Page.GotoAsync("/writers");
        await Page.GetByText("Set a target").ClickAsync();
        await Page.GetByLabel("Our script").SelectOptionAsync("script=naskh");
        await Page.GetByText("Save", new() { Exact = true }).ClickAsync();
        await Assertions.Expect(Page.Locator("#targets tbody"))
            .ToHaveTextAsync(new Regex(@"Our naskh\s+0\s+100\s+100"));

        await Page.GotoAsync("/forms/wording");
        await ClickAndAnswerAsync("Forget my wording", isSure: true);
        await Assertions.Expect(Page.Locator("[value=region]")).ToBeVisibleAsync();
        await Page.GotoAsync("/forms");
        await Page.GetByText("Print more").ClickAsync();
        await SeeAsync("48 printed");
        var design = Test.Station.Designs.Get(Assert.Single(Listing.Designs(Test.Station)).Id);
        Assert.Equal(
            ["age", "consent", "gender", "hand", "qualification", "script"],
            design.Pages[0].Choices.Select(box => box.Field).Distinct().Order());
    }

    [SkippableFact]
    public async Task Labels_are_spot_checked_an_export_is_downloaded_and_the_station_is_backed_up_and_verified()
    {
        var left = Test.AddWriter(writer => (writer.Ticks["hand"], writer.Ticks["consent"]) = (["left"], ["yes"]));
        await OpenAsync("/exports");
        await Page.GetByText("Run an experiment").ClickAsync();
        await SeeAsync("Too little data");

        Test.AddWriter(writer => (writer.Ticks["hand"], writer.Ticks["consent"]) = (["right"], ["yes"]));
        await Page.GotoAsync("/spot-check");
        await Page.GetByLabel("Labels of each kind").FillAsync("4");
        await Page.GetByText("Draw labels").ClickAsync();
        await Page.Locator("#spots .tile").First.ClickAsync();
        await PressAsync("c", thenSee: "this letter");
        await Assertions.Expect(Page.Locator("tbody tr").First).ToContainTextAsync("4.6% to 69.9%");

        await Page.GotoAsync("/exports");
        await Page.GetByText("Only some writers").ClickAsync();
        await Page.GetByLabel("Writing hand").SelectOptionAsync("hand=left");
        await Page.Locator("[name=level]").SelectOptionAsync("word");
        await Page.GetByText("See what is in it").ClickAsync();
        await Assertions.Expect(Page.Locator("#downloads")).ToContainTextAsync("writer filter excludes");
        var labels = FilesIn(await DownloadAsync(), "*.gt.txt");
        Assert.NotEmpty(labels);
        Assert.All(labels, path => Assert.Contains(left, path));

        await Page.GotoAsync("/upkeep");
        await Page.GetByText("Back up now").ClickAsync();
        await SeeAsync("Copied 4 pages");
        var copy = Station.Open(Directory.GetDirectories($"{Test.Station.Folder}-backups").Single());
        Assert.Equal(2, Listing.Writers(copy).Count);
        File.Delete(Listing.Samples(Test.Station).First(sample => sample.Status == SampleStatus.Ok).Image);
        await Page.GetByText("Check every file").ClickAsync();
        await Page.GetByText("Repair what can be repaired").ClickAsync();
        await SeeAsync("Repaired 1 problem. All is in order");
    }

    private static string[] FilesIn(string folder, string pattern) =>
        Directory.GetFiles(folder, pattern, SearchOption.AllDirectories);

    /// <summary>Unpacks the zip that the page offers, and checks each file against its list of checksums.</summary>
    private async Task<string> DownloadAsync()
    {
        var link = Page.GetByText("Download", new() { Exact = true });
        var download = await Page.RunAndWaitForDownloadAsync(() => link.ClickAsync());
        var folder = Test.Folder["unpacked"];
        await ZipFile.ExtractToDirectoryAsync(await download.PathAsync(), folder);
        var sums =
            from file in FilesIn(folder, "*")
            let name = Path.GetRelativePath(folder, file).Replace('\\', '/')
            where name != "SHA256SUMS"
            select $"{Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)))}  {name}";
        Assert.Equal(sums.Order(), File.ReadAllLines(Path.Combine(folder, "SHA256SUMS")).Order());
        return folder;
    }

    private string SaveBlank(DesignPage page, MmBox? foldThrough = null)
    {
        var blank = Test.Printed.BlankOf(page).Image.Unpack();
        if (foldThrough is { } box)
        {
            blank.Fill(Blank.Pixels(MmBox.Around(box.Centre, 0.3, box.Height)), 0);
        }

        var path = Test.Folder[$"blank{page.Page}.png"];
        File.WriteAllBytes(path, Png.Encode(blank));
        return path;
    }

    private string SavePrompts(IReadOnlyList<DesignPage> pages)
    {
        var names = pages[0].Choices.OrderBy(tick => tick.Box.Y).ThenByDescending(tick => tick.Box.X);
        var cells = pages.SelectMany(page => page.Cells).Select(cell => $"{cell.Part}\t{cell.Text}");
        File.WriteAllLines(
            Test.Folder["prompts.csv"], ["part\ttext", .. names.Select(tick => $"choice\t{tick.Name}"), .. cells]);
        return Test.Folder["prompts.csv"];
    }

    private async Task DragAsync(ILocator handle, MmPoint to)
    {
        await handle.HoverAsync();
        await DragToAsync(to);
    }

    private async Task DragAsync(MmPoint from, MmPoint to)
    {
        await Page.EvaluateAsync("y => scrollBy(0, y - innerHeight / 2)", (await OnScreenAsync(from)).Y);
        await MoveToAsync(from);
        await DragToAsync(to);
    }

    private async Task DragToAsync(MmPoint to)
    {
        await Page.Mouse.DownAsync();
        await MoveToAsync(to);
        await Page.RunAndWaitForResponseAsync(() => Page.Mouse.UpAsync(), "**/*handler=Boxes");
    }

    private async Task MoveToAsync(MmPoint place)
    {
        var (x, y) = await OnScreenAsync(place);
        await Page.Mouse.MoveAsync(x, y, new() { Steps = 4 });
    }

    private async Task<(float X, float Y)> OnScreenAsync(MmPoint place)
    {
        var paper = await Page.Locator("#sheet").BoundingBoxAsync();
        return (paper.X + paper.Width * (float)place.X / 210, paper.Y + paper.Height * (float)place.Y / 297);
    }
}
