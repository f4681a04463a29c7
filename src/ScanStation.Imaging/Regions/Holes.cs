namespace ScanStation.Imaging.Regions;

/// <summary>The paper that a region encloses.</summary>
internal static class Holes
{
    public static List<Region> Of(Region region)
    {
        var frame = region.Box.Inflate(1);
        using var paper = new RunList();
        var next = 0;
        for (var y = frame.Y; y < frame.Bottom; y++)
        {
            var x = frame.X;
            for (; next < region.Runs.Length && region.Runs[next].Y == y; next++)
            {
                paper.Add(new Run(y, x, region.Runs[next].Start));
                x = region.Runs[next].End;
            }

            paper.Add(new Run(y, x, frame.Right));
        }

        // The first part holds the frame's corner, so it is the outside.
        return Components.AfterFirst(paper.Runs, diagonal: false);
    }

    /// <summary>The region with its holes filled, up to a size in pixels.</summary>
    public static Region Fill(Region region, double largestArea = double.MaxValue)
    {
        var holes = Of(region).FindAll(hole => hole.Area <= largestArea);
        return holes.Count == 0 ? region : Region.Union([region, .. holes]);
    }
}
