namespace ScanStation.Handwriting.Layout;

/// <summary>Tells what is left of a ruled line or a frame from handwriting.</summary>
internal static class RuledLines
{
    /// <summary>A rule is this many times as long as it is thick.</summary>
    private const int Elongation = 25;

    private const double EdgeShare = 0.06;

    /// <summary>Further in than the edge, only a line across this share of the image is a rule.</summary>
    private const double LeastSpan = 0.6;

    /// <summary>Where a crop grazes a rule, it leaves short slivers of this many rows on the very edge.</summary>
    private const int ThickestSliver = 3;

    /// <summary>A rule has this share of its ink on a straight line. A long, flat word has less.</summary>
    private const double StraightShare = 0.9;

    public static bool IsOne(Region body, GreyImage image)
    {
        var box = body.Box;
        var margin = EdgeShare * Math.Min(image.Width, image.Height);
        var isSliver = box.Height <= ThickestSliver && (box.Y == 0 || box.Bottom == image.Height);
        var isNearTopOrBottom = box.Bottom <= margin || box.Y >= image.Height - margin;
        var isLevelRule = isNearTopOrBottom && box.Width >= Elongation * Thickness(body) && IsStraight(body);
        var spansThePaper = box.Width >= Math.Max(LeastSpan * image.Width, Elongation * box.Height);
        var fillsASide = (box.X == 0 || box.Right == image.Width) && box.Height >= image.Height - margin;
        return isSliver || isLevelRule || spansThePaper || (fillsASide && box.Height >= Elongation * box.Width);
    }

    private static double Thickness(Region body) => (double)body.Area / body.Box.Width;

    private static bool IsStraight(Region body)
    {
        var centre = body.Centroid();
        List<(double X, double Y)> pixels =
        [
            .. from run in body.Runs
               from x in Enumerable.Range(run.Start, run.Length)
               select (x - centre.X, run.Y - centre.Y),
        ];
        var slope = pixels.Sum(pixel => pixel.X * pixel.Y) / pixels.Sum(pixel => pixel.X * pixel.X);
        var reach = Thickness(body) / 2 + 1;
        return pixels.Count(pixel => Math.Abs(pixel.Y - slope * pixel.X) <= reach) >= StraightShare * pixels.Count;
    }
}
