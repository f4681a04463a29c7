using System.Text;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Releasing;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Imaging;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Designs;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

public sealed class WholeWithdrawalTests : IDisposable
{
    private readonly TestStation test = new(TestStation.OnePage);

    private Station Station => test.Station;

    public void Dispose() => test.Dispose();

    [Fact]
    public void After_every_feature_was_used_no_file_holds_the_writers_id_or_pictures()
    {
        var order = new PrintOrder("test", TestStation.OnePage, Count: 3, WithCodes: true);
        var forms = FormPrinter.Print(Station, order, Station.PathOf("printed/forms.pdf")).Forms;
        test.Feed([.. forms.Select(form => test.WriterOf(form).Scan(1))]);
        var (gone, page) = (forms[0].Serial, Listing.Pages(Station).First());
        var experiment = UseEveryFeature(gone, page);
        var crops = Listing.Samples(Station, gone).SelectMany(sample => new[] { sample.Image, sample.Ink });
        var exported = Directory.GetFiles(Station.PathOf("exports"), $"{gone}_*.png", SearchOption.AllDirectories);
        List<byte[]> traces =
        [
            .. new[] { gone, page.Source, page.Id }.Select(Encoding.UTF8.GetBytes),
            .. crops.Concat(exported).Append(page.Original).Append(page.Thumbnail).Select(File.ReadAllBytes),
        ];
        string[] folders = [Station.Folder, Station.BackupsFolder];
        var holders = Traces.Of(traces, folders).Select(path => Path.GetRelativePath(test.Folder.Path, path));
        Assert.Superset(
            new HashSet<string>
            {
                "downloads", "exports", "experiments", "logs", "printed", "releases",  "mine",
            },
            holders.Select(path => path.Split(Path.DirectorySeparatorChar)[1]).ToHashSet());

        WriterWithdrawal.Run(Station, gone);

        Assert.Empty(Traces.Of(traces, folders));
        Assert.False(Directory.Exists(experiment.Folder));
        var backup = Station.Open(Assert.Single(new OwnBackups(Station).All()).FullName);
        Assert.All([Station, backup], station => Assert.Equal(2, Listing.Writers(station).Count));
        Assert.All([Station, backup], station => Assert.Empty(new Verification(station).Run(repair: false).Problems));
    }

    [Fact]
    public void Verify_finds_an_export_that_was_put_back_after_a_withdrawal_and_repair_clears_it()
    {
        var gone = test.AddWriter();
        Exporter.Run(Station, test.Folder["out"], new ExportOptions());
        WriterWithdrawal.Run(Station, gone);

        Directory.Move(test.Folder["out"], Station.PathOf("restored"));

        Assert.Equal(FaultKind.Withdrawal, Assert.Single(new Verification(Station).Run(repair: false).Problems).Kind);
        Assert.True(new Verification(Station).Run(repair: true).Ok);
        Assert.Empty(Traces.Of(gone, Station.Folder));
    }

    [Fact]
    public void A_form_without_a_code_comes_back_neither_by_a_rescan_nor_by_a_merge_under_its_other_name()
    {
        using var there = new TestStation(TestStation.OnePage);
        var (writer, _) = test.NewForm(withCode: false);
        there.NewForm(withCode: false);
        there.Feed(writer.Scan(1, turnDegrees: 2));
        WriterWithdrawal.Run(Station, test.Feed(writer.Scan(1)).CompleteForms.Single());

        Merge.Run(Station, there.Station.Folder);
        test.Feed(writer.Scan(1, turnDegrees: 181));
        Assert.Equal(0, Exporter.Run(Station, test.Folder["out"], new ExportOptions()).Writers);
        new Housekeeping(Station).Run();
        Assert.Equal(1, Merge.Run(there.Station, Station.Folder).Withdrawn);

        Assert.All([Station, there.Station], station => Assert.Empty(Listing.Pages(station)));
        Assert.All([Station, there.Station], station => Assert.Empty(Collected.FilesIn(station.PathOf("originals"))));
    }

    [Fact]
    public void Whoever_wrote_on_a_photocopy_of_a_withdrawn_form_stays_even_when_scanned_again()
    {
        var (owner, serial) = test.NewForm();
        var copier = test.WriterOf(new Form(serial, Variant: 1, HasCode: true));
        var rival = test.Feed(owner.Scan(1), copier.Scan(1)).Review.Single().Id;
        new PageDesk(Station).Assign(rival, new PageChoice(test.DesignId, Variant: 1, Page: 1, WriterId: null));
        WriterWithdrawal.Run(Station, serial);

        Assert.Equal(1, test.Feed(copier.Scan(1, turnDegrees: 2)).Duplicates);
        new Housekeeping(Station).Run();

        Assert.Empty(Assert.Single(Listing.Writers(Station)).HeldBecause);
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_blank_that_was_learnt_from_their_sheet_loses_their_hand(bool hasOtherWriter)
    {
        Needs.SlowTests();
        var (source, other) = (test.WriterOf(new Form("", 1, false)), test.WriterOf(new Form("", 1, false)));
        var margin = new MmBox(60, 250, 30, 10);
        var sheet = test.Save(source.Scan(1, damage: Marks.Number(margin, source.Pen)));
        var design = new DesignImporter(Station).Import(new ImportOrder("theirs", [sheet], []));
        var blank = Station.PathOf(DesignLibrary.BlankPath(design.Id, Station.Designs.Get(design.Id).Pages[0]));
        bool ShowsHand() =>
            Region.DarkerThan(ImageFile.ReadGrey(blank).Crop(Blank.Pixels(margin.Inflate(3))), 200).Area > 0;
        var gone = test.Ingest(sheet).CompleteForms.Single();
        other.Writes["L01"] = "كتاب";
        Assert.Equal(hasOtherWriter, hasOtherWriter && test.Feed(other.Scan(1)).Accepted == 1);
        Assert.True(ShowsHand());

        WriterWithdrawal.Run(Station, gone);

        Assert.False(ShowsHand());
        Assert.DoesNotContain(design.Previews, File.Exists);
        Assert.True(new Verification(Station).Run(repair: false).Ok);
        var next = test.WriterOf(new Form("", 1, false));
        next.Writes["L02"] = "شمس";
        Assert.Equal(hasOtherWriter ? 1 : 0, test.Feed(next.Scan(1)).Accepted);
    }

    private ExperimentRun UseEveryFeature(string writer, ListedPage page)
    {
        new ReviewDesk(Station).AcceptSample(Listing.Samples(Station, writer).First().Id);
        Learner.Run(Station, new ParallelOptions());
        Exporter.Run(Station, Station.PathOf("exports/kraken"), new ExportOptions());
        Exporter.Run(Station, Station.PathOf("exports/2026/page"), new ExportOptions { Format = "page" });
        Exporter.Run(Station, Station.PathOf("mine/letters"), new ExportOptions { Format = "imagefolder" });
        new SpotChecks(Station).Draw(SpotChecks.MostDrawn);
        new Releases(Station).Create(new ReleaseOrder("1", "T", "MIT", ["A"], new ExportOptions()));
        new Downloads(Station).Prepare(new ExportOptions(), report: null, default);
        new OwnBackups(Station).Add(report: null, default);
        Directory.CreateDirectory(Station.PathOf("logs"));
        File.WriteAllText(
            Station.PathOf("logs/scanstation-1.log"), $"Took {page.Source}\nThe pages of {writer} changed\n");

        // Training takes minutes, so this stands for a run's files beside the record that it would have.
        var run = new ExperimentRun(Station.PathOf("experiments/2026-01-01-000000-000"));
        Store.Storage.JsonFile.Write(run.Contents, Store.Gating.Contents.Of(Station, [writer]));
        File.Copy(Listing.Samples(Station, writer).First().Ink, run.Report);
        return run;
    }
}
