using CsCheck;
using ScanStation.Imaging.Filters;
using ScanStation.Imaging.Warping;

namespace ScanStation.Imaging.Tests;

public class WarpTests
{
    private static readonly Gen<PixelPoint> Points =
        Gen.Select(Gen.Double[-20, 80], Gen.Double[-20, 80], (x, y) => new PixelPoint(x, y));

    [Fact]
    public void Vector_and_scalar_sampling_agree_inside_and_outside_the_scan()
    {
        using var scan = Noise(61, 47);
        Gen.Select(Points.Array[4], Gen.Int[1, 40], Gen.Int[1, 9]).Sample(
            (corners, width, height) =>
            {
                var quad = new Quad(corners[0], corners[1], corners[2], corners[3]);
                AssertAllWidthsAgree(scan, quad, width, height);
            },
            seed: "0N0XIzNsQ0O2");
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, 1.03)]
    [InlineData(-3, 0.91)]
    [InlineData(5, 1.09)]
    [InlineData(-5, 0.5)]
    [InlineData(177, 1)]
    [InlineData(180, 0.97)]
    [InlineData(184, 1.06)]
    [InlineData(183, 1.85)]
    public void They_agree_on_a_page_that_lies_nearly_level(double degrees, double scale)
    {
        using var scan = Noise(300, 120);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        PixelPoint At(int x, int y) => new(150.3 + scale * (x * cos - y * sin), 60.7 + scale * (x * sin + y * cos));
        var quad = new Quad(At(-53, -20), At(53, -20), At(53, 20), At(-53, 20));

        AssertAllWidthsAgree(scan, quad, 106, 40);
    }

    [Fact]
    public void They_agree_on_a_page_of_the_same_size_up_to_the_edges_of_the_scan()
    {
        using var scan = Noise(61, 47);
        Gen.Select(Points, Gen.Bool, Gen.Double[0.88, 1.12], Gen.Double[-0.12, 0.12], Gen.Int[1, 50]).Sample(
            (corner, isUpright, across, slope, width) =>
            {
                var side = new PixelPoint(across, slope) * (isUpright ? width : -width);
                var below = new PixelPoint(0, 3);
                var quad = new Quad(corner, corner + side, corner + side + below, corner + below);
                AssertAllWidthsAgree(scan, quad, width, height: 3);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 5_000);
    }

    [Fact]
    public void An_upright_quad_on_pixel_edges_is_a_plain_crop()
    {
        using var scan = Noise(61, 47);
        using var crop = scan.Crop(new PixelBox(5, 7, 30, 20));

        using var sampled = Warp.Sample(scan, new Quad(new(5, 7), new(35, 7), new(35, 27), new(5, 27)), 30, 20);

        Assert.Equal(crop.Pixels.ToArray(), sampled.Pixels.ToArray());
    }

    [Fact]
    public void Vector_and_scalar_code_find_the_same_darkest_channel()
    {
        using var scan = Noise(61, 47);
        ushort[] gains = [1_100, 1_500, 4_000];
        var (vector, scalar) = (new GreyImage(61, 47), new GreyImage(61, 47));

        DarkestChannel.Of(scan, gains, vector);
        DarkestChannel.Of(scan, gains, scalar, useVectors: false);

        Assert.Equal(scalar.Pixels, vector.Pixels);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(10)]
    public void A_reduced_pixel_is_the_mean_of_its_block(int factor)
    {
        using var scan = Noise(361, 47);

        var reduced = Reduction.ToGrey(scan, factor);

        Assert.Equal(new PixelBox(0, 0, 361 / factor, 47 / factor), reduced.Bounds);
        Assert.All(reduced.Pixels, (level, i) =>
        {
            var (y, x) = Math.DivRem(i, reduced.Width);
            using var block = scan.Crop(new PixelBox(x * factor, y * factor, factor, factor));
            Assert.Equal(block.Pixels.ToArray().Average(value => value), level, tolerance: 0.501);
        });
    }

    [Fact]
    public void Removing_thin_lines_keeps_a_block_that_they_touch()
    {
        var block = GreyImage.Blank(40, 30);
        Region.DarkerThan(new GreyImage(9, 9), 1).Offset(5, 5).Paint(block, 0);
        var withLine = block.Crop(block.Bounds);
        withLine.Row(13)[5..].Clear();

        Assert.Equal(block.Pixels, GreyMorphology.WithoutThinLines(withLine, radius: 2).Pixels);
    }

    [Theory]
    [InlineData(5, 3)]
    [InlineData(32, 1)]
    [InlineData(75, 2)]
    public void Morphology_finds_the_darkest_and_the_lightest_of_each_window(int width, int radius)
    {
        var image = new GreyImage(width, 9);
        new Random(1).NextBytes(image.Pixels);
        var windows = Enumerable.Range(0, image.Pixels.Length)
            .Select(i => new PixelBox(i % width, i / width, 1, 1).Inflate(radius).Intersect(image.Bounds))
            .Select(box => image.Crop(box).Pixels)
            .ToList();

        Assert.Equal(windows.Select(levels => levels.Min()), GreyMorphology.Darkest(image, radius).Pixels);
        Assert.Equal(windows.Select(levels => levels.Max()), GreyMorphology.Lightest(image, radius).Pixels);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(40)]
    public void A_part_of_an_image_is_encoded_like_its_crop(int width)
    {
        using var scan = Noise(61, 47);
        var box = new PixelBox(61 - width, 30, width, 17);
        using var crop = scan.Crop(box);

        Assert.Equal(Png.Encode(crop), Png.Encode(new ColourPart(scan, box), file => file.ToArray()));
    }

    private static void AssertAllWidthsAgree(ColourImage scan, Quad quad, int width, int height)
    {
        using var scalar = Warp.Sample(scan, quad, width, height, withVectors: false);
        using var usual = Warp.Sample(scan, quad, width, height);
        Assert.Equal(scalar.Pixels.ToArray(), usual.Pixels.ToArray());
    }

    private static ColourImage Noise(int width, int height)
    {
        var image = new ColourImage(width, height);
        new Random(1).NextBytes(image.Pixels);
        return image;
    }
}
