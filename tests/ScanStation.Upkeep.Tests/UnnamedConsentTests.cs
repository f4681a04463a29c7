using System.IO.Compression;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Releasing;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Designs;
using ScanStation.Store.Gating;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

/// <summary>
/// Our form, imported as another lab's would be: its tick boxes have no names, and one sheet says No.
/// </summary>
public sealed class UnnamedConsentTests : IDisposable
{
    private readonly TestStation test = new(TestStation.OnePage);
    private readonly ImportResult imported;

    public UnnamedConsentTests()
    {
        var printed = test.Printed.Design.Pages[0];
        var unnamed = printed.Choices.GroupBy(box => box.Field)
            .SelectMany(
                (boxes, i) => boxes.Select((box, j) => box with { Field = $"question{i + 1}", Value = $"box{j + 1}" }));
        var design = new Design("theirs", IsImported: true, [printed with { Choices = [.. unnamed], Code = null }]);
        imported = new DesignImporter(test.Station).Store(new EditedDesign(design, _ => test.Printed.BlankOf(printed)));
        var (agrees, refuses) = (test.WriterOf(new Form("", 1, false)), test.WriterOf(new Form("", 1, false)));
        (agrees.Ticks["hand"], refuses.Ticks["consent"], refuses.Writes["L01"]) = (["left", "right"], ["no"], "");
        test.Feed(agrees.Scan(1), refuses.Scan(1));
    }

    private IEnumerable<HoldKind> Holds => Listing.Writers(test.Station).SelectMany(writer => writer.HeldBecause);

    public void Dispose() => test.Dispose();

    [Fact]
    public void Its_writers_wait_until_the_box_is_named_and_decided_answers_follow_their_boxes()
    {
        var page = Listing.Pages(test.Station).First();
        new ReviewDesk(test.Station).SettleAnswer(page.Id, "question2", "box2");
        Assert.Equal([HoldKind.ConsentUnnamed, HoldKind.ConsentUnnamed], Holds);

        var design = DesignJson.Read(File.ReadAllText(imported.File));
        var named = design.Pages[0] with { Choices = test.Printed.Design.Pages[0].Choices };
        File.WriteAllText(imported.File, DesignJson.Write(design with { Pages = [named] }));
        new DesignImporter(test.Station).Store(EditedDesign.Read(test.Station, imported.File));
        Assert.Equal(0, Exporter.Run(test.Station, test.Folder["out"], new ExportOptions()).Writers);
        new Housekeeping(test.Station).Run();

        Assert.Equal([HoldKind.Refused], Holds);
        Assert.Equal("left", Listing.Writers(test.Station).Single(writer => writer.Id == page.Writer).Answers["hand"]);
    }

    [Fact]
    public void A_statement_lets_them_out_and_is_quoted_in_place_of_any_claim_of_consent()
    {
        ConsentStatements.Set(test.Station, "theirs", "Each signed a *separate* sheet.");

        var releases = new Releases(test.Station);
        Assert.Equal(2, releases.Create(new ReleaseOrder("1", "T", "MIT", ["A"], new ExportOptions())).Writers);
        using var zip = new ZipArchive(releases.Open("1"));
        Assert.All(["DATASHEET.md", "dataset-card.md"], name =>
        {
            var text = new StreamReader(zip.GetEntry(name).Open()).ReadToEnd();
            Assert.Contains(@"> Each signed a \*separate\* sheet.", text);
            Assert.DoesNotContain("gave", text);
        });
    }
}
