using ScanStation.Recognition.Features;

namespace ScanStation.Recognition.Tests;

public class WindowFeaturesTests
{
    private const int Ink = 0;
    private const int Strokes = 1;
    private const int InkDerivative = 9;

    [Fact]
    public void Windows_step_four_pixels_at_a_height_of_96_whatever_the_size_of_the_image()
    {
        var small = WindowFeatures.Of(StemThenTail(scale: 1));
        var large = WindowFeatures.Of(StemThenTail(scale: 3));

        Assert.Equal((200 - 4) / 4, small.Length);
        Assert.Equal(small.Length, large.Length);
        Assert.All(small, frame => Assert.Equal(18, frame.Length));
        Assert.All(small.Zip(large), pair => Assert.Equal(pair.First, pair.Second, (a, b) => Math.Abs(a - b) < 0.05));
    }

    [Fact]
    public void Frames_run_from_right_to_left_and_end_in_their_derivatives()
    {
        var frames = WindowFeatures.Of(StemThenTail(scale: 1));

        Assert.True(frames[0][Ink] > 2 * frames[^1][Ink]);
        Assert.True(frames[1][InkDerivative] < 0);
        Assert.Equal(0, frames[^1][InkDerivative]);
        Assert.Equal(1, frames[^1][Strokes]);
    }

    [Fact]
    public void The_width_of_a_gap_does_not_matter()
    {
        static float[][] Stems(int gap) => WindowFeatures.Of(Draw(1, new(10, 10, 4, 96), new(14 + gap, 10, 4, 96)));

        Assert.Equal(Stems(gap: 20), Stems(gap: 150));
    }

    [Fact]
    public void Blank_paper_has_no_frames_and_a_dot_has_some()
    {
        Assert.Empty(WindowFeatures.Of(Draw(1)));
        Assert.InRange(WindowFeatures.Of(Draw(1, new PixelBox(50, 50, 2, 2))).Length, 1, 8);
    }

    private static GreyImage StemThenTail(int scale) => Draw(scale, new(206, 10, 4, 96), new(10, 102, 200, 4));

    private static GreyImage Draw(int scale, params PixelBox[] boxes)
    {
        var image = GreyImage.Blank(220 * scale, 120 * scale);
        foreach (var box in boxes)
        {
            for (var y = box.Y * scale; y < box.Bottom * scale; y++)
            {
                image.Row(y).Slice(box.X * scale, box.Width * scale).Clear();
            }
        }

        return image;
    }
}
