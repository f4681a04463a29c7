namespace ScanStation.Imaging.Tests;

public sealed class DarkRunsTests
{
    [Theory]
    [InlineData(7, 128)]
    [InlineData(64, 250)]
    [InlineData(128, 256)]
    [InlineData(201, 20)]
    [InlineData(201, 253)]
    public void Dark_runs_hold_just_the_pixels_below_the_threshold(int width, int threshold)
    {
        var image = new GreyImage(width, 12);
        new Random(1).NextBytes(image.Pixels);
        var (whole, part) = (Region.Of(image.Bounds), Region.Ellipse(image.Bounds));
        int PartAt(int x, int y) => image[x, y] < threshold ? 0 : -1;

        Assert.Equal(whole.Split(1, PartAt)[0].Runs, Region.DarkerThan(image, threshold).Runs);
        Assert.Equal(part.Split(1, PartAt)[0].Runs, part.DarkerIn(image, threshold).Runs);
    }
}
