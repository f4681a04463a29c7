using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

/// <summary>Forms without three squares, from import to ink.</summary>
public sealed class LabFormTests : IDisposable
{
    private static readonly Dictionary<string, LabForm> Kinds = new()
    {
        ["plain"] = new(),
        ["dashed"] = new() { Dashes = [1.5f, 1], Prompts = PromptPlace.None },
        ["dotted"] = new() { Dashes = [0.4f, 0.6f], GutterMm = 3 },
        ["pale"] = new() { RuleColour = new SKColor(205, 205, 205), Prompts = PromptPlace.OwnRow },
        ["pink"] = new() { RuleColour = new SKColor(255, 150, 170), Prompts = PromptPlace.Corner },
        ["sky blue"] = new() { RuleColour = new SKColor(140, 200, 250), GutterMm = 2 },
        ["hairline"] = new() { RuleMm = 0.06f, Prompts = PromptPlace.OwnRow },
        ["bold"] = new() { RuleMm = 0.9f, Prompts = PromptPlace.Corner },
        ["rounded"] = new() { RoundingMm = 3, GutterMm = 4 },
        ["gapped"] = new()
        {
            More = TestForms.Cover(new(53, 64, 2, 9), SKColors.White)
                + TestForms.Cover(new(84, 117, 9, 2), SKColors.White),
        },
        ["with a name box and markers"] = new()
        {
            More = Frame(new(110, 28, 80, 12), isRound: false) + Marker(new(8, 8)) + Marker(new(190, 8))
                + Marker(new(8, 277)) + Marker(new(190, 277)),
        },
    };

    private readonly Lab lab = new();

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    public void Dispose() => lab.Dispose();

    [Theory]
    [MemberData(nameof(KindNames))]
    public void A_digital_blank_is_learnt_and_a_photograph_of_a_curled_sheet_is_read(string kind)
    {
        var form = Kinds[kind];

        var imported = lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        Assert.Empty(imported.Design.Pages[0].Choices);
        lab.AssertReads(form, writer: 7, form.Sheet(lab.Typesetter, writer: 7).Photographed(seed: 7));
    }

    [Theory]
    [MemberData(nameof(KindNames))]
    public void A_stack_of_photographs_is_learnt_and_a_scan_is_read(string kind)
    {
        var form = Kinds[kind];
        var sheets = Enumerable.Range(1, 3).Select(writer => form.Sheet(lab.Typesetter, writer).Photographed(writer));

        var imported = lab.Import(form, [.. sheets]);

        Assert.Empty(imported.Design.Pages[0].Choices);
        lab.AssertReads(form, writer: 7, form.Sheet(lab.Typesetter, writer: 7, dpi: 300));
    }

    [Theory]
    [InlineData(0.1, new[] { 0 })]
    [InlineData(-0.6, new[] { 0 })]
    [InlineData(0.1, new[] { 1, 2, 3 })]
    public void A_box_may_touch_the_edge_of_the_page(double leftMm, int[] writers)
    {
        var form = new LabForm { TopLeft = new(leftMm, 60), Prompts = PromptPlace.Corner };
        lab.Import(form, [.. writers.Select(writer => form.Sheet(lab.Typesetter, writer))]);

        lab.AssertReads(form, writer: 7, form.Sheet(lab.Typesetter, writer: 7));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(0, true)]
    [InlineData(3, true)]
    public void Its_print_tells_which_way_a_page_lies(int quarterTurns, bool isMirrored)
    {
        var form = new LabForm();
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        lab.AssertReads(form, writer: 3, form.Sheet(lab.Typesetter, writer: 3).Turned(quarterTurns, isMirrored));
    }

    [Fact]
    public void A_bare_grid_is_read_the_way_it_was_imported_and_the_import_says_so()
    {
        var form = new LabForm { Prompts = PromptPlace.None, HasTitle = false, TopLeft = new(20, 76.5) };

        var imported = lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        Assert.Contains("looks the same upside down", $"{Assert.Single(imported.Warnings)}");
        lab.AssertReads(form, writer: 3, form.Sheet(lab.Typesetter, writer: 3));
    }

    [Fact]
    public void The_edges_of_the_paper_are_not_taken_for_the_rules_of_a_bare_grid()
    {
        var form = new LabForm { Prompts = PromptPlace.None, HasTitle = false, TopLeft = new(20, 76.5) };
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));
        var backing = TestForms.Cover(new MmBox(0, 0, 3, 297), SKColors.Black)
            + TestForms.Cover(new MmBox(206, 0, 4, 297), SKColors.Black);

        lab.AssertReads(form, writer: 3, form.Sheet(lab.Typesetter, writer: 3, dpi: 150, damage: backing));
    }

    [Fact]
    public void A_table_of_tick_boxes_on_one_filled_sheet_has_no_cells()
    {
        static void PrintTable(SKCanvas canvas)
        {
            using var rule = new SKPaint { IsAntialias = true, IsStroke = true, StrokeWidth = 0.3f };
            foreach (var top in new[] { 28, 37, 46 })
            {
                canvas.DrawRect(20, top, 90, 9, rule);
                foreach (var left in new[] { 110, 130, 150, 170 })
                {
                    canvas.DrawRect(left, top, 20, 9, rule);
                    canvas.DrawRect(left + 8, top + 2.5f, 4, 4, rule);
                }
            }
        }

        var form = new LabForm { TopLeft = new(20, 75), More = PrintTable };

        var page = lab.Import(new ImportOrder("lab", [lab.Save(form.Sheet(lab.Typesetter, writer: 1))], []))
            .Design.Pages[0];

        Assert.Equal((form.Cells.Count, 12), (page.Cells.Count, page.Choices.Count));
    }

    [Fact]
    public void A_page_with_one_other_prompt_or_one_more_row_is_refused()
    {
        var form = new LabForm();
        var bare = new LabForm { Prompts = PromptPlace.None, HasTitle = false };
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));
        using var otherPrompt = (form with { Words = [.. form.Words[..^1], "طعم"] }).Sheet(lab.Typesetter, writer: 1);
        Assert.StartsWith("unknown page", $"{lab.Find(otherPrompt).Problem}");

        lab.Import(bare, bare.Sheet(lab.Typesetter, writer: 0));
        using var moreRows = (bare with { Rows = 7 }).Sheet(lab.Typesetter, writer: 1);
        Assert.Null(lab.Find(moreRows).Match);
    }

    /// <summary>The dot is drawn, since some fonts have one too small to show in a photograph.</summary>
    [Theory]
    [InlineData(0.6, 1, 2)]
    [InlineData(0, null, null)]
    public void Photographed_variants_are_told_apart_by_one_dot_but_not_by_blur(double dotMm, int? first, int? second)
    {
        var plain = new LabForm();
        LabForm[] variants = [plain, plain with { More = TestForms.Cover(new(36, 53, dotMm, dotMm), SKColors.Black) }];
        var sheets = variants.SelectMany((form, v) => Enumerable.Range(1 + 3 * v, 3)
            .Select(writer => lab.Save(form.Sheet(lab.Typesetter, writer).Photographed(writer))));

        lab.Import(new ImportOrder("lab", [.. sheets], PromptsThatDifferInOneCell(), LeftToRight: true, Pages: 1));

        var found = variants.Select(form => lab.Find(form.Sheet(lab.Typesetter, writer: 9).Photographed(seed: 9)));
        Assert.Equal([first, second], found.Select(search => search.Match?.Known.Page.Variant));
    }

    [Theory]
    [InlineData(48.2, 47.8)]
    [InlineData(50, 42.6)]
    [InlineData(26, 55)]
    public void A_dot_with_no_print_beside_it_tells_variants_apart(double xMm, double yMm)
    {
        var plain = new LabForm();
        LabForm[] variants = [plain, plain with { More = TestForms.Cover(new(xMm, yMm, 0.6, 0.6), SKColors.Black) }];
        var blanks = variants.Select(form => lab.Save(form.Sheet(lab.Typesetter, writer: 0)));

        lab.Import(new ImportOrder("lab", [.. blanks], PromptsThatDifferInOneCell(), LeftToRight: true, Variants: 2));

        var found = variants.Select(form => lab.Find(form.Sheet(lab.Typesetter, writer: 9).Photographed(seed: 10)));
        Assert.Equal([1, 2], found.Select(search => search.Match?.Known.Page.Variant));
    }

    [Fact]
    public void Round_tick_boxes_are_found_and_read_ticked_or_filled()
    {
        MmBox[] rings = [new(30, 30, 3.5, 3.5), new(60, 30, 3.5, 3.5), new(30, 38, 3.5, 3.5), new(60, 38, 3.5, 3.5)];
        var form =
            new LabForm { More = rings.Select(ring => Frame(ring, isRound: true)).Aggregate((all, one) => all + one) };
        var point = rings[1].Centre + new MmPoint(0, -0.5);
        var marks = TestForms.Stroke(point + new MmPoint(-1.5, -2.5), point, SKColors.Navy)
            + TestForms.Stroke(point, point + new MmPoint(4, -4), SKColors.Navy)
            + TestForms.Cover(rings[2].Inflate(-0.4), SKColors.Navy);
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        using var reading = lab.Read(form.Sheet(lab.Typesetter, writer: 1, dpi: 300, marks));

        Assert.Equal(["box2", "box1"], reading.Answers.Select(answer => answer.Value));
    }

    [Fact]
    public void A_hole_in_the_grid_is_warned_of()
    {
        var form = new LabForm { GutterMm = 4, More = TestForms.Cover(new(86, 126, 34, 28), SKColors.White) };

        var imported = lab.Import(new ImportOrder("lab", [lab.Save(form.Sheet(lab.Typesetter, writer: 0))], []));

        Assert.StartsWith("Page 1: 29 cells in 6 rows", $"{Assert.Single(imported.Findings)}");
        Assert.Contains("no cell at 103 mm across, 140 mm down", $"{Assert.Single(imported.Warnings)}");
    }

    [Fact]
    public void Writing_without_boxes_gives_cells_in_the_order_of_its_rows()
    {
        var form = new LabForm { RuleColour = SKColors.White, More = Frame(new(88, 60, 34, 24), isRound: false) };

        lab.Import(form, [.. Enumerable.Range(1, 4).Select(writer => form.Sheet(lab.Typesetter, writer))]);
        using var reading = lab.Read(form.Sheet(lab.Typesetter, writer: 7));

        Assert.All(reading.Cells, (cut, i) => Assert.True(form.Cells[i].Contains(cut.Cell.Box.Centre) && !cut.IsEmpty));
    }

    [Fact]
    public void A_stack_as_it_comes_is_learnt_despite_serials_bars_and_bold_rules()
    {
        var form = new LabForm
        {
            RuleMm = 1.2f,
            GutterMm = 4,
            More = Enumerable.Range(0, 4)
                .Select(column => TestForms.Cover(new(50 + 34 * column, 60, 4, 194), SKColors.Black))
                .Aggregate((all, bar) => all + bar),
        };
        ColourImage Numbered(int writer) => form.Sheet(lab.Typesetter, writer, dpi: 150 + 25 * (writer % 3), canvas =>
        {
            using var black = new SKPaint { IsAntialias = true };
            lab.Typesetter.Draw(canvas, new Label($"No. {writer * 7_919}", new(150, 40), 5, SKTextAlign.Left), black);
        });

        lab.Import(form, Numbered(2).Turned(2, false), Numbered(3), Numbered(4).Turned(1, false), Numbered(5),
            Numbered(6));

        lab.AssertReads(form, writer: 9, Numbered(9));
    }

    [Fact]
    public void A_page_with_no_print_but_its_grid_is_never_read_mirrored()
    {
        var form = new LabForm { Prompts = PromptPlace.None, HasTitle = false, TopLeft = new(8, 76.5) };
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        using var shifted = (form with { TopLeft = new(32, 76.5) }).Sheet(lab.Typesetter, writer: 3);

        Assert.False(lab.Find(shifted).Match?.Placement.IsMirrored ?? false);
    }

    [Fact]
    public void Faded_rules_cost_only_their_cells()
    {
        var form = new LabForm { GutterMm = 4 };
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));
        var corner = TestForms.Cover(new(19, 59, 9, 2), SKColors.White) + TestForms.Cover(
            new(19, 59, 2, 9), SKColors.White);

        using var reading = lab.Read(form.Sheet(lab.Typesetter, writer: 3, damage: corner));

        Assert.Null(reading.Damage);
        Assert.Equal("L01", Assert.Single(reading.Cells, cut => cut.Flaw is not null).Cell.Id);
    }

    [Fact]
    public void A_box_that_a_person_drew_on_open_paper_is_read()
    {
        var form = new LabForm { RuleColour = SKColors.White };
        var imported = lab.Import(new ImportOrder("lab", [lab.Save(form.Sheet(lab.Typesetter, writer: 0))], []));
        var learnt = imported.Design.Pages[0];
        var page = learnt with { Cells = [new Cell("L01", Part.Ligative, "بح", form.Cells[7])] };
        var trial = new DesignTrial(imported.Design with { Pages = [page] }, _ => imported.Blanks[learnt]);

        using var scan = new Scan(form.Sheet(lab.Typesetter, writer: 3).Turned(2, false));
        var read = trial.Read("sheet", scan);

        Assert.Null(read.Problem);
        Assert.NotNull(Assert.Single(read.Cells).Ink);
    }

    [Fact]
    public void A_stack_of_two_pages_is_not_learnt_as_one()
    {
        LabForm[] pages = [new(), new() { Words = [.. new LabForm().Words.Reverse()] }];
        var sheets = Enumerable.Range(1, 4).Select(writer => pages[writer % 2].Sheet(lab.Typesetter, writer));

        var refusal = Assert.Throws<FormException>(() => lab.Import(pages[0], [.. sheets]));

        Assert.Contains("Check the number of pages", refusal.Message);
    }

    [Fact]
    public void Words_that_touch_across_a_rule_are_parted()
    {
        var form = new LabForm();
        var (left, right) = (form.Cells[0].Centre, form.Cells[1].Centre);
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        using var reading =
            lab.Read(form.Sheet(lab.Typesetter, writer: 0, dpi: 300, TestForms.Stroke(left, right, SKColors.Navy)));

        Assert.All(reading.Cells.Take(2),
            cut => Assert.Equal(17, cut.Strokes.Box.Width / TestForms.PixelsPerMm, tolerance: 1));
        Assert.Equal(2, reading.Cells.Count(cut => !cut.IsEmpty));
    }

    private List<Prompt> PromptsThatDifferInOneCell()
    {
        var shared = Enumerable.Range(1, 29).Select(cell => $"ligative,{new LabForm().WordOf(cell)},\n");
        return lab.Prompts($"ligative,بح,1\nligative,بخ,2\n{string.Concat(shared)}");
    }

    private static Action<SKCanvas> Frame(MmBox box, bool isRound) => canvas =>
    {
        using var rule = new SKPaint { IsAntialias = true, IsStroke = true, StrokeWidth = 0.25f };
        var rounding = isRound ? (float)box.Width / 2 : 0;
        canvas.DrawRoundRect(box.ToRect(), rounding, rounding, rule);
    };

    /// <summary>Like an ArUco mark: a black square with white modules.</summary>
    private static Action<SKCanvas> Marker(MmPoint corner) =>
        TestForms.Cover(new(corner.X, corner.Y, 12, 12), SKColors.Black)
        + TestForms.Cover(new(corner.X + 2, corner.Y + 2, 4, 4), SKColors.White)
        + TestForms.Cover(new(corner.X + 8, corner.Y + 6, 2, 4), SKColors.White);
}
