using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

public sealed class CorpusUpkeepTests : IDisposable
{
    private static readonly Corpus Texts = new(["محراث غزال صخر", "قشطة نهر جبل"]);

    private readonly TestStation test = new(TestStation.OnePage);
    private readonly Typesetter typesetter = new();
    private readonly PrintedDesign printed;

    public CorpusUpkeepTests() =>
        printed = new PrintedDesign("corpus", TestStation.OnePage with { CorpusBoxes = 1 }, typesetter, corpus: Texts);

    public void Dispose()
    {
        typesetter.Dispose();
        test.Dispose();
    }

    [Fact]
    public void A_withdrawn_form_that_is_scanned_again_is_erased_though_its_texts_are_gone()
    {
        var form = Print(test);
        var writer = Fill(test, form, seed: 1);
        WriterWithdrawal.Run(test.Station, form.Serial);

        test.Feed(writer.Scan(1, turnDegrees: 2));
        new Housekeeping(test.Station).Run();

        using var db = test.Station.OpenDb();
        Assert.Empty(db.Pages);
    }

    [Fact]
    public void A_text_that_two_stations_dealt_stays_in_one_split_after_their_merge()
    {
        var (first, halves) = (Print(test), new ExportOptions { Splits = "50/0/50" });
        string SplitOf(Form form) => SplitScheme.Parse(halves.Splits).Of(form.Serial);
        Fill(test, first, seed: 1);
        while (true)
        {
            using var other = new TestStation(TestStation.OnePage);
            if (Print(other) is var second && SplitOf(second) != SplitOf(first))
            {
                Fill(other, second, seed: 2);
                Assert.Equal(1, Merge.Run(test.Station, other.Station.Folder).Writers);
                break;
            }
        }

        Exporter.Run(test.Station, test.Folder["export"], halves);

        var labels = Directory.GetFiles(test.Folder["export"], "*_U01*.gt.txt", SearchOption.AllDirectories);
        Assert.Contains(first.Serial, Assert.Single(labels));
    }

    private Form Print(TestStation at) =>
        FormPrinter.Register(at.Station, printed, count: 1, withCodes: true, Texts).Forms[0];

    private SyntheticWriter Fill(TestStation at, Form form, int seed)
    {
        var writer = new SyntheticWriter(printed, typesetter, form, seed);
        at.Feed([.. printed.Design.Pages.Select(page => writer.Scan(page.Page))]);
        return writer;
    }
}
