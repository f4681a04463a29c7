using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Intake.Tests;

public sealed class ReprocessingTests : IDisposable
{
    private readonly TestStation test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void Every_page_is_read_of_a_file_that_an_older_version_could_not_open()
    {
        var (_, forms) = FormPrinter.Register(test.Station, test.Printed, count: 1, withCodes: true);
        using (var pdf = File.Create(test.Folder["padded.pdf"]))
        {
            FormsPdf.Write(test.Printed, forms, pdf);
            pdf.Write(new byte[5_000]);
        }

        var summary = test.Ingest(test.Folder["padded.pdf"]);
        MakeUnreadable();

        var result = new Reprocessing(test.Station).Run(everySample: false);

        Assert.Equal([forms[0].Serial], summary.EmptyForms);
        Assert.Equal((2, 0), (result.PagesRecognised, result.PagesUnknown));
        Assert.True(Listing.Writers(test.Station).Single().Complete);
    }

    [Fact]
    public void A_page_whose_original_is_lost_is_named_and_the_others_are_cut_again()
    {
        test.AddWriter();
        using var db = test.Station.OpenDb();
        db.Pages.ExecuteUpdate(row => row.SetProperty(page => page.ReaderVersion, 0));
        File.Delete(Listing.Pages(test.Station).First().Original);

        var result = new Reprocessing(test.Station).Run(everySample: false);

        Assert.Equal(1, result.PagesCut);
        Assert.Contains("scan1.tif", $"{Assert.Single(result.NotCut)}");
        Assert.Equal(7, Listing.Samples(test.Station).Count());
    }

    [Fact]
    public void A_stale_page_whose_original_is_lost_holds_its_writer_until_a_rescan_is_accepted_in_its_place()
    {
        var (writer, serial) = test.NewForm();
        test.Feed(writer.Scan(1), writer.Scan(2));
        using var db = test.Station.OpenDb();
        db.Pages.Where(page => page.Number == 1).ExecuteUpdate(row => row.SetProperty(page => page.ReaderVersion, 0));
        File.Delete(Listing.Pages(test.Station).First().Original);
        test.Feed(writer.Scan(1, turnDegrees: 1));

        new Reprocessing(test.Station).Run(everySample: false);
        Assert.Equal([HoldKind.RescanDiffers, HoldKind.Stale], test.VerdictOn(serial).HeldBecause);

        var choice = new PageChoice(test.DesignId, Variant: 1, Page: 1, serial, Replace: true);
        new PageDesk(test.Station).Assign(Listing.Pages(test.Station).Last().Id, choice);
        Assert.True(test.VerdictOn(serial).MayGoOut);
    }

    /// <summary>Leaves the records as they are after a file would not open.</summary>
    private void MakeUnreadable()
    {
        using var db = test.Station.OpenDb();
        var file = db.Scans.Single();
        db.Pages.ExecuteDelete();
        db.Writers.ExecuteDelete();
        file.FrameCount = 1;
        db.Add(new Page { Id = Page.IdOf(file.Id, 1), ScanId = file.Id, Frame = 1, Status = PageStatus.Review });
        db.SaveChanges();
    }
}
