using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Review;
using ScanStation.Review.Showing;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

public sealed class CorrectionTests : IDisposable
{
    private readonly TestStation test = new(TestStation.OnePage);
    private readonly ImportedForm form;
    private readonly SyntheticWriter writer;
    private readonly ReviewDesk desk;

    public CorrectionTests()
    {
        (form, desk) = (new ImportedForm(test), new ReviewDesk(test.Station));
        writer = form.NewWriter();
        test.Feed(writer.Scan(1));
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void Corrected_prompts_reach_the_exports_and_only_decisions_about_the_wrong_ones_lapse()
    {
        desk.AcceptSample(form.Sample("L01").Id);
        desk.RejectSample(form.Sample("L03").Id);
        desk.AcceptSample(form.Sample("L04").Id);
        Assert.Equal("غزال", Exported()["L01"]);

        var change = form.EditCells(ImportedForm.WithPromptsSwapped);
        Assert.Empty(Exported());
        new Housekeeping(test.Station).Run();

        Assert.Equal((1, 2, 1), (change.Writers, change.Changes.Count, change.DecisionsTakenBack));
        Assert.Equal(
            new Dictionary<string, string> { ["L01"] = "محراث", ["L02"] = "غزال", ["L04"] = "لم" }, Exported());
        Assert.Equal([false, false, true, true], Listing.Samples(test.Station).Select(sample => sample.Reviewed));
        Assert.Equal(1, Assert.Single(DesignView.All(test.Station)).Complete);
    }

    [Fact]
    public void Decisions_follow_their_boxes_when_the_ids_shift_and_can_still_be_undone()
    {
        var rejection = desk.RejectSample(form.Sample("L03").Id);
        var outdated = form.Sample("L02").Id;

        form.EditCells(WithoutFirstCell);
        Assert.Throws<StationException>(() => desk.RejectSample(outdated));
        new Housekeeping(test.Station).Run();

        Assert.Equal(("صخر", SampleStatus.Rejected), (form.Sample("L02").Text, form.Sample("L02").Status));
        Assert.Equal(SampleStatus.Ok, form.Sample("L03").Status);
        desk.Undo(rejection.Id);
        Assert.Equal(SampleStatus.Ok, form.Sample("L02").Status);
    }

    [Fact]
    public void Another_stations_decisions_under_the_older_version_land_on_the_same_boxes()
    {
        var there = Station.Open(Backup.Run(test.Station, test.Folder["there"]).Folder);
        new ReviewDesk(there).RejectSample(form.Sample("L03").Id);
        form.EditCells(WithoutFirstCell);
        form.Edit(design => design with { Name = "renamed" });
        new Housekeeping(test.Station).Run();

        Merge.Run(test.Station, there.Folder);
        Merge.Run(there, test.Station.Folder);

        Assert.All([test.Station, there], station =>
        {
            Assert.Equal("صخر", Listing.Samples(station).Single(one => one.Status == SampleStatus.Rejected).Text);
            Assert.Equal(3, Listing.Samples(station).Count());
            Assert.Equal("renamed", Listing.Designs(station).Single(design => !design.Retired).Name);
        });
    }

    [Fact]
    public void A_design_that_is_renamed_retired_and_used_again_stays_one_design()
    {
        var first = form.Stored.Id;
        form.Edit(design => design with { Name = "renamed" });
        Assert.Empty(Assert.Single(Listing.Writers(test.Station)).HeldBecause);
        test.Station.Designs.Retire("renamed");
        Assert.Single(DesignView.Retired(test.Station));
        Assert.Equal(form.Stored.Id, Listing.Designs(test.Station).Single(design => design.Id == first).ReplacedBy);

        test.Station.Designs.Restore(first);
        var summary = test.Feed(writer.Scan(1, turnDegrees: 2), form.NewWriter().Scan(1));

        Assert.Equal((1, 1), (summary.Duplicates, summary.Accepted));
        Assert.Equal(
            (form.Stored.Id, 2), DesignView.All(test.Station).Select(view => (view.Id, view.Complete)).Single());
    }

    [Fact]
    public void An_edit_that_is_taken_back_holds_after_the_design_is_retired()
    {
        form.EditCells(ImportedForm.WithPromptsSwapped);
        form.EditCells(ImportedForm.WithPromptsSwapped);
        test.Station.Designs.Retire("theirs");

        new Housekeeping(test.Station).Run();

        Assert.Equal("غزال", form.Sample("L01").Text);
    }

    [Fact]
    public void A_refusal_that_a_person_read_outlasts_an_edit_that_removes_its_box()
    {
        desk.SettleAnswer(Listing.Pages(test.Station).Single().Id, "consent", "no");

        var page = test.Station.Designs.Get(form.Stored.Id).Pages[0];
        var edited = page with { Choices = [.. page.Choices.Where(box => box.Name != "consent=no")] };
        form.Edit(design => design with { Pages = [edited] });
        new Housekeeping(test.Station).Run();

        Assert.Equal("no", Listing.Writers(test.Station).Single().Answers["consent"]);
    }

    [Fact]
    public void An_import_cannot_take_the_name_of_a_design_in_use()
    {
        File.WriteAllBytes(test.Folder["blank.png"], test.Printed.BlankOf(test.Printed.Design.Pages[0]).ToPng());

        var refusal = Assert.Throws<StationException>(
            () => new DesignImporter(test.Station).Import(new ImportOrder("theirs", [test.Folder["blank.png"]], [])));

        Assert.Contains("another name", refusal.Message);
        Assert.False(Assert.Single(Listing.Designs(test.Station)).Retired);
    }

    [Fact]
    public void A_correction_that_an_earlier_release_only_stored_is_applied_unasked()
    {
        var wrong = test.Station.Designs.FindPage(form.Stored.Id, 1, 1);
        var right = wrong.Design with { Pages = [wrong.Page with { Cells = test.Printed.Design.Pages[0].Cells }] };
        test.Station.Designs.Add(right, _ => wrong.Blank.ToPng());
        test.Station.Designs.Retire(form.Stored.Id);

        new Housekeeping(test.Station).Run();

        Assert.Equal(("محراث", SampleStatus.Ok), (form.Sample("L01").Text, form.Sample("L01").Status));
    }

    private static IEnumerable<Cell> WithoutFirstCell(IReadOnlyList<Cell> cells) =>
        cells.Skip(1).Select((cell, i) => cell with { Id = Cell.IdOf(Part.Ligative, i + 1) });

    private Dictionary<string, string> Exported()
    {
        Exporter.Run(test.Station, test.Folder["out"], new ExportOptions());
        return Directory.GetFiles(test.Folder["out"], "*.gt.txt", SearchOption.AllDirectories)
            .ToDictionary(path => path[^10..^7], path => File.ReadAllText(path).Trim());
    }
}
