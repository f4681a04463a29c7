using CsCheck;

namespace ScanStation.Imaging.Tests;

public sealed class ThinningTests
{
    private static readonly Gen<Region> Blots =
        Gen.Select(Gen.Int[0, 30], Gen.Int[0, 30], Gen.Int[1, 14], Gen.Int[1, 14], Rectangle).Array[1, 8]
            .Select(Region.Union);

    [Fact]
    public void A_bar_thins_to_its_middle_row()
    {
        var skeleton = SkeletonOf(Rectangle(10, 10, 40, 7));

        Assert.Equal(13, Assert.Single(skeleton.Runs).Y);
        Assert.InRange(skeleton.Area, 32, 40);
    }

    [Fact]
    public void Thinning_keeps_every_part_and_every_hole() => Blots.Sample(blot =>
    {
        var skeleton = SkeletonOf(blot);
        Assert.Equal(Components.Of(blot).Count, Components.Of(skeleton).Count);
        Assert.Equal(Holes.Of(blot).Count, Holes.Of(skeleton).Count);
        Assert.Equal(blot.Area, Region.Union([blot, skeleton]).Area);
    });

    [Fact]
    public void Thinning_by_words_agrees_with_thinning_pixel_by_pixel() =>
        Gen.Select(Gen.Int[0, 150], Gen.Int[0, 30], Gen.Int[1, 70], Gen.Int[1, 14], Rectangle).Array[1, 8]
            .Select(Region.Union)
            .Sample(blot => Assert.Equal(ThinnedSlowly(blot).Runs, SkeletonOf(blot).Runs), iter: 40);

    [Fact]
    public void Only_holes_up_to_a_size_are_filled()
    {
        var holed = Rectangle(0, 0, 20, 10)
            .Split(1, (x, y) => (x, y) is (2, 2) || new PixelBox(10, 3, 5, 4).Contains(x, y) ? -1 : 0)[0];

        Assert.Equal([1, 20], Holes.Of(holed).Select(hole => hole.Area));
        Assert.Equal(180, Holes.Fill(holed, largestArea: 5).Area);
        Assert.Equal(200, Holes.Fill(holed).Area);
    }

    [Fact]
    public void Splitting_gives_each_pixel_to_its_part() => Blots.Sample(blot =>
    {
        var parts = blot.Split(3, (x, _) => x < 20 ? 0 : 2);
        Assert.Equal(blot.Clip(new PixelBox(0, 0, 20, 50)).Runs, parts[0].Runs);
        Assert.Equal(0, parts[1].Area);
        Assert.Equal(blot.Clip(new PixelBox(20, 0, 50, 50)).Runs, parts[2].Runs);
    });

    private static Region ThinnedSlowly(Region region)
    {
        for (var before = 0; before != region.Area;)
        {
            before = region.Area;
            foreach (var isFirstPass in new[] { true, false })
            {
                var whole = region;
                region = whole.Split(1, (x, y) => MayGo(whole, x, y, isFirstPass) ? -1 : 0)[0];
            }
        }

        return region;
    }

    /// <summary>Guo and Hall's three conditions. Neighbours count clockwise from the one above.</summary>
    private static bool MayGo(Region region, int x, int y, bool isFirstPass)
    {
        (int X, int Y)[] around = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];
        bool Has(int neighbour) => region.Contains(x + around[neighbour % 8].X, y + around[neighbour % 8].Y);
        int[] sides = [0, 2, 4, 6];
        var branches = sides.Count(side => !Has(side) && (Has(side + 1) || Has(side + 2)));
        var pairsBefore = sides.Count(side => Has(side) || Has(side + 7));
        var pairsAfter = sides.Count(side => Has(side) || Has(side + 1));
        var facing = isFirstPass ? 6 : 2;
        var isShielded = Has(facing) && (Has(facing + 6) || Has(facing + 7) || !Has(facing + 1));
        return branches == 1 && Math.Min(pairsBefore, pairsAfter) is 2 or 3 && !isShielded;
    }

    private static Region Rectangle(int x, int y, int width, int height) =>
        new([.. Enumerable.Range(y, height).Select(row => new Run(row, x, x + width))]);

    private static Region SkeletonOf(Region region)
    {
        var thinning = new Thinning(region);
        return Region.Union(
            thinning.Skeleton.Select(thinning.PlaceOf).Select(place => Rectangle(place.X, place.Y, 1, 1)));
    }
}
