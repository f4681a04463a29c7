using System.Text.Json;
using CsCheck;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Script;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

public class PrintingTests
{
    [Fact]
    public void The_built_in_design_keeps_its_boxes_apart_and_its_grid_equal()
    {
        using var forms = new TestForms(LucidahPrompts.Default);
        var design = forms.Printed.Design;

        DesignCheck.Check(design);
        Assert.Equal(12, design.VariantCount);
        Assert.Single(design.Pages.SelectMany(page => page.Cells)
            .Where(cell => cell.Part == Part.Ligative).DistinctBy(cell => (cell.Box.Width, cell.Box.Height)));
        foreach (var page in design.PagesOf(1))
        {
            List<MmBox> boxes = [.. page.Boxes, .. page.Marks, page.Code.Value];
            Assert.All(boxes, box => Assert.Single(boxes, other => other.Overlaps(box.Inflate(2))));
        }
    }

    /// <summary>
    /// Liberation Sans has Arial's widths. No free font has its Arabic, so a wide and a narrow one stand in.
    /// </summary>
    [SkippableTheory]
    [InlineData("DejaVu Sans")]
    [InlineData("Noto Naskh Arabic")]
    public void With_arials_metrics_no_print_touches_a_box_or_leaves_the_margins(string arabic)
    {
        const string latin = "Liberation Sans";
        Needs.That(
            new[] { latin, arabic }.All(SKFontManager.Default.FontFamilies.Contains), $"needs {latin} and {arabic}");
        using var typesetter = new Typesetter(arabic, latin);
        var printed = new PrintedDesign("test", LucidahPrompts.Default, typesetter);

        DesignCheck.Check(printed.Design);
        foreach (var page in printed.Design.PagesOf(1))
        {
            var blank = printed.BlankOf(page).Image;
            bool IsBare(MmBox box) => !blank.Crop(Blank.Pixels(box)).Pixels.Any(level => level < 200);
            Assert.All(page.Boxes, box => Assert.True(IsBare(box.Inflate(-0.5))));
            var beside = page.Boxes.SelectMany(box => box.Inflate(0.6).Sides);
            Assert.All(beside, side => Assert.True(IsBare(side.Box.Inflate(0.1))));
            Assert.True(IsBare(new MmBox(0, 20, 14, 255)) && IsBare(new MmBox(196, 20, 14, 255)));
        }
    }

    [Fact]
    public void The_empty_corner_tells_the_page_and_repeats_after_four()
    {
        Assert.Equal([new(194, 10, 6, 6), new(194, 281, 6, 6), new(10, 281, 6, 6)], Sheet.MarksOf(1));
        Assert.Equal(4, Enumerable.Range(1, 4).Select(page => string.Concat(Sheet.MarksOf(page))).Distinct().Count());
        Assert.Equal(Sheet.MarksOf(1), Sheet.MarksOf(5));
    }

    [Fact]
    public void Prompts_are_joined_from_the_right_with_no_ligature_but_lam_alef()
    {
        using var face = InstalledFonts.Arabic(chosen: null);
        ushort[] Glyphs(string text) => face.Shape(text, rightToLeft: true).Glyphs;

        // A zero-width joiner asks for the plain joining shape of each letter.
        Assert.Contains(Glyphs("لم")[^1], Glyphs("ل\u200D"));
        Assert.Contains(Glyphs("لم")[0], Glyphs("\u200Dم"));
        Assert.DoesNotContain(Glyphs("لم")[0], Glyphs("م"));
        Assert.DoesNotContain(Glyphs("لا")[^1], Glyphs("ل\u200D"));
    }

    [Fact]
    public void The_pdf_shows_what_its_layout_file_says()
    {
        using var forms = new TestForms();
        using var folder = new TempFolder();
        using var layout = new MemoryStream();
        Form[] run = [new("AAAAAA-0001", 1, HasCode: false), new("AAAAAA-0002", 2, HasCode: true)];
        using (var pdf = File.Create(folder["forms.pdf"]))
        {
            FormsPdf.Write(forms.Printed, run, pdf);
        }

        FormsPdf.WriteLayout(forms.Printed.Design, run, layout);

        // The first form's one page has a blank back, so that no sheet can carry both.
        var (file, sides) = (ImageFile.Open(folder["forms.pdf"]), JsonDocument.Parse(layout.ToArray()).RootElement);
        using var back = file.ReadFrame(1);
        Assert.True(forms.Find(back.Image).IsBlank);
        Assert.Equal((4, 4), (file.FrameCount, sides.GetProperty("pages").GetArrayLength()));
        Assert.Empty(sides.GetProperty("pages")[1].GetProperty("cells").EnumerateArray());

        using var reading = forms.Read(file.ReadFrame(2).Image);
        var page = sides.GetProperty("pages")[2];
        var cell = page.GetProperty("cells")[0];
        Assert.Equal(reading.Match.Serial, page.GetProperty("form").GetString());
        Assert.Equal(("ligative", "بخ"), (cell.GetProperty("part").GetString(), cell.GetProperty("text").GetString()));
        Assert.Equal(
            cell.GetProperty("box")[1].GetDouble(),
            reading.Cells[0].Quad.TopLeft.Y / TestForms.PixelsPerMm,
            tolerance: 0.2);
        Assert.All(reading.Cells, cut => Assert.True(cut.IsEmpty));
        Assert.All(reading.Answers, answer => Assert.Equal((null, null), (answer.Value, answer.Doubt)));
    }

    [Fact]
    public void Digits_and_urdu_letters_are_printed_but_a_character_that_the_font_lacks_is_refused()
    {
        using var typesetter = new Typesetter();
        PrintedDesign Print(string text) => new("test", new PromptSet([[text]], [], []), typesetter);

        Assert.Equal("پاک ١٤ 47", Print("پاک ١٤ 47").Design.Pages[0].Cells[0].Text);
        Assert.Contains("lacks a character", Assert.Throws<FormException>(() => Print("باب \U00013000")).Message);
    }

    [Fact]
    public void A_font_that_is_not_installed_is_named() =>
        Assert.Contains("'No Such Font'", Assert.Throws<FormException>(() => new Typesetter("No Such Font")).Message);

    [Fact]
    public void A_transform_through_three_points_takes_every_place_there_and_back()
    {
        var numbers = Gen.Double[-500, 500];
        Gen.Select(Gen.Double[0, 6.28], Gen.Double[4, 24], Gen.Double[4, 24], numbers, numbers).Sample(
            (turn, across, down, x, y) =>
            {
                var (sin, cos) = Math.SinCos(turn);
                var truth = new PageTransform(
                    new(y, x), new PixelPoint(cos, sin) * across, new PixelPoint(-sin, cos) * down);
                var marks = Sheet.MarksOf(2).Select(mark => mark.Centre).ToList();
                var fitted = PageTransform.Through(marks, marks.ConvertAll(truth.ToScan));
                return (fitted.ToPaper(truth.ToScan(new MmPoint(x, y))) - new MmPoint(x, y)).Length() < 1e-6;
            },
            seed: "0N0XIzNsQ0O2");
    }
}
