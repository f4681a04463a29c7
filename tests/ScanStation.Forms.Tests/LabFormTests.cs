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

    [SkippableTheory]
    [MemberData(nameof(KindNames))]
    public void A_digital_blank_is_learnt_and_a_photograph_of_a_curled_sheet_is_read(string kind)
    {
        Needs.SlowTests();
        var form = Kinds[kind];

        var imported = lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        Assert.Empty(imported.Design.Pages[0].Choices);
        lab.AssertReads(form, writer: 7, form.Sheet(lab.Typesetter, writer: 7).Photographed(seed: 7));
    }

    [SkippableTheory]
    [MemberData(nameof(KindNames))]
    public void A_stack_of_photographs_is_learnt_and_a_scan_is_read(string kind)
    {
        Needs.SlowTests();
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

    [Fact]
    public void Neat_writing_at_the_end_of_a_column_is_no_serial()
    {
        var form = new LabForm { RuleColour = SKColors.White, Prompts = PromptPlace.Corner };
        var last = form.Cells[^1];
        ColourImage Sheet(int writer) => form.Sheet(lab.Typesetter, writer, damage: canvas =>
        {
            using var pen = new SKPaint { IsAntialias = true, Color = SKColors.Navy };
            TestForms.Cover(last with { Y = last.Y + 7, Height = 17 }, SKColors.White)(canvas);
            var place = last.Centre + new MmPoint(-8, 4);
            lab.Typesetter.Draw(canvas, new Label($"{writer * 17_919}", place, 5, SKTextAlign.Left), pen);
        });

        var imported = lab.Import(form, Sheet(1), Sheet(2), Sheet(3), Sheet(4));

        Assert.Contains(imported.Design.Pages[0].Cells, cell => last.Contains(cell.Box.Centre));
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
