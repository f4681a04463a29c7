using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Store;
using ScanStation.Store.Designs;

namespace ScanStation.TestStations;

/// <summary>A test station's form, stored as an imported one, with the prompts of L01 and L02 swapped.</summary>
internal sealed class ImportedForm
{
    private readonly TestStation test;

    public ImportedForm(TestStation test)
    {
        this.test = test;
        var printed = test.Printed.Design.Pages;
        var pages = printed.Select(page => page with { Code = null, Cells = WithPromptsSwapped(page.Cells) });
        var design = new Design("theirs", IsImported: true, [.. pages]);
        Stored = new DesignImporter(test.Station)
            .Store(new EditedDesign(design, page => test.Printed.BlankOf(printed[page.Page - 1])));
    }

    public ImportResult Stored { get; private set; }

    public static List<Cell> WithPromptsSwapped(IReadOnlyList<Cell> cells) =>
        cells is [{ Id: "L01" } one, var two, ..]
            ? [one with { Text = two.Text }, two with { Text = one.Text }, .. cells.Skip(2)]
            : [.. cells];

    public SyntheticWriter NewWriter() => test.WriterOf(new Form("", Variant: 1, HasCode: false));

    public ListedSample Sample(string cell) => Listing.Samples(test.Station).Single(sample => sample.Cell == cell);

    /// <summary>Edits the design's file and loads it, as <c>forms load</c> does.</summary>
    public DesignChange Edit(Func<Design, Design> edit)
    {
        File.WriteAllText(Stored.File, DesignJson.Write(edit(test.Station.Designs.Get(Stored.Id))));
        Stored = new DesignImporter(test.Station).Store(EditedDesign.Read(test.Station, Stored.File));
        return Stored.Change;
    }

    public DesignChange EditCells(Func<IReadOnlyList<Cell>, IEnumerable<Cell>> edit) => Edit(design =>
    {
        var first = design.Pages[0] with { Cells = [.. edit(design.Pages[0].Cells)] };
        return design with { Pages = [first, .. design.Pages.Skip(1)] };
    });
}
