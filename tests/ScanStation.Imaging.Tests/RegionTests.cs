using CsCheck;

namespace ScanStation.Imaging.Tests;

public class RegionTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    private static readonly Gen<GreyImage> Images =
        from width in Gen.Int[1, 40]
        from height in Gen.Int[1, 12]
        from pixels in Gen.OneOfConst<byte>(0, 255).Array[width * height]
        select new GreyImage(width, height, pixels);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Components_agree_with_a_flood_fill(bool diagonal) => Images.Sample(
        image =>
        {
            var areas = Components.Of(Region.DarkerThan(image, 128), diagonal).Select(part => part.Area);
            Assert.Equal(FloodFillAreas(image, diagonal), areas);
        },
        seed: Seed);

    [Fact]
    public void The_union_of_the_components_paints_the_image_again() => Images.Sample(
        image =>
        {
            var painted = GreyImage.Blank(image.Width, image.Height);
            Region.Union(Components.Of(Region.DarkerThan(image, 128))).Paint(painted, 0);
            Assert.Equal(image.Pixels, painted.Pixels);
        },
        seed: Seed);

    [Fact]
    public void Otsu_parts_two_groups_of_levels()
    {
        var image = new GreyImage(6, 1, [30, 40, 50, 200, 210, 220]);

        Assert.InRange(new Histogram(image).OtsuThreshold(), 51, 200);
    }

    private static List<int> FloodFillAreas(GreyImage image, bool diagonal)
    {
        var seen = new HashSet<(int, int)>();
        int Fill(int x, int y)
        {
            if (!image.Bounds.Contains(x, y) || image[x, y] != 0 || !seen.Add((x, y)))
            {
                return 0;
            }

            var area = 1 + Fill(x - 1, y) + Fill(x + 1, y) + Fill(x, y - 1) + Fill(x, y + 1);
            return diagonal
                ? area + Fill(x - 1, y - 1) + Fill(x + 1, y - 1) + Fill(x - 1, y + 1) + Fill(x + 1, y + 1)
                : area;
        }

        return [.. Enumerable.Range(0, image.Pixels.Length)
            .Select(i => Fill(i % image.Width, i / image.Width))
            .Where(area => area > 0)];
    }

    [Fact]
    public void A_hull_spans_the_hollows_of_a_region()
    {
        var cup = Region.Union([Region.Of(new(0, 0, 2, 9)), Region.Of(new(0, 9, 8, 1)), Region.Of(new(7, 0, 1, 9))]);
        var foot = Region.Union([Region.Of(new(0, 0, 2, 9)), Region.Of(new(0, 9, 8, 1))]);

        Assert.Equal(8 * 10, ConvexHull.AreaOf(cup));
        Assert.Equal(8 * 10 - 6 * 9 / 2, ConvexHull.AreaOf(foot));
    }
}
