namespace ScanStation.Imaging.Regions;

/// <summary>The outline that a rubber band takes round a region.</summary>
internal static class ConvexHull
{
    public static double AreaOf(Region region)
    {
        // The left side is mirrored, so that it too bulges to the right.
        var (right, left) = (new List<PixelPoint>(), new List<PixelPoint>());
        var runs = region.Runs;
        for (var (first, last) = (0, 0); last < runs.Length; last++)
        {
            if (last + 1 == runs.Length || runs[last + 1].Y != runs[last].Y)
            {
                AddRow(right, runs[last].End, runs[last].Y);
                AddRow(left, -runs[first].Start, runs[first].Y);
                first = last + 1;
            }
        }

        return AreaUnder(right) + AreaUnder(left);
    }

    /// <summary>Keeps a side convex as it grows downwards by the two corners of a row's outermost pixel.</summary>
    private static void AddRow(List<PixelPoint> side, int x, int y)
    {
        if (side.Count == 0 || side[^1].Y < y || side[^1].X < x)
        {
            Add(side, new PixelPoint(x, y));
        }

        Add(side, new PixelPoint(x, y + 1));
    }

    private static void Add(List<PixelPoint> side, PixelPoint point)
    {
        while (side is [.., var before, var last] && (last - before).Cross(point - last) <= 0)
        {
            side.RemoveAt(side.Count - 1);
        }

        side.Add(point);
    }

    /// <summary>Between the first column and a side.</summary>
    private static double AreaUnder(List<PixelPoint> side)
    {
        var area = 0.0;
        for (var i = 1; i < side.Count; i++)
        {
            area += (side[i - 1].X + side[i].X) / 2 * (side[i].Y - side[i - 1].Y);
        }

        return area;
    }
}
