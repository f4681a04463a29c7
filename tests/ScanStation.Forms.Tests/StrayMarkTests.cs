using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Script;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

/// <summary>Only the writer's answer is ink. A spoilt cell is compared with a clean scan of it.</summary>
public sealed class StrayMarkTests : IDisposable
{
    private static readonly PromptSet Prompts = new([["المستضعفين", "صخر", "غزال", "محراث", "بيت", "نعم."]], [], []);

    private readonly TestForms forms = new(Prompts);
    private readonly SyntheticWriter writer;

    public StrayMarkTests() => writer = forms.Writer(seed: 3);

    private MmBox Box => forms.FirstPage.Cells[1].Box;

    public void Dispose() => forms.Dispose();

    [Fact]
    public void A_false_start_is_left_out() =>
        AssertUnchangedBy(TestForms.Scribble(new MmBox(Box.Right - 8, Box.Y + 7, 5, 3.6), writer.Pen));

    [Fact]
    public void A_cancelled_word_with_nothing_beside_it_is_flagged()
    {
        writer.Writes["L02"] = "";

        var cell = Read(TestForms.Scribble(MmBox.Around(Box.Centre, 10, 4), writer.Pen))[1];

        Assert.Equal(DoubtKind.Scribbled, cell.Doubt);
    }

    [Fact]
    public void A_tick_in_another_pen_is_left_out()
    {
        var (point, red) = (new MmPoint(Box.X + 3, Box.Y + 8), new SKColor(215, 40, 50));

        AssertUnchangedBy(TestForms.Stroke(point - new MmPoint(1.2, 2), point, red)
            + TestForms.Stroke(point, point + new MmPoint(3, -4), red));
    }

    [Fact]
    public void A_cell_that_loses_much_of_its_ink_is_flagged()
    {
        var (start, green) = (new MmPoint(Box.X + 5, Box.Y + 5.5), new SKColor(20, 130, 40));
        var strokes = Enumerable.Range(0, 3).Select(i => start + new MmPoint(0, 2 * i))
            .Select(from => TestForms.Stroke(from, from + new MmPoint(8, 1), green));

        var cell = Read(strokes.Aggregate((all, one) => all + one))[1];

        Assert.Equal(DoubtKind.InkRemoved, cell.Flaw);
    }

    [Theory]
    [InlineData(255, 240, 90)]
    [InlineData(255, 170, 210)]
    public void A_marker_over_the_word_is_left_out(byte red, byte green, byte blue) =>
        AssertUnchangedBy(Tint(MmBox.Around(Box.Centre, 28, 5), new SKColor(red, green, blue), blurMm: 0.1f));

    [Fact]
    public void Correction_tape_is_left_out()
    {
        var tape = new MmBox(Box.Right - 11, Box.Y + 5, 9, 5);
        var edge = TestForms.Cover(tape.Inflate(0.15), new SKColor(215, 213, 208));

        AssertUnchangedBy(edge + TestForms.Cover(tape, SKColors.White));
    }

    [Fact]
    public void A_shadow_is_left_out() =>
        AssertUnchangedBy(Tint(new MmBox(0, Box.Y - 20, Box.Centre.X, 90), new SKColor(175, 175, 175), blurMm: 3));

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void A_fold_through_the_word_or_along_its_rule_is_left_out(double belowMiddleMm) =>
        AssertUnchangedBy(TestForms.Fold(Box.Centre + new MmPoint(0, belowMiddleMm), slant: 0.003));

    [Fact]
    public void What_shows_through_from_the_back_is_left_out()
    {
        using var back = forms.Writer(seed: 4).Scan(1);
        var clean = Read(damage: null)[1];

        using var reading = forms.Read(writer.Scan(1).ShowingThrough(back, downPixels: 45));

        AssertSame(clean, reading.Cells[1]);
    }

    [Fact]
    public void A_blank_back_stays_blank_when_its_front_shows_through_but_not_with_a_note_on_it()
    {
        using var front = writer.Scan(1, turnDegrees: 1);
        using var back = Scanner.Paper(front).ShowingThrough(front);
        using var noted = Scanner.Paper(front).Noted(level: 190).ShowingThrough(front);

        Assert.True(forms.Find(back).IsBlank);
        Assert.False(forms.Find(noted).IsBlank);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_stroke_that_runs_far_over_the_rule_stays_with_its_word(int index)
    {
        var cell = forms.FirstPage.Cells[index];
        writer.Writes[cell.Id] = "";
        var (from, to) = (new MmPoint(cell.Box.X + 14, cell.Box.Y + 8), new MmPoint(cell.Box.X - 6, cell.Box.Y + 11));
        var clean = Read(damage: null);

        var cells = Read(TestForms.Stroke(from, to, writer.Pen));

        Assert.Equal(20, cells[index].Strokes.Box.Width / TestForms.PixelsPerMm, tolerance: 0.5);
        Assert.Null(cells[index].Flaw);
        AssertSame(clean[index + 1], cells[index + 1]);
    }

    [Fact]
    public void A_mark_far_from_the_word_is_flagged()
    {
        var place = new MmPoint(Box.Right - 5, Box.Y + 8);

        Assert.Equal(
            DoubtKind.MarkApart, Read(TestForms.Stroke(place, place + new MmPoint(-1, 2.5), writer.Pen))[1].Doubt);
    }

    [Theory]
    [InlineData("غزال", 5, false)]
    [InlineData("غزال", 9, true)]
    [InlineData("صخر", 5, true)]
    public void Only_a_word_of_several_sub_words_may_have_a_wide_gap(string text, double gapMm, bool isApart)
    {
        var letters = new PixelBox(0, 0, 80, 60);
        var alef = new PixelBox(letters.Right + BoxWindow.Pixels(gapMm), 0, 6, 50);

        Assert.Equal(isApart, Overruns.HasMarkApart([letters, alef], forms.FirstPage.Cells[1] with { Text = text }));
    }

    [Fact]
    public void A_full_stop_is_kept_where_the_prompt_has_one()
    {
        writer.Writes["L06"] = "نعم";
        var word = Read(damage: null)[5];
        var (box, scale) = (word.Strokes.Box, TestForms.PixelsPerMm);
        var stop = word.TopLeft + new MmPoint(box.X / scale, box.CentreY / scale);

        var cell = Read(TestForms.Cover(MmBox.Around(stop - new MmPoint(3.5, 0), 0.4, 0.4), writer.Pen))[5];

        Assert.Equal(Components.Of(word.Strokes).Count + 1, Components.Of(cell.Strokes).Count);
    }

    private static Action<SKCanvas> Tint(MmBox box, SKColor colour, float blurMm) => canvas =>
    {
        using var blur = SKMaskFilter.CreateBlur(SKBlurStyle.Normal, blurMm);
        using var paint = new SKPaint { Color = colour, BlendMode = SKBlendMode.Multiply, MaskFilter = blur };
        canvas.DrawRect((float)box.X, (float)box.Y, (float)box.Width, (float)box.Height, paint);
    };

    private static void AssertSame(CutCell clean, CutCell spoilt)
    {
        Assert.Null(spoilt.Flaw);
        Assert.Equal(clean.Strokes.Box.Width, spoilt.Strokes.Box.Width, tolerance: 4.0);
        Assert.Equal(clean.Strokes.Box.Height, spoilt.Strokes.Box.Height, tolerance: 4.0);
        Assert.Equal(1, (double)spoilt.Strokes.Area / clean.Strokes.Area, tolerance: 0.15);
    }

    private void AssertUnchangedBy(Action<SKCanvas> damage) => AssertSame(Read(damage: null)[1], Read(damage)[1]);

    private IReadOnlyList<CutCell> Read(Action<SKCanvas> damage)
    {
        using var reading = forms.Read(writer.Scan(1, turnDegrees: 1, damage: damage));
        return reading.Cells;
    }
}
