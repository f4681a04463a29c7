using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Forms.Stacking;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

/// <summary>A flat scan of an unknown page must get no perspective, or all its handwriting would be bent.</summary>
public sealed class PageFrameTests
{
    [Theory]
    [InlineData(36)]
    [InlineData(15)]
    public void The_slanting_edge_of_a_fold_does_not_outweigh_the_short_sides_of_boxes(double acrossMm)
    {
        var fold = TestForms.Stroke(new(208 - acrossMm, 0), new(208, 110), SKColors.DimGray, 0.4f);

        AssertFlat(new LabForm { TopLeft = new(6, 120), Rows = 2, More = fold });
    }

    [Fact]
    public void One_slanting_line_under_a_level_frame_shows_no_perspective()
    {
        var line = TestForms.Stroke(new(110, 101), new(190, 97), SKColors.Black, 0.4f);
        var frame = new LabForm { TopLeft = new(20, 30), Rows = 1 };

        AssertFlat(frame with { More = line });
    }

    [Fact]
    public void Wavering_lines_that_run_only_one_way_show_no_perspective()
    {
        var random = new Random(1);
        var dashes = from row in Enumerable.Range(0, 12)
                     from step in Enumerable.Range(0, 50)
                     let start = new MmPoint(30 + 3 * step, 40 + 16 * row + random.NextDouble() * row / 25)
                     select TestForms.Stroke(start, start + new MmPoint(3, 0), SKColors.Black, 0.5f);

        AssertFlat(new LabForm { Rows = 0, More = dashes.Aggregate((all, dash) => all + dash) });
    }

    private static void AssertFlat(LabForm form)
    {
        using var typesetter = new Typesetter();
        using var scan = new Scan(form.Sheet(typesetter, writer: 0));

        var frame = PageFrame.Of(scan, skew: 0);

        var corners = frame.Placement.Of(frame.Paper).Corners();
        Assert.Equal(1, (corners[0] - corners[1]).Length() / (corners[2] - corners[3]).Length(), tolerance: 0.02);
    }
}
