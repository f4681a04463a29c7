using SkiaSharp;

namespace ScanStation.Forms.Tests;

/// <summary>Forms in a font whose Arabic has long, level baselines and upright stems, which look like rules.</summary>
public sealed class OtherFontTests
{
    private const string Font = "DejaVu Sans";

    private static readonly LabForm Pink = new() { RuleColour = new(255, 150, 170), Prompts = PromptPlace.Corner };

    public OtherFontTests() => Needs.That(SKFontManager.Default.FontFamilies.Contains(Font), $"needs {Font}");

    [SkippableFact]
    public void A_prompt_in_the_corner_of_a_cell_encloses_no_box()
    {
        using var lab = new Lab(Font);

        var imported = lab.Import(Pink, Pink.Sheet(lab.Typesetter, writer: 0));

        Assert.All(imported.Design.Pages[0].Cells, cell => Assert.Equal(34, cell.Box.Width, tolerance: 0.5));
    }

    [SkippableFact]
    public void Close_lines_of_print_enclose_no_box()
    {
        using var lab = new Lab(Font);
        using var forms = new TestForms(font: Font);
        var sheets = Enumerable.Range(1, 2)
            .Select(variant => forms.Writer(variant, withCode: false).Scan(1, turnDegrees: variant * 2 - 3));

        var imported = lab.Import(new ImportOrder("lab", [.. sheets.Select(lab.Save)], [], Variants: 2));

        Assert.All(imported.Design.Pages, page => Assert.Equal(forms.FirstPage.Cells.Count, page.Cells.Count));
    }

    [SkippableFact]
    public void A_grid_is_not_shifted_by_a_row_to_put_its_worn_title_out_of_sight()
    {
        using var lab = new Lab(Font);
        var sheets = Enumerable.Range(1, 3).Select(writer => Pink.Sheet(lab.Typesetter, writer).Photographed(writer));

        lab.Import(Pink, [.. sheets]);

        lab.AssertReads(Pink, writer: 7, Pink.Sheet(lab.Typesetter, writer: 7, dpi: 300));
    }
}
