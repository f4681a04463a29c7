using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Store;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class TypingTests : BrowserTest
{
    [SkippableFact]
    public async Task A_free_paragraph_is_typed_line_by_line_and_exported()
    {
        const string paragraph = "محراث غزال صخر قشطة غليظ نهر جبل مدرسة كتاب قلم بيت شجرة باب سماء طريق";
        using var typesetter = new Typesetter();
        var printed = new PrintedDesign(
            "free", new PromptSet([[]], [], []) { Instructions = ["صف مدينتك"] }, typesetter);
        var form = FormPrinter.Register(Test.Station, printed, count: 1, withCodes: true).Forms[0];
        var writer = new SyntheticWriter(printed, typesetter, form, seed: 1) { Writes = { ["U01"] = paragraph } };
        Test.Feed([.. printed.Design.Pages.Select(page => writer.Scan(page.Page))]);
        var lines = Segmenter.Segment(
            ImageFile.ReadGrey(Listing.Samples(Test.Station).Single().Ink), paragraph, isParagraph: true)
            .Segments.Where(part => part.Level == SegmentLevel.Line).Select(line => line.Text).ToList();
        await OpenAsync("/review/screen/transcripts");
        await SeeAsync("Type each line");

        foreach (var line in lines)
        {
            await Page.Keyboard.TypeAsync(line);
            await PressAsync("Enter", thenSee: line == lines[^1] ? "Nothing to review here" : "Type each line");
        }

        Assert.True(lines.Count > 1);
        Eventually.True(() => ExportedTexts().Order().SequenceEqual(lines.Order()));
    }
}
