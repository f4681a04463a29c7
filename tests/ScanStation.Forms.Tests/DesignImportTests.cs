using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Importing;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Script;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

public sealed class DesignImportTests : IDisposable
{
    private readonly Lab lab = new();
    private readonly TestForms forms = new();

    public void Dispose()
    {
        forms.Dispose();
        lab.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Variants_are_learnt_from_blank_or_filled_sheets_and_then_told_apart(bool filled)
    {
        ColourImage Sheet(int variant) => filled
            ? forms.Writer(variant, withCode: false).Scan(1, turnDegrees: variant * 2 - 3)
            : PageCanvas.Render(
                forms.FirstPage,
                300,
                canvas => forms.Printed.Draw(canvas, forms.Printed.Design.Pages[variant - 1], null));
        var prompts = lab.Prompts(
            "ligative,بح,1\nligative,بخ,2\nligative,,\nligative,لي,\n"
            + "isolated,,\nisolated,,\nisolated,,\nchoice,Consent = yes,\nchoice,consent=no,");

        lab.Import(new ImportOrder("lab", [lab.Save(Sheet(1)), lab.Save(Sheet(2))], prompts));

        var writer = forms.Writer(variant: 2, withCode: false, seed: 5);
        (writer.Ticks["consent"], writer.Ticks["gender"], writer.Writes["L04"]) = (["no"], ["male"], "");
        using var reading = lab.Read(writer.Scan(1, turnDegrees: 178));
        Assert.Equal(filled, reading.Match.Known.Page.IsFromFilledScan);
        Assert.Equal(["بخ", null, "لي", null, null, null], reading.Cells.Select(cut => cut.Cell.Text));
        Assert.Equal([false, false, false, true, false, false], reading.Cells.Select(cut => cut.IsEmpty));
        Assert.Equal(
            [("consent", "no"), ("question2", "box1")],
            reading.Answers.Take(2).Select(read => (read.Field, read.Value)));
        Assert.Equal(forms.FirstPage.Choices.Count, reading.Match.Known.Page.Choices.Count);
    }

    [Theory]
    [InlineData(279.4, 215.9, 0, 1.5)]
    [InlineData(210, 297, 150, 1.5)]
    [InlineData(210, 297, 150, 1.6)]
    [InlineData(210, 297, 150, 1.9)]
    public void A_joined_grid_with_a_row_of_printed_prompts_gives_only_the_cells_to_write_in(
        double width, double height, byte ruleGrey, double baseline)
    {
        var page = forms.FirstPage with { WidthMm = width, HeightMm = height };
        void Print(SKCanvas canvas)
        {
            using var black = new SKPaint { IsAntialias = true };
            var grey = new SKColor(ruleGrey, ruleGrey, ruleGrey);
            using var rule = new SKPaint { IsAntialias = true, IsStroke = true, StrokeWidth = 0.3f, Color = grey };
            Array.ForEach<MmPoint>([new(12, 12), new(width - 12, 12), new(width - 12, height - 12)], centre =>
                canvas.DrawRect(MmBox.Around(centre, 4, 4).ToRect(), black));
            canvas.DrawRect(new MmBox(18, 18, width - 36, height - 36).ToRect(), rule);
            foreach (var i in Enumerable.Range(0, 12))
            {
                var label = new MmBox(25 + i % 4 * 40, 30 + i / 4 * 34, 40, 10);
                canvas.DrawRect(label.ToRect(), rule);
                canvas.DrawRect((label with { Y = label.Bottom, Height = 24 }).ToRect(), rule);
                forms.Typesetter.Draw(
                    canvas, new Label("محراث", label.Centre + new MmPoint(0, baseline), 5, SKTextAlign.Center), black);
            }
        }

        lab.Import(
            new ImportOrder("lab", [lab.Save(PageCanvas.Render(page, 200, Print))], [], LeftToRight: true));

        using var reading = lab.Read(
            PageCanvas.Render(page, 300, Print + TestForms.Stroke(new(70, 45), new(80, 55), SKColors.Navy)));
        Assert.Equal(12, reading.Cells.Count);
        Assert.Equal("L02", Assert.Single(reading.Cells, cut => !cut.IsEmpty).Cell.Id);
        Assert.Null(reading.Damage);
    }

    [Fact]
    public void More_prompts_than_cells_are_refused_by_row()
    {
        var prompts = lab.Prompts(string.Concat(Enumerable.Repeat("ligative,بح,\n", 7)));
        var order = new ImportOrder("lab", [lab.Save(forms.Writer().Scan(1))], prompts);

        Assert.Contains(
            "row 8: only 6 cells were found", Assert.Throws<FormException>(() => lab.Import(order)).Message);
    }

    [SkippableFact]
    public void A_real_grid_gives_108_written_cells_without_rules_or_guide_lines()
    {
        Needs.SlowTests();
        lab.Import(
            new ImportOrder("grid", [Needs.Shared("data/forms/grid-blank.png")], [], LeftToRight: true));

        using var reading = lab.Read(
            ImageFile.Open(Needs.Shared("data/forms/grid-filled.jpg")).ReadFrame(0).Image);

        Assert.Equal(108, reading.Cells.Count(cut => !cut.IsEmpty && cut.IsWhole));
        Assert.All(reading.Cells, cut => Assert.InRange(cut.Strokes.Box.Width, 1, 0.7 * cut.Image.Width));
        var fullStop = reading.Cells[27].Strokes.Box;
        Assert.InRange(Math.Max(fullStop.Width, fullStop.Height), 1, BoxWindow.Pixels(2.5));
    }

    [SkippableTheory]
    [InlineData("forms/grid-filled.jpg", 108)]
    [InlineData("paper/bengali/scans/scan0033.jpg", 81)]
    [InlineData("paper/kannada/scans/09.png", 1_280)]
    public void One_real_filled_sheet_gives_the_cells_of_its_grid_and_a_warning(string sheet, int cells)
    {
        Needs.SlowTests();
        var imported = lab.Import(new ImportOrder("lab", [Needs.Shared($"data/{sheet}")], []));

        var rows = ReadingOrder.Rows(imported.Design.Pages[0].Cells.Select(cell => cell.Box), leftToRight: true);
        Assert.Equal(cells, rows.Where(row => row.Count > 1).Sum(row => row.Count));
        Assert.Contains(imported.Warnings, warning => $"{warning}".Contains("one filled sheet"));
    }

    [SkippableTheory]
    [InlineData("hmbd-blank.pdf", 48, 80, 16)]
    [InlineData("korean-blank.pdf", 144, 144, 144)]
    public void A_real_blank_gives_its_cells_and_no_others(string blank, int first, int second, int last)
    {
        Needs.SlowTests();
        var imported = lab.Import(new ImportOrder("lab", [Needs.Shared($"data/forms/{blank}")], []));

        Assert.Equal([first, second], imported.Design.Pages.Take(2).Select(page => page.Cells.Count));
        Assert.Equal(last, imported.Design.Pages[^1].Cells.Count);
    }

    [SkippableFact]
    public void A_dense_character_of_a_coarse_scan_is_kept_or_flagged()
    {
        Needs.SlowTests();
        lab.Import(new ImportOrder("lab", [Needs.Shared("data/forms/korean-blank.pdf")], [], LeftToRight: true));

        using var reading = lab.Read(ImageFile.Open(Needs.Shared("data/forms/korean-filled-1.png")).ReadFrame(0).Image);

        Assert.All(reading.Cells.Where(cut => cut.Flaw is null && !cut.IsEmpty), cut =>
        {
            var inside = cut.Image.Whole.ToGrey().Crop(cut.Image.Box.Inflate(-16));
            Assert.InRange(Region.DarkerThan(inside, 200).Area, 0, 1.15 * cut.Strokes.Area);
        });
    }

    [Fact]
    public void The_built_in_form_is_learnt_with_all_its_boxes()
    {
        var own = new PrintedDesign("own", LucidahPrompts.Default, lab.Typesetter);
        var pages = own.Design.PagesOf(1).ToList();
        var scans = pages.Select(
            page => lab.Save(PageCanvas.Render(page, 200, canvas => own.Draw(canvas, page, "ABCDEF-0001"))));

        var learnt = lab.Import(new ImportOrder("lab", [.. scans], [])).Design.Pages;

        Assert.Equal(pages.Select(page => page.Cells.Count), learnt.Select(page => page.Cells.Count));
        Assert.Equal(pages.Select(page => page.Choices.Count), learnt.Select(page => page.Choices.Count));
    }
}
