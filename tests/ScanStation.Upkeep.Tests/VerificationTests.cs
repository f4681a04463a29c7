using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

public sealed class VerificationTests : IDisposable
{
    private readonly Collected held = new();

    public void Dispose() => held.Dispose();

    [Fact]
    public void Lost_crops_are_found_and_cut_again_with_decisions_kept()
    {
        var sample = held.Sample(held.Alone, "L01");
        held.Desk.RejectSample(sample.Id);
        var before = Collected.FilesIn(held.Station.PathOf("pages"));
        var thumbnail = held.Page(held.First, 1).Thumbnail;
        File.Delete(sample.Image);
        File.Delete(thumbnail);
        Flip(sample.Ink);

        Assert.Equal(new[] { sample.Image, sample.Ink, thumbnail }.Order(),
            Verify().Problems.Select(fault => fault.Path).Order());

        var repaired = Verify(repair: true);
        Assert.Equal((true, 3), (repaired.Ok, repaired.Repaired.Count));
        Assert.Equal(before, Collected.FilesIn(held.Station.PathOf("pages")));
        Assert.Equal(SampleStatus.Rejected, held.Sample(held.Alone, "L01").Status);
    }

    [Fact]
    public void An_altered_original_comes_back_only_from_where_it_was_ingested()
    {
        var (first, second) = (held.Page(held.Alone, 1), held.Page(held.Alone, 2));
        Flip(first.Original);
        File.Delete(second.Original);
        Execute($"UPDATE Scans SET Source = 'gone.tif' WHERE Source = {second.Source}");
        Assert.Equal([FaultKind.Original, FaultKind.Original], Verify().Problems.Select(fault => fault.Kind));

        var result = Verify(repair: true);

        Assert.Equal((first.Original, second.Original), (result.Repaired.Single().Path, result.Problems.Single().Path));
    }

    [Fact]
    public void An_altered_blank_page_is_found()
    {
        Flip(Directory.GetFiles(held.Station.PathOf("designs"), "*.png", SearchOption.AllDirectories)[0]);

        Assert.Equal(FaultKind.Blank, Assert.Single(Verify().Problems).Kind);
    }

    [Fact]
    public void Lost_rows_and_a_wrong_count_are_found_and_mended()
    {
        Execute($"DELETE FROM Samples WHERE PageId = {held.Page(held.Alone, 1).Id}");
        Execute($"UPDATE Writers SET IsComplete = 0 WHERE Id = {held.First}");

        Assert.Equal([FaultKind.Database, FaultKind.Database], Verify().Problems.Select(fault => fault.Kind));
        Assert.True(Verify(repair: true).Ok);
        Assert.Equal(21, Listing.Samples(held.Station).Count());
    }

    [Fact]
    public void Rows_without_their_parent_are_found()
    {
        Execute($"PRAGMA foreign_keys = OFF; DELETE FROM Writers WHERE Id = {held.First}");

        Assert.Contains("Rows of Pages belong to Writers", $"{Assert.Single(Verify(repair: true).Problems).Message}");
    }

    [Fact]
    public void A_deleted_database_does_not_pass_for_an_empty_station()
    {
        File.Delete(held.Station.DatabasePath);

        var result = new Verification(Station.Open(held.Station.Folder)).Run(repair: false);

        Assert.Contains("database was lost", $"{Assert.Single(result.Problems).Message}");
    }

    [Fact]
    public void A_backup_taken_during_a_write_holds_what_was_committed_and_opens_elsewhere()
    {
        using var writing = held.Station.OpenDb();
        writing.Database.OpenConnection();
        held.Desk.RejectSample(held.Sample(held.Alone, "L01").Id);
        using var transaction = writing.Database.BeginTransaction();
        writing.Samples.ExecuteDelete();

        var result = Backup.Run(held.Station, held.Folder["backup"]);

        Assert.Equal((21, 0), (result.Samples, result.Problems.Count));
        Directory.Move(held.Folder["backup"], held.Folder["moved"]);
        var copy = Station.Open(held.Folder["moved"]);
        Assert.True(new Verification(copy).Run(repair: false).Ok);
        Assert.Single(Listing.Samples(copy), sample => sample.Status == SampleStatus.Rejected);
    }

    [Fact]
    public void A_stopped_backup_is_no_station_and_can_be_run_again_but_a_finished_one_is_not_overwritten()
    {
        using var stop = new CancellationTokenSource();
        var folder = held.Folder["backup"];

        Assert.Throws<OperationCanceledException>(
            () => Backup.Run(held.Station, folder, _ => stop.Cancel(), stop.Token));
        Assert.False(File.Exists(Path.Combine(folder, Station.DatabaseName)));
        Assert.Contains("not finished", Assert.Throws<StationException>(() => Station.Open(folder)).Message);
        Assert.Throws<StationException>(() => Merge.Run(held.Station, folder));
        Assert.Empty(Backup.Run(held.Station, folder).Problems);
        Assert.Throws<StationException>(() => Backup.Run(held.Station, folder));
        Assert.Throws<StationException>(() => Backup.Run(held.Station, held.Station.PathOf("backup")));
    }

    private static void Flip(string path)
    {
        var bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    private VerifyResult Verify(bool repair = false) => new Verification(held.Station).Run(repair);

    private void Execute(FormattableString sql)
    {
        using var db = held.Station.OpenDb();
        db.Database.ExecuteSql(sql);
    }
}
