namespace ScanStation.Imaging;

/// <summary>The outline that a rubber band takes round a region.</summary>
internal static class ConvexHull
{
    public static double AreaOf(Region region)
    {
        var rows = region.Runs.GroupBy(run => run.Y).ToList();
        IEnumerable<PixelPoint> Edge(Func<IGrouping<int, Run>, int> place) =>
            rows.SelectMany(row => new PixelPoint[] { new(place(row), row.Key), new(place(row), row.Key + 1) });

        // The left side is mirrored, so that it too bulges to the right.
        return AreaUnder(Edge(row => row.Max(run => run.End))) + AreaUnder(Edge(row => -row.Min(run => run.Start)));
    }

    /// <summary>Between the first column and the convex side of points that come from top to bottom.</summary>
    private static double AreaUnder(IEnumerable<PixelPoint> points)
    {
        var side = new List<PixelPoint>();
        foreach (var point in points.GroupBy(point => point.Y, (_, level) => level.MaxBy(point => point.X)))
        {
            while (side is [.., var before, var last] && (last - before).Cross(point - last) <= 0)
            {
                side.RemoveAt(side.Count - 1);
            }

            side.Add(point);
        }

        return side.Zip(side.Skip(1), (from, to) => (from.X + to.X) / 2 * (to.Y - from.Y)).Sum();
    }
}
