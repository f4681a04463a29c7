using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

public sealed class CuttingTests : IDisposable
{
    private static readonly SKColor Blue = new(25, 50, 140);

    private readonly TestForms forms = new();
    private readonly SyntheticWriter writer;

    public CuttingTests()
    {
        writer = forms.Writer();
        writer.Writes["L02"] = "";
    }

    /// <summary>The cell that the writer leaves empty.</summary>
    private MmBox Box => forms.FirstPage.Cells[1].Box;

    public void Dispose() => forms.Dispose();

    [Fact]
    public void Dust_and_a_streak_leave_a_cell_empty()
    {
        var dust = TestForms.Cover(MmBox.Around(Box.Centre + new MmPoint(5, 2), 0.4, 0.4), SKColors.DimGray);
        var scan = writer.Scan(1, turnDegrees: 0.5, damage: dust)
            .Streaked((int)(Box.Centre.X * TestForms.PixelsPerMm), 0.6);

        using var reading = forms.Read(scan);

        Assert.Equal(["L02"], reading.Cells.Where(cell => cell.IsEmpty).Select(cell => cell.Cell.Id));
        Assert.Contains(reading.Notes, note => $"{note}".Contains("streak"));
    }

    [Fact]
    public void Straight_rules_are_not_taken_for_streaks()
    {
        using var reading = forms.Read(writer.Scan(1));

        Assert.Empty(reading.Notes);
    }

    [Theory]
    [InlineData(185, 185, 185)]
    [InlineData(250, 70, 70)]
    public void Faint_pencil_and_red_ink_count_as_ink(byte red, byte green, byte blue)
    {
        var stroke = TestForms.Stroke(Box.Centre, Box.Centre + new MmPoint(8, 3), new SKColor(red, green, blue));

        using var reading = forms.Read(writer.Scan(1, turnDegrees: 2, damage: stroke));

        Assert.Equal(8, reading.Cells[1].Strokes.Box.Width / TestForms.PixelsPerMm, tolerance: 0.5);
        Assert.InRange(reading.Cells[1].Strokes.DarkestIn(reading.Cells[1].Ink.Draw().Image), 0, 40);
    }

    [Fact]
    public void A_stroke_that_crosses_a_rule_stays_whole_with_its_dot_and_without_the_rule()
    {
        var (from, to) = (new MmPoint(Box.X + 5, Box.Bottom - 7), new MmPoint(Box.X + 8, Box.Bottom + 2.5));
        var dot = TestForms.Cover(MmBox.Around(to + new MmPoint(1.2, -1), 0.4, 0.4), Blue);

        using var reading = forms.Read(writer.Scan(1, turnDegrees: -2, damage: TestForms.Stroke(from, to, Blue) + dot));

        var parts = Components.Of(reading.Cells[1].Strokes);
        Assert.Equal(2, parts.Count);
        Assert.Equal(9.5, parts[0].Box.Height / TestForms.PixelsPerMm, tolerance: 0.4);
        Assert.Equal(3.3, parts[0].Box.Width / TestForms.PixelsPerMm, tolerance: 0.4);
    }

    [Fact]
    public void The_tail_of_a_neighbour_is_not_this_cells_writing()
    {
        var tail = TestForms.Stroke(new(Box.Right + 10, Box.Centre.Y), new(Box.Right - 2, Box.Centre.Y + 3), Blue);

        using var reading = forms.Read(writer.Scan(1, damage: tail));

        Assert.True(reading.Cells[1].IsEmpty);
    }

    [Theory]
    [InlineData(22)]
    [InlineData(245)]
    public void A_tear_through_a_cell_is_damage_on_any_backing(byte backing)
    {
        var tear = TestForms.Cover(new MmBox(Box.X - 1.5, Box.Y + 8, 12, 40), new SKColor(backing, backing, backing));

        using var reading = forms.Read(writer.Scan(1, damage: tear));

        Assert.Contains("L02", $"{reading.Damage}");
    }

    [Fact]
    public void One_mark_is_an_answer_none_is_no_answer_and_two_are_a_doubt()
    {
        (writer.Ticks["gender"], writer.Ticks["hand"], writer.Ticks["age"]) = (["female"], [], ["18-25", "over-50"]);
        (writer.Ticks["region"], writer.Ticks["qualification"]) = ([], []);
        var solid = TestForms.Cover(BoxOf("levant").Inflate(0.3), Blue);
        var corners = BoxOf("bachelor").Corners;
        var thickCross = TestForms.Stroke(corners[0], corners[2], Blue, 1.2f)
            + TestForms.Stroke(corners[1], corners[3], Blue, 1.2f);

        using var reading = forms.Read(writer.Scan(1, turnDegrees: 4, damage: solid + thickCross));

        var answers = reading.Answers.ToDictionary(
            answer => answer.Field, answer => (answer.Value, answer.Doubt?.ToMessage().ToString()));
        Assert.Equal(("female", null), answers["gender"]);
        Assert.Equal((null, null), answers["hand"]);
        Assert.Equal((null, "18-25 and over-50 are marked"), answers["age"]);
        Assert.Equal(("levant", null), answers["region"]);
        Assert.Equal(("bachelor", null), answers["qualification"]);
    }

    [Fact]
    public void A_fingerprint_knows_a_sheet_again_and_tells_writers_apart()
    {
        byte[] FingerprintOf(ColourImage scan)
        {
            using var reading = forms.Read(scan);
            return InkFingerprint.Of(reading.Match.Known.Page, reading.Cells);
        }

        var first = FingerprintOf(writer.Scan(1));

        Assert.InRange(InkFingerprint.Likeness(first, FingerprintOf(writer.Scan(1, 183, dpi: 200))), 0.9, 1.001);
        Assert.InRange(InkFingerprint.Likeness(first, FingerprintOf(forms.Writer(seed: 2).Scan(1))), -1, 0.6);
    }

    private MmBox BoxOf(string value) => forms.FirstPage.Choices.First(choice => choice.Value == value).Box;
}
