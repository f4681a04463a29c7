using System.Text.Json;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Forms;
using ScanStation.Intake;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

public sealed class MergeTests : IDisposable
{
    private readonly Collected here = new();

    public void Dispose() => here.Dispose();

    [Fact]
    public void An_empty_station_gets_all_and_the_other_is_untouched()
    {
        here.Desk.CorrectText(here.Sample(here.First, "L02").Id, "عزال");
        var empty = Station.Open(here.Folder["empty"]);
        var before = Collected.FilesIn(here.Station.Folder);

        var result = MergeTwice(empty, here.Station);

        Assert.Equal((3, 6, 1), (result.Writers, result.Pages, result.Decisions));
        Assert.Equal(before, Collected.FilesIn(here.Station.Folder));
        Assert.Equal(Contents(here.Station), Contents(empty));
        Assert.Equal(Exported(here.Station, "a"), Exported(empty, "b"));
    }

    [Fact]
    public void Decisions_on_two_copies_are_joined_and_the_later_holds_at_both()
    {
        using var there = new Collected();
        var (disputed, page) = (here.Sample(here.Alone, "L01").Id, here.Page(here.Second, 2).Id);
        here.Desk.AcceptSample(disputed);
        here.Desk.SettleAnswer(here.Page(here.Alone, 1).Id, "hand", "right");
        there.Desk.RejectSample(disputed);
        var aside = there.Desk.Pages.SetAside(page);

        Assert.Contains("made there, holds", $"{Assert.Single(MergeTwice(here.Station, there.Station).Notes)}");
        MergeTwice(there.Station, here.Station);

        Assert.Equal(SampleStatus.Rejected, here.Sample(here.Alone, "L01").Status);
        Assert.False(Listing.Writers(here.Station)[2].Complete);
        Assert.Equal(Contents(here.Station), Contents(there.Station));

        there.Desk.Undo(aside.Id);
        MergeTwice(here.Station, there.Station);
        Assert.True(Listing.Writers(here.Station)[2].Complete);
    }

    [Fact]
    public void The_same_file_read_at_both_is_held_once_with_its_decisions()
    {
        using var there = new TestStation();
        there.NewForm();
        File.Copy(here.Page(here.Alone, 1).Original, there.Folder["same.tif"]);
        there.Ingest(there.Folder["same.tif"]);
        new ReviewDesk(there.Station).RejectSample(Listing.Samples(there.Station).First().Id);

        var result = MergeTwice(here.Station, there.Station);

        Assert.Equal((0, 1, 1), (result.Writers, result.Pages, result.Duplicates));
        Assert.Equal(SampleStatus.Rejected, here.Sample(here.Alone, "L01").Status);
    }

    [Fact]
    public void A_form_without_a_code_scanned_at_both_has_one_writer()
    {
        using var there = new TestStation();

        // The first three seeds would write sheets that the station already holds.
        var writer = Enumerable.Range(0, 4).Select(_ => there.NewForm(withCode: false).Writer).ToList()[^1];
        there.Feed(writer.Scan(1), writer.Scan(2));
        Ingestion.Run(
            here.Station, [there.Save(writer.Scan(1, turnDegrees: 1)), there.Save(writer.Scan(2, turnDegrees: -1))]);
        var name = Listing.Writers(here.Station).Select(known => known.Id)
            .Except([here.Alone, here.First, here.Second]).Single();
        new ReviewDesk(there.Station).CorrectText(Listing.Samples(there.Station).First().Id, "مخراث");

        var result = MergeTwice(here.Station, there.Station);

        Assert.Equal((0, 2), (result.Writers, result.Duplicates));
        Assert.Equal("مخراث", here.Sample(name, "L01").Text);
    }

    [Fact]
    public void Other_writing_under_the_same_serial_goes_to_review()
    {
        using var there = new TestStation();
        there.NewForm();
        var photocopy = there.WriterOf(new Form(here.Second, 1, true));
        photocopy.Writes["L01"] = "كتاب";
        there.Feed(photocopy.Scan(1));

        Assert.Equal(1, MergeTwice(here.Station, there.Station).Review);
        Assert.Equal(21, Listing.Samples(here.Station).Count());
    }

    [Fact]
    public void A_withdrawal_holds_whichever_way_the_stations_are_merged()
    {
        using var there = new Collected();
        WriterWithdrawal.Run(here.Station, here.Alone);
        WriterWithdrawal.Run(here.Station, here.First);

        Assert.Equal(0, MergeTwice(here.Station, there.Station).Pages);
        Assert.Equal(2, MergeTwice(there.Station, here.Station).Withdrawn);

        Assert.Equal(here.Second, Assert.Single(Listing.Writers(here.Station)).Id);
        Assert.Equal(Contents(here.Station), Contents(there.Station));
    }

    [Fact]
    public void A_lost_original_is_reported_and_a_lost_crop_is_cut_again()
    {
        File.Delete(here.Page(here.Alone, 2).Original);
        File.Delete(here.Sample(here.Alone, "L01").Ink);

        var result = MergeTwice(Station.Open(here.Folder["empty"]), here.Station);

        Assert.Equal(5, result.Pages);
        Assert.Contains("scan2.tif", $"{Assert.Single(result.Problems)}");
    }

    [Fact]
    public void A_folder_that_is_no_other_station_is_refused()
    {
        Assert.Throws<StationException>(() => Merge.Run(here.Station, here.Folder["nothing"]));
        Assert.Throws<StationException>(() => Merge.Run(here.Station, here.Station.Folder));
    }

    /// <summary>
    /// Checks that the second merge changes nothing and that the station is sound, and returns the first.
    /// </summary>
    private static MergeResult MergeTwice(Station into, Station other)
    {
        var result = Merge.Run(into, other.Folder);
        var once = Contents(into);
        var again = Merge.Run(into, other.Folder);
        Assert.Equal((0, 0, 0, 0), (again.Writers, again.Pages, again.Decisions, again.Withdrawn));
        Assert.Equal(once, Contents(into));
        Assert.Empty(new Verification(into).Run(repair: false).Problems);
        return result;
    }

    private static string Contents(Station station)
    {
        object[] listings = [Listing.Pages(station), Listing.Samples(station), Listing.Writers(station)];
        return JsonSerializer.Serialize(listings).Replace(JsonSerializer.Serialize(station.Folder).Trim('"'), "");
    }

    private SortedDictionary<string, string> Exported(Station station, string name) =>
        Collected.FilesIn(Exporter.Run(station, here.Folder[name], new ExportOptions { Format = "page" }).Folder);
}
