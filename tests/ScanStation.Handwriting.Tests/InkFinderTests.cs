using ScanStation.Handwriting.Layout;

namespace ScanStation.Handwriting.Tests;

public sealed class InkFinderTests
{
    [Fact]
    public void Faint_pencil_gives_the_same_ink_as_a_black_pen()
    {
        var pencil = new Pen { Shade = 205 }.Write(300, 140, Pen.Bayt).Paper;

        Assert.Equal(InkFinder.Find(Pen.Cell(Pen.Bayt)).Area, InkFinder.Find(pencil).Area);
    }

    [Fact]
    public void A_faint_word_is_kept_beside_a_dark_one()
    {
        var pen = new Pen().Write(400, 140, Pen.Sullam);
        pen.Shade = 200;

        Assert.Equal(1 + 3, InkFinder.Find(pen.Write(200, 140, Pen.Dar).Paper).Bodies.Count);
    }

    [Fact]
    public void The_grain_of_the_paper_is_no_ink()
    {
        var (paper, random) = (new Pen { Shade = 110 }.Write(300, 140, Pen.Dar).Paper, new Random(1));
        foreach (ref var level in paper.Pixels.AsSpan())
        {
            level = level == 255 ? (byte)(180 + random.Next(25) + random.Next(25) + random.Next(25)) : level;
        }

        Assert.Equal(Pen.Dar.Length, InkFinder.Find(paper).Bodies.Count);
    }

    [Fact]
    public void A_rule_along_the_edge_and_far_dust_are_left_out()
    {
        var pen = new Pen(900, 260).Write(800, 140, Pen.Bayt).Write(899, 256, [0, 0, -899, 0]).Write(60, 60, [0, 0]);

        Assert.Equal(Pen.Bayt.Length, InkFinder.Find(pen.Paper).Bodies.Count);
    }

    [Fact]
    public void A_long_flat_word_at_the_top_of_a_page_is_no_rule()
    {
        int[] seenAndBeh = [0, -10, -6, 0, -120, 0, -126, -16, -132, 0, -260, 0, -268, -16];

        Assert.Single(InkFinder.Find(new Pen(1000, 1000).Write(900, 40, seenAndBeh).Paper).Bodies);
    }

    [Theory]
    [InlineData(380, 0)]
    [InlineData(160, 1)]
    public void A_straight_line_further_in_is_a_rule_only_when_it_spans_the_paper(int length, int linesKept)
    {
        var pen = new Pen().Write(300, 140, Pen.Bayt).Write(400, 180, [0, 0, -length, 0]);

        Assert.Equal(Pen.Bayt.Length + linesKept, InkFinder.Find(pen.Paper).Bodies.Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void The_stroke_width_follows_the_pen(int radius)
    {
        var paper = new Pen { Radius = radius }.Write(300, 140, Pen.Dar).Paper;

        Assert.InRange(InkFinder.Find(paper).StrokeWidth, 2 * radius, 2 * radius + 1.5);
    }
}
