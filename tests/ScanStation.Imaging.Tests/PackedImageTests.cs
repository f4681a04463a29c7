namespace ScanStation.Imaging.Tests;

public sealed class PackedImageTests
{
    [Fact]
    public void It_gives_what_the_plain_image_does_inside_at_the_edge_and_outside()
    {
        var (random, plain) = (new Random(1), new GreyImage(101, 70));
        random.NextBytes(plain.Pixels);
        plain.Fill(new PixelBox(0, 0, 70, 40), GreyImage.White);
        var packed = new PackedImage(plain);

        for (var round = 0; round < 2_000; round++)
        {
            var box = new PixelBox(random.Next(-20, 110), random.Next(-20, 80), random.Next(1, 90), random.Next(1, 50));
            var point = new PixelPoint(random.Next(-20, 1030) / 10.0, random.Next(-20, 720) / 10.0);
            Assert.Equal(plain.Crop(box).Pixels, packed.Crop(box).Pixels);
            Assert.Equal(plain.LevelAt(point, outside: 7), packed.LevelAt(point, outside: 7));
        }
    }

    [Fact]
    public void It_counts_the_pixels_of_a_box_that_differ_from_another_image()
    {
        var (random, pool) = (new Random(1), new PackedImage.Pool());
        var (first, second) = (GreyImage.Blank(101, 70), GreyImage.Blank(101, 70));
        second.Fill(new PixelBox(29, 30, 70, 9), 0);
        var (one, other) = (new PackedImage(first, pool), new PackedImage(second, pool));

        for (var round = 0; round < 2_000; round++)
        {
            var box = new PixelBox(random.Next(-20, 110), random.Next(-20, 80), random.Next(1, 90), random.Next(1, 50));
            Assert.Equal(second.Crop(box).Pixels.Count(level => level == 0), one.DifferenceFrom(other, box));
        }
    }
}
