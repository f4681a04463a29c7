using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Printing;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

public sealed class PageFinderTests : IDisposable
{
    private readonly TestForms forms = new();

    public void Dispose() => forms.Dispose();

    [Theory]
    [InlineData(0, 300)]
    [InlineData(-9, 282)]
    [InlineData(93, 200)]
    [InlineData(181.5, 600)]
    [InlineData(266, 240)]
    public void A_page_is_found_at_any_turn_and_scale(double turn, double dpi)
    {
        using var scan = forms.Writer(variant: 2).Scan(1, turn, dpi);

        var match = forms.Find(scan).Match;

        Assert.Equal((2, TestForms.Serial), (match.Known.Page.Variant, match.Serial));
        Assert.Equal(turn, match.Placement.TurnDegrees, tolerance: 0.1);
    }

    [Theory]
    [InlineData(2 / 3.0, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 2 / 3.0)]
    public void Resolutions_may_differ_across_and_down(double across, double down)
    {
        using var scan = forms.Writer().Scan(1, turnDegrees: 3).Resized(across, down);

        Assert.Equal(TestForms.Serial, forms.Find(scan).Match?.Serial);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Without_a_code_or_a_footer_one_printed_dot_tells_the_variant(int variant)
    {
        var pages = forms.Known.ConvertAll(known => new KnownPage("id", known.Design, known.Page, () =>
        {
            var blank = known.Blank.Image.Unpack();
            blank.Fill(Blank.Pixels(new MmBox(18, 278, 60, 12)), GreyImage.White);
            return new Blank(blank);
        }));
        var noFooter = TestForms.Cover(new MmBox(18, 278, 60, 12), SKColors.White);
        using var scan = forms.Writer(variant, withCode: false).Scan(1, turnDegrees: 184, damage: noFooter);

        var match = new PageFinder(pages, _ => null).Find(new Scan(scan), Overview.Of(scan)).Match;

        Assert.Equal([variant], match.Variants);
        Assert.Null(match.Serial);
    }

    [Fact]
    public void Past_four_pages_the_print_settles_which_page_it_is()
    {
        string[] words = ["محراث", "غزال", "صخر", "قشطة", "غليظ", "شطيره", "المستضعفين"];
        using var longForm = new TestForms(new([[.. Enumerable.Range(0, 180).Select(i => words[i % 7])]], [], []));

        foreach (var (page, turn) in new[] { (2, 0), (6, 0), (4, 180), (2, 180) })
        {
            using var scan = longForm.Writer(withCode: false).Scan(page, turn);
            Assert.Equal(page, longForm.Find(scan).Match?.Known.Page.Page);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void With_a_square_lost_the_rules_place_the_page(int lost)
    {
        var tear = TestForms.Cover(forms.FirstPage.Marks[lost].Inflate(3), SKColors.White);

        using var reading = forms.Read(forms.Writer(withCode: false).Scan(1, damage: tear));

        AssertCellsLieAt(reading, y => y);
        Assert.Null(reading.Damage);
    }

    [Fact]
    public void A_blot_that_looks_like_a_square_does_not_mislead()
    {
        var inEmptyCorner = TestForms.Cover(new MmBox(10, 10, 6, 6), SKColors.Black);

        using var reading = forms.Read(
            forms.Writer().Scan(1, damage: inEmptyCorner + TestForms.Cover(new(60, 240, 6, 6), SKColors.Black)));

        AssertCellsLieAt(reading, y => y);
    }

    [Fact]
    public void Cells_follow_their_rules_when_the_feed_is_uneven()
    {
        static double Slip(double y) => 12 * Math.Sin(y / 400);

        using var reading = forms.Read(forms.Writer().Scan(1).FedUnevenly(y => Slip(y)));

        AssertCellsLieAt(reading, y => y + Slip(y));
    }

    [Fact]
    public void A_dithered_scan_is_read()
    {
        using var reading = forms.Read(forms.Writer().Scan(1, turnDegrees: 1).Dithered(black: 70));

        Assert.Equal(TestForms.Serial, reading.Match.Serial);
        Assert.DoesNotContain(reading.Cells, cell => cell.IsEmpty || !cell.IsWhole);
        Assert.Contains(Say.NoColour, reading.Notes);
    }

    [Fact]
    public void A_stained_code_leaves_the_page_known_but_not_its_writer()
    {
        using var scan = forms.Writer(variant: 2)
            .Scan(1, damage: TestForms.Cover(Sheet.CodeBox.Inflate(2), SKColors.SaddleBrown));

        var match = forms.Find(scan).Match;

        Assert.Equal((2, null), (match.Known.Page.Variant, match.Serial));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Another_design_with_the_same_boxes_is_not_taken_for_ours(bool withCode)
    {
        using var other = new TestForms(TestForms.Prompts with { LigativeVariants = [["بح", "سم", "لي", "طم", "كا"]] });
        using var scan = other.Writer(withCode: withCode).Scan(1);

        var search = forms.Find(scan);

        Assert.Null(search.Match);
        Assert.StartsWith("unknown page", $"{search.Problem}");
    }

    [Fact]
    public void A_back_with_dust_holes_and_a_streak_is_blank_but_one_with_a_pencil_note_is_not()
    {
        var marks = TestForms.Cover(new(8, 100, 5, 5), SKColors.Black)
            + TestForms.Cover(new(90, 90, 0.4, 0.4), SKColors.Gray);
        var note = TestForms.Stroke(new(60, 60), new(80, 66), new SKColor(165, 165, 165));
        using var back = PageCanvas.Render(forms.FirstPage, 300, marks).Streaked(1_200, light: 0.5);
        using var noted = PageCanvas.Render(forms.FirstPage, 300, marks + note);

        Assert.True(Overview.Of(back).IsBlank());
        Assert.False(Overview.Of(noted).IsBlank());
        Assert.StartsWith("no squares", $"{forms.Find(noted).Problem}");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_photograph_is_read_with_its_answers(bool withCode)
    {
        var writer = forms.Writer(variant: 2, withCode);
        writer.Ticks["gender"] = ["female"];

        using var reading = forms.Read(writer.Scan(1).Photographed(seed: 3));

        Assert.Equal((2, null), (reading.Match.Known.Page.Variant, reading.Damage));
        Assert.Equal("female", reading.Answers.Single(answer => answer.Field == "gender").Value);
        Assert.DoesNotContain(reading.Answers, answer => answer.Value is null);
    }

    [Fact]
    public void A_mirrored_scan_is_flipped_back_and_says_so()
    {
        var writer = forms.Writer();
        writer.Writes["L01"] = "";

        using var reading = forms.Read(writer.Scan(1).Turned(0, isMirrored: true));

        Assert.Equal("L01", Assert.Single(reading.Cells, cut => cut.IsEmpty).Cell.Id);
        Assert.Contains("mirrored", $"{Assert.Single(reading.Notes)}");
    }

    [Fact]
    public void Two_pages_on_one_scan_are_refused_as_such()
    {
        using var page = forms.Writer().Scan(1, dpi: 200);
        using var both = new ColourImage(2 * page.Width, page.Height);
        for (var y = 0; y < page.Height; y++)
        {
            page.Row(y).CopyTo(both.Row(y));
            page.Row(y).CopyTo(both.Row(y)[page.Stride..]);
        }

        Assert.StartsWith("two pages", $"{forms.Find(both).Problem}");
    }

    private static void AssertCellsLieAt(PageReading reading, Func<double, double> rowOf)
    {
        foreach (var cut in reading.Cells)
        {
            foreach (var (place, corner) in cut.Cell.Box.Corners.Zip(cut.Quad.Corners()))
            {
                var expected = new PixelPoint(place.X * TestForms.PixelsPerMm, rowOf(place.Y * TestForms.PixelsPerMm));
                Assert.InRange((corner - expected).Length() / TestForms.PixelsPerMm, 0, 0.15);
            }
        }
    }
}
