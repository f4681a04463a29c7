using ScanStation.Dataset.Exports;
using ScanStation.Store;
using ScanStation.TestStations;

namespace ScanStation.Dataset.Tests.Exports;

public class FilingTests : ExportTest
{
    [Fact]
    public void The_manifest_has_the_checksum_of_every_file()
    {
        Export();

        var listed = Find("*.sha256").SelectMany(File.ReadLines).Select(line => (line[66..], line[..64]));
        var present = Collected.FilesIn(Out)
            .Where(file => file.Key[0] != '.' && Path.GetExtension(file.Key) != ".sha256");
        Assert.Equal(present.Select(file => (file.Key, file.Value)).Order(), listed.Order());
    }

    [Fact]
    public void Only_what_changed_is_written_and_the_result_equals_a_fresh_export()
    {
        Export();
        Assert.Equal(0, Export().Written);
        var longAgo = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        Array.ForEach(Find("*"), file => File.SetLastWriteTimeUtc(file, longAgo));

        Held.Desk.CorrectText(Held.Sample(Held.First, "L02").Id, "عزال");
        Held.Desk.RejectSample(Held.Sample(Held.Second, "L01").Id);

        Assert.Equal(2, Export().Removed);
        var touched = Find("*-*_*").Where(file => File.GetLastWriteTimeUtc(file) != longAgo);
        Assert.Equal([PathOf(Held.First, "L02.gt.txt")], touched);
        AssertEqualsFreshExport();
    }

    [Fact]
    public void A_marked_ligature_reaches_the_export()
    {
        var options = Kraken with { Format = "imagefolder", Where = ["hand=left"] };
        var sample = Held.Sample(Held.Alone, "L04").Id;
        Held.Desk.MarkLigature(sample, firstLetter: 1, isLigature: false);
        Export(options);
        Assert.Equal(2, Find("*_L04*.png").Length);

        Held.Desk.MarkLigature(sample, firstLetter: 1, isLigature: true);
        Export(options);

        Assert.Contains("Laam_B_Miim_E", Assert.Single(Find("*_L04*.png")));
    }

    [Fact]
    public void Other_peoples_files_stay_even_in_the_folder_of_a_writer_who_leaves()
    {
        Export();
        string[] theirs = [Path.Combine(Out, "README.md"), PathOf(Held.First, "L01.box"), PathOf(Held.First, "X.png")];
        Array.ForEach(theirs, file => File.WriteAllText(file, "mine"));

        Export(Kraken with { Where = ["hand=left"] });

        Assert.All(theirs, file => Assert.Equal("mine", File.ReadAllText(file)));
        Assert.Equal(theirs[1..], Find($"{Held.First}*"));
        Assert.False(Directory.Exists(Path.Combine(Out, "train", Held.Second)));
    }

    [Fact]
    public void A_file_in_the_way_is_never_overwritten_and_the_next_run_carries_on()
    {
        Directory.CreateDirectory(Out);
        File.WriteAllText(Path.Combine(Out, "train.txt"), "mine");

        Assert.Contains("train.txt is in the way", Assert.Throws<StationException>(() => Export()).Message);
        Assert.Throws<StationException>(() => Export());
        Assert.Equal(["mine"], Lines("train.txt"));

        File.Delete(Path.Combine(Out, "train.txt"));
        Export();
        AssertEqualsFreshExport();
    }

    [Fact]
    public void What_a_stopped_run_wrote_is_removed_once_it_no_longer_belongs()
    {
        Export();
        using var stop = new CancellationTokenSource();
        var words = Kraken with { Level = ExportLevel.Word };

        Assert.Throws<OperationCanceledException>(() =>
            Exporter.Run(Held.Station, Out, words, _ => stop.Cancel(), cancellation: stop.Token));

        Assert.NotEmpty(Find("*_w001.png"));
        Assert.All(Lines("train.txt"), path => Assert.True(File.Exists(Path.Combine(Out, path))));
        Export();
        AssertEqualsFreshExport();
    }

    [Fact]
    public void Missing_and_altered_files_are_written_again()
    {
        Export();
        File.Delete(PathOf(Held.First, "L02.png"));
        File.WriteAllText(PathOf(Held.Second, "L02.gt.txt"), "other");

        Assert.Equal(2, Export().Written);
        AssertEqualsFreshExport();
    }

    [Fact]
    public void Another_formats_folder_and_the_stations_own_are_refused()
    {
        Export();

        Assert.Throws<StationException>(() => Export(Kraken with { Format = "htk" }));
        Assert.Throws<StationException>(() => Export(folder: Held.Station.PathOf("inbox/out")));
        Assert.Throws<StationException>(() => Export(folder: Held.Station.Folder));
    }

    [Fact]
    public void Automatic_exports_follow_decisions_and_outlive_their_folder()
    {
        using var exports = new AutomaticExports(
            Held.Station, new Dictionary<string, ExportOptions> { ["lines"] = Kraken });
        exports.Update();
        var first = exports.Status[0];
        exports.Update();
        Assert.Same(first, exports.Status[0]);

        Held.Desk.RejectSample(Held.Sample(Held.First, "L01").Id);
        exports.Update();
        Assert.Equal(first.Summary.Samples - 1, exports.Status[0].Summary.Samples);

        var before = Collected.FilesIn(first.Folder);
        Directory.Delete(Held.Station.PathOf("exports"), recursive: true);
        File.WriteAllText(Held.Station.PathOf("exports"), "A file where the folder should be stops even root.");
        exports.Update();
        Assert.Contains(first.Folder, $"{exports.Status[0].Problem}");

        File.Delete(Held.Station.PathOf("exports"));
        exports.Update();
        Assert.Null(exports.Status[0].Problem);
        Assert.Equal(before, Collected.FilesIn(first.Folder));
    }

    private void AssertEqualsFreshExport()
    {
        Export(folder: Held.Folder["fresh"]);
        Assert.Equal(Collected.FilesIn(Held.Folder["fresh"]), Collected.FilesIn(Out));
    }
}
