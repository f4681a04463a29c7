using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Forms;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

public sealed class WithdrawalTests : IDisposable
{
    private readonly Collected held = new();

    private Station Station => held.Station;

    public void Dispose() => held.Dispose();

    [Fact]
    public void Nothing_of_the_writer_is_left_in_any_file_while_the_database_is_in_use()
    {
        using var other = Station.OpenDb();
        other.Database.OpenConnection();
        Assert.Equal(3, other.Writers.Count());
        var sample = held.Sample(held.Alone, "L01");
        held.Desk.CorrectText(sample.Id, "ظغضثذ");
        File.Copy(held.Page(held.Alone, 1).Original, held.Folder["again.tif"]);
        Ingestion.Run(Station, [held.Folder["again.tif"]]);
        Exporter.Run(Station, Station.PathOf("exports/kraken"), new ExportOptions());
        Assert.NotEmpty(FilesHolding("ظغضثذ"));

        var result = WriterWithdrawal.Run(Station, held.Alone);

        Assert.Equal((3, 7, 2, 0), (result.Pages, result.Samples, result.OriginalsDeleted, result.OriginalsRewritten));
        Assert.Empty(FilesHolding("ظغضثذ").Concat(FilesHolding(held.Alone)).Concat(FilesHolding("again.tif")));
        Assert.False(Directory.Exists(Path.GetDirectoryName(sample.Image)));
        Assert.Single(Collected.FilesIn(Station.PathOf("originals")));
        Assert.Equal([held.First, held.Second], Listing.Writers(Station).Select(writer => writer.Id));
        Assert.Empty(new Verification(Station).Run(repair: false).Problems);
    }

    [Fact]
    public void Others_in_the_same_file_lose_no_pixel()
    {
        var crop = held.Sample(held.Second, "L01").Image;
        var bytes = File.ReadAllBytes(crop);
        var old = held.Page(held.Second, 1).Original;

        Assert.Equal(1, WriterWithdrawal.Run(Station, held.First).OriginalsRewritten);

        var kept = held.Page(held.Second, 1).Original;
        Assert.False(File.Exists(old));
        Assert.Equal([GreyImage.White], PixelsOf(kept, 0).Union(PixelsOf(kept, 1)));
        Assert.True(PixelsOf(Collected.Stack, 3).AsSpan().SequenceEqual(PixelsOf(kept, 3)));
        File.Delete(crop);
        Assert.True(new Verification(Station).Run(repair: true).Ok);
        Assert.Equal(bytes, File.ReadAllBytes(crop));

        Assert.Equal(1, WriterWithdrawal.Run(Station, held.Second).OriginalsDeleted);
        Assert.All(Listing.Pages(Station), page => Assert.Equal(held.Alone, page.Writer));
    }

    [Fact]
    public void A_sheet_of_a_shared_file_that_was_scanned_again_goes_in_both()
    {
        using var sheet = ImageFile.Open(Collected.Stack).ReadFrame(0);
        File.WriteAllBytes(held.Folder["again.png"], Png.Encode(sheet.Image));
        Assert.Equal(1, Ingestion.Run(Station, [held.Folder["again.png"]]).Summary.Duplicates);

        var result = WriterWithdrawal.Run(Station, held.First);

        Assert.Equal((3, 1, 1), (result.Pages, result.OriginalsDeleted, result.OriginalsRewritten));
        Assert.Empty(new Verification(Station).Run(repair: false).Problems);
    }

    [Fact]
    public void Ingesting_the_same_files_again_brings_nobody_back()
    {
        WriterWithdrawal.Run(Station, held.Alone);
        WriterWithdrawal.Run(Station, held.First);
        var originals = Collected.FilesIn(Station.PathOf("originals"));

        Ingestion.Run(Station, [Collected.Source.Folder["scans"]]);

        Assert.Equal(held.Second, Assert.Single(Listing.Writers(Station)).Id);
        Assert.Equal(originals, Collected.FilesIn(Station.PathOf("originals")));
    }

    [Fact]
    public void Paper_that_is_scanned_again_is_not_exported_and_is_erased_unasked()
    {
        WriterWithdrawal.Run(Station, held.Alone);
        using var scanner = new TestStation();
        var paper = scanner.WriterOf(new Form(held.Alone, Variant: 1, HasCode: true));
        Ingestion.Run(Station, [scanner.Save(paper.Scan(1, turnDegrees: 1)), scanner.Save(paper.Scan(2, -1))]);

        var summary = Exporter.Run(Station, held.Folder["out"], new ExportOptions());

        Assert.Equal((2, 1), (summary.Writers, summary.LeftOut[Omission.Withdrawn]));
        Assert.Equal(2, new Housekeeping(Station).Run().PagesChanged);
        Assert.Empty(FilesHolding(held.Alone));
    }

    [Fact]
    public void A_page_that_a_person_gave_to_another_writer_stays_with_its_copy()
    {
        var page = held.Page(held.Alone, 2);
        File.Copy(page.Original, held.Folder["again.tif"]);
        Ingestion.Run(Station, [held.Folder["again.tif"]]);
        held.Desk.Pages.Assign(page.Id, new PageChoice(page.Design, Variant: 1, Page: 2, held.First, Replace: true));

        Assert.Equal(1, WriterWithdrawal.Run(Station, held.Alone).Pages);

        Assert.Equal(page.Original, held.Page(held.First, 2).Original);
        Assert.Empty(new Verification(Station).Run(repair: false).Problems);
    }

    [Fact]
    public void A_withdrawal_that_was_stopped_is_reported_and_finished()
    {
        var export = Station.PathOf("exports/kraken");
        Exporter.Run(Station, export, new ExportOptions());
        var obstacle = Path.Combine(export, ".scanstation", "staging");
        File.WriteAllText(obstacle, "");

        Assert.Throws<StationException>(() => WriterWithdrawal.Run(Station, held.Alone));
        Assert.Contains(
            "not finished", $"{Assert.Single(new Verification(Station).Run(repair: false).Problems).Message}");

        File.Delete(obstacle);
        Assert.True(new Verification(Station).Run(repair: true).Ok);
        Assert.Empty(FilesHolding(held.Alone));
    }

    [Fact]
    public void An_unknown_writer_is_refused() =>
        Assert.Contains(
            "no writer W1", Assert.Throws<StationException>(() => WriterWithdrawal.Run(Station, "W1")).Message);

    private static byte[] PixelsOf(string path, int index)
    {
        using var scan = ImageFile.Open(path).ReadFrame(index);
        return scan.Image.Pixels.ToArray();
    }

    private List<string> FilesHolding(string text) => Traces.Of(text, Station.Folder);
}
