using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.TestStations;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class ArabicTests : BrowserTest
{
    /// <summary>The names of commands, formats and keys, which the Arabic keeps.</summary>
    private static readonly HashSet<string> Kept = [.. MessageTests.Texts("Arabic").Values.SelectMany(LatinIn)];

    [SkippableFact]
    public async Task Forms_are_dropped_reviewed_and_exported_without_a_word_of_english()
    {
        var (writer, serial) = Test.NewForm();
        (writer.Ticks["hand"], writer.Writes["L04"]) = (["right", "left"], "مستشفى");
        writer.Writes["U01"] = TestStation.Prompts.Unligative[0].Replace("شاطئ ", "");
        File.WriteAllText(Test.Folder["تالف.tif"], "no picture");
        Locale = "ar-EG";
        await OpenAsync("/");
        await Assertions.Expect(Page.Locator("html")).ToHaveAttributeAsync("dir", "rtl");

        await DropAsync(Test.Save(writer.Scan(1)), Test.Save(writer.Scan(2)), Test.Folder["تالف.tif"]);
        await Page.WaitForURLAsync("**/*held=*");
        await StepAsync("r", thenSee: "ما الذي تؤخره");
        await StepAsync("g", thenSee: "ليس ملف TIFF");
        await StepAsync("x", thenSee: "لا شيء للمراجعة هنا");
        await StepAsync("g", thenSee: "أي مربع هو المقصود؟");
        await Page.GetByLabel("اليسرى").CheckAsync();
        await StepAsync("Enter", thenSee: "لا شيء للمراجعة هنا");
        await StepAsync("g", thenSee: "أبقِ ما كُتب فيه نصه");
        await StepAsync("o", thenSee: "هل هذا هو المكتوب؟");
        await Page.GetByLabel("تصحيح النص").FillAsync("مستشفى");
        await StepAsync("Enter", thenSee: "صُحح النص إلى");
        await StepAsync("g", thenSee: "لم يُعثر على");
        await Page.Keyboard.PressAsync("Space");
        await StepAsync("Enter", thenSee: "لا شيء للمراجعة هنا");

        Eventually.True(
            () => ExportedTexts().Contains("مستشفى") && ExportedTexts().Exists(line => line.Contains("عن هادئ")));
        Assert.Equal("left", Listing.Writers(Test.Station).Single().Answers["hand"]);
        new SpotChecks(Test.Station).Draw(2);
        string[] others = ["/review/history", "/gallery", "/forms", "/statistics", "/writers", $"/writers/{serial}",
            "/exports", "/releases", "/forms/wording", "/forms/import", $"/forms/import/{Test.AddDraft()}",
            "/spot-check", "/upkeep", "/scanner-test", "/none"];
        foreach (var path in others)
        {
            await Page.GotoAsync(path);
            await AssertNoEnglishAsync();
        }

        await Page.GetByText("English").ClickAsync();
        await SeeAsync("The station holds nothing at this address");
    }

    private static IEnumerable<string> LatinIn(string text) =>
        Regex.Matches(text, @"\b[A-Za-z][a-z]+\b").Select(word => word.Value);

    private async Task StepAsync(string key, string thenSee)
    {
        await AssertNoEnglishAsync();
        await PressAsync(key, thenSee);
    }

    private async Task AssertNoEnglishAsync()
    {
        var text = await Page.EvaluateAsync<string>("""
            () => {
              const page = document.body.cloneNode(true);
              page.querySelectorAll('code, [lang=en], #scan option').forEach(name => name.remove());
              const labels = [...page.querySelectorAll('*')].flatMap(part => [part.alt, part.ariaLabel]);
              return [document.title, page.textContent, ...labels].join(' ');
            }
            """);
        Assert.Empty(LatinIn(text).Except([.. Kept, "test", "one", "tif", "kraken", "imagefolder"]));
    }
}
