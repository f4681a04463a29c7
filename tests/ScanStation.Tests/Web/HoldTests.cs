using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Releasing;
using ScanStation.TestStations;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class HoldTests : BrowserTest
{
    [SkippableFact]
    public async Task A_writer_who_changed_their_mind_is_shown_with_the_cure_and_leaves_the_release()
    {
        var (writer, serial) = Test.NewForm();
        Test.Feed(writer.Scan(1), writer.Scan(2));
        new Releases(Test.Station).Create(new ReleaseOrder("1.0", "Ours", "MIT", ["A lab"], new ExportOptions()));
        Test.Feed(writer.Scan(1, turnDegrees: 1, damage: Marks.BlackedOut(Test.BoxOf("consent=yes"), writer.Pen)));

        await OpenAsync("/statistics");
        await Page.GetByText("A second scan differs").ClickAsync();
        await Page.GetByText(serial).ClickAsync();
        await SeeAsync("Release 1.0 is withheld");
        await Page.GetByText("Review the page").ClickAsync();
        await SeeAsync("has changed since its other scan");
        await PressAsync("a", thenSee: "Consent in doubt");
        await Page.GetByRole(AriaRole.Link, new() { Name = "Look at the box" }).ClickAsync();
        await SeeAsync("Which box is meant?");
        await PressAsync("2", thenSee: "Consent refused");

        Eventually.True(() => !File.Exists(Test.Station.PathOf(Release.ZipPath("1.0"))));
        await Page.GotoAsync("/releases");
        await SeeAsync("Recall its copies, and issue the next version");
    }
}
