using System.IO.Compression;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Intake;
using ScanStation.Review;
using ScanStation.Review.Showing;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Upkeep;

namespace ScanStation.Tests;

/// <summary>
/// A station in format 1: one synthetic form, a blank back, a withdrawn writer, and six decisions of which one was
/// undone. Every later version must open it whole, so the file never changes.
/// </summary>
public sealed class ReleasedStationTests : IDisposable
{
    private const string Writer = "DTFE8C-0001";

    private readonly TempFolder folder = new();
    private readonly Station station;

    public ReleasedStationTests()
    {
        var fixture = Path.Combine(Checkout.Root, "tests/ScanStation.Tests/Fixtures/station-1.zip");
        ZipFile.ExtractToDirectory(fixture, folder["station"]);
        station = Station.Open(folder["station"]);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_opens_whole()
    {
        var verified = new Verification(station).Run(repair: false);

        Assert.Empty(verified.Problems);
        Assert.Equal((3, 3, 7), (verified.Originals, verified.Pages, verified.Samples));
        Assert.Equal(6, new DecisionHistory(station).Newest(10).Count);
        Assert.Equal(5, View("L01").Letters.Count);
        AssertDecisionsHold();
        using var db = station.OpenDb();
        Assert.Equal(3, db.Withdrawals.Count());
    }

    [Fact]
    public void Its_pages_can_be_cut_again_and_exported_with_its_decisions()
    {
        Directory.Delete(station.PathOf("pages"), recursive: true);

        Assert.Empty(new Verification(station).Run(repair: true).Problems);
        new Reprocessing(station).Run(everySample: true);

        AssertDecisionsHold();
        Assert.Equal(1, Exporter.Run(station, folder["out"], new ExportOptions()).Writers);
        var label = Directory.GetFiles(folder["out"], $"{Writer}_I01.gt.txt", SearchOption.AllDirectories).Single();
        Assert.Equal("غ", File.ReadAllText(label).Trim());
    }

    private void AssertDecisionsHold()
    {
        var writer = Assert.Single(Listing.Writers(station));
        Assert.Equal((Writer, true), (writer.Id, writer.Complete));
        Assert.Equal(("left", "levant"), (writer.Answers["hand"], writer.Answers["region"]));
        Assert.Equal(SampleStatus.Rejected, View("L02").Sample.Status);
        Assert.Equal(SampleStatus.Empty, View("L03").Sample.Status);
        Assert.NotEqual(SampleStatus.Rejected, View("I02").Sample.Status);
        Assert.Equal("غ", View("I01").Sample.Text);
        Assert.True(View("L04").Sample.Ligatures is [{ IsLigature: true, IsDecided: true }]);
        Assert.Equal(227, View("L01").Letters[0].Ink.Box.X);
    }

    private SampleView View(string cell) =>
        SampleView.Find(station, Listing.Samples(station).Single(sample => sample.Cell == cell).Id);
}
