using System.IO.Compression;
using ScanStation.Dataset;
using ScanStation.Dataset.Checking;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Releasing;
using ScanStation.Forms.Designs;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;
using ScanStation.Upkeep;

namespace ScanStation.Review.Tests;

public sealed class SpotCheckTests : IDisposable
{
    private readonly Collected held = new();

    private SpotChecks Checks => new(held.Station);

    public void Dispose() => held.Dispose();

    /// <summary>The figures are those of Table I of Newcombe, "Two-sided confidence intervals" (1998).</summary>
    [Theory]
    [InlineData(263, 81, 0.2553, 0.3662)]
    [InlineData(148, 15, 0.0624, 0.1605)]
    [InlineData(20, 0, 0, 0.1611)]
    [InlineData(29, 1, 0.0061, 0.1718)]
    public void The_interval_is_wilsons(int judged, int wrong, double least, double most)
    {
        var rate = new ErrorRate(judged, wrong);

        Assert.Equal((least, most), (Math.Round(rate.Least, 4), Math.Round(rate.Most, 4)));
    }

    [Fact]
    public void The_draw_is_from_what_is_exported_and_differs_each_time()
    {
        held.Desk.RejectSample(held.Sample(held.Alone, "L01").Id);

        var all = Checks.Draw(SpotChecks.MostDrawn).Items;

        Assert.Equal(Exported(ExportLevel.Word), all.Count(item => item.Kind == SpotKind.Words));
        Assert.Equal(Exported(ExportLevel.Letter), all.Count(item => item.Kind == SpotKind.Letters));
        Assert.Contains(all, item => item is { Kind: SpotKind.Ligatures, Call: not null, Text.Length: 2 });
        Assert.NotEqual(Checks.Draw(10).Items, Checks.Draw(10).Items);
    }

    [Fact]
    public void Wrong_labels_count_in_the_datasheet_and_leave_the_exports()
    {
        var check = Checks.Draw(SpotChecks.MostDrawn);
        var (words, lines) = (Exported(ExportLevel.Word), Exported(ExportLevel.Line));
        var alone = check.Items.Where(item => item.Writer == Withdrawal.IdOf(held.Alone)).ToList();
        var shown = alone.FindAll(item => item.Kind == SpotKind.Words && item.Part == Part.Unligative)[..9];
        shown.Add(alone.Find(item => item.Kind == SpotKind.Words && item.Part == Part.Ligative));

        Judge(check, shown, right: shown[1..9]);
        Judge(check, shown, right: shown);

        Assert.Equal((words - 2, lines - 2), (Exported(ExportLevel.Word), Exported(ExportLevel.Line)));
        Assert.Contains("| Words | 10 | 2 | 20.0% | 5.7% to 51.0% |", Datasheet("all", new()));
        Assert.Contains("| Letters | 0 | | not measured | |", Datasheet("again", new()));
        Assert.Contains("| Words | 1 | 1 |", Datasheet("cells", new() { Parts = [Part.Ligative] }));
        Assert.Contains("No error rate was measured", Datasheet("others", new() { Where = ["hand=right"] }));
    }

    [Fact]
    public void A_label_that_only_the_second_of_two_people_finds_wrong_is_wrong()
    {
        var (check, words) = (Checks.Draw(3), Exported(ExportLevel.Word));
        var shown = check.Items.Where(item => item.Kind == SpotKind.Words).ToList();

        Judge(check, shown, right: shown);
        Judge(check, shown, right: shown[1..]);

        Assert.Equal(new ErrorRate(3, 1), ErrorRate.Of(Checks.Current().Items, SpotKind.Words));
        Assert.Equal(words - 1, Exported(ExportLevel.Word));
    }

    [Fact]
    public void A_wrong_ligature_call_is_turned_round()
    {
        var check = Checks.Draw(1);
        var pair = check.Items.Single(item => item.Kind == SpotKind.Ligatures);

        Judge(check, [pair], right: []);

        using var db = held.Station.OpenDb();
        Assert.Equal(!pair.Call, db.Ligatures.Find(pair.SampleId, pair.Letter).IsLigature);
        Assert.Equal(new ErrorRate(1, 1), ErrorRate.Of(Checks.Current().Items, SpotKind.Ligatures));
    }

    [Fact]
    public void Verdicts_on_an_earlier_draw_are_refused()
    {
        var earlier = Checks.Draw(1);
        Checks.Draw(1);

        Assert.Throws<StationException>(() => Judge(earlier, [earlier.Items[0]], right: []));
    }

    [Fact]
    public void A_backup_keeps_the_check_and_the_targets_and_a_withdrawal_erases_the_writers_part_and_the_downloads()
    {
        var check = Checks.Draw(SpotChecks.MostDrawn);
        new Targets(held.Station).Set(["hand=right"], 5);
        var download = new Downloads(held.Station).Prepare(new ExportOptions(), report: null, default);
        var copy = Station.Open(Backup.Run(held.Station, held.Folder["elsewhere"]).Folder);

        WriterWithdrawal.Run(held.Station, held.First);

        Assert.Equal(check.Items, new SpotChecks(copy).Current().Items);
        Assert.Equal(check.Items.Where(item => item.Writer != Withdrawal.IdOf(held.First)), Checks.Current().Items);
        Assert.Equal(3, Assert.Single(new Targets(copy).Progress()).Lacking);
        Assert.Equal(4, Assert.Single(new Targets(held.Station).Progress()).Lacking);
        Assert.Throws<StationException>(() => new Downloads(held.Station).Open(download.Id));
        Assert.Empty(Directory.GetFileSystemEntries(held.Station.PathOf("downloads")));
    }

    private void Judge(SpotCheck check, List<SpotItem> shown, List<SpotItem> right) =>
        new SpotJudge(held.Station, reviewer: null).Judge(
            check.Number, shown[0].Kind, shown.ConvertAll(item => item.Key), right.ConvertAll(item => item.Key));

    private int Exported(ExportLevel level) =>
        Exporter.Run(held.Station, held.Folder[$"{level}"], new() { Format = "huggingface", Level = level }).Samples;

    private string Datasheet(string version, ExportOptions options)
    {
        var releases = new Releases(held.Station);
        releases.Create(new ReleaseOrder(version, "Ours", "MIT", ["A lab"], options));
        using var zip = new ZipArchive(releases.Open(version));
        return new StreamReader(zip.GetEntry("DATASHEET.md").Open()).ReadToEnd();
    }
}
