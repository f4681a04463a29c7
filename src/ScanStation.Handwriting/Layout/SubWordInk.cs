namespace ScanStation.Handwriting.Layout;

/// <summary>A main body with the groups of dots and other secondary bodies that belong to it.</summary>
internal sealed record SubWordInk(Region Body, IReadOnlyList<Region> Secondaries)
{
    public Region Ink => Secondaries.Count == 0 ? Body : Region.Union([Body, .. Secondaries]);

    /// <summary>
    /// Gives each group of secondary bodies, whole, to one of the main bodies, which are in reading order.
    /// </summary>
    /// <remarks>The order of the rules is that of Abandah and Jamour (2010), Section II.A.3.</remarks>
    public static List<SubWordInk> Attach(IReadOnlyList<Region> bodies, IEnumerable<Region> groups)
    {
        var owned = bodies.Select(_ => new List<Region>()).ToList();
        foreach (var group in groups)
        {
            var box = group.Box;
            var owner = NearestInColumn(bodies, (int)box.CentreX, box.CentreY)
                ?? NearestInColumn(bodies, box.X, box.CentreY)
                ?? NearestToTheRight(bodies, box)
                ?? 0;
            owned[owner].Add(group);
        }

        return [.. bodies.Select((body, i) => new SubWordInk(body, owned[i]))];
    }

    /// <summary>
    /// The body above or below a point. Where there are both, the paper takes the upper; the nearer errs less.
    /// </summary>
    private static int? NearestInColumn(IReadOnlyList<Region> bodies, int x, double y)
    {
        int? nearest = null;
        var least = double.MaxValue;
        for (var i = 0; i < bodies.Count; i++)
        {
            if (x < bodies[i].Box.X || x >= bodies[i].Box.Right)
            {
                continue;
            }

            foreach (var run in bodies[i].Runs)
            {
                if (x >= run.Start && x < run.End && Math.Abs(run.Y - y) < least)
                {
                    (nearest, least) = (i, Math.Abs(run.Y - y));
                }
            }
        }

        return nearest;
    }

    private static int? NearestToTheRight(IReadOnlyList<Region> bodies, PixelBox box)
    {
        var toTheRight = Enumerable.Range(0, bodies.Count).Where(i => bodies[i].Box.Right > box.X);
        return toTheRight.OrderBy(i => bodies[i].Box.GapTo(box)).Cast<int?>().FirstOrDefault();
    }
}
