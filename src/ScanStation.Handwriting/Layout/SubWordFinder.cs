namespace ScanStation.Handwriting.Layout;

/// <summary>Splits a line into sub-words with their dots, after Abandah and Jamour (2010), Section II.A.</summary>
internal static class SubWordFinder
{
    // A body's size is the longer side of its box, and these are shares of the line's typical body height.
    private const double VerySmall = 0.2;
    private const double Small = 0.85;
    private const double FarFromBaseline = 0.14;
    private const double Flat = 0.3;
    private const double GroupGap = 0.24;

    /// <summary>In stroke widths, for a word with no stem or leg, whose bodies are all low.</summary>
    private const double LeastGroupGap = 2;

    /// <summary>A body is large beside another when it has this many times its ink.</summary>
    private const double LargeRatio = 2;

    /// <summary>The dots of one letter differ in area by no more than this; a dash is a little over two dots.</summary>
    private const double SimilarRatio = 3.5;

    private const double UprightRatio = 2.5;

    public static List<SubWordInk> Find(Writing line)
    {
        if (line.Bodies.Count == 0)
        {
            return [];
        }

        var baseline = Baseline.Of(line);
        var height = line.BodyHeight();
        var largest = line.Bodies.MaxBy(body => body.Area);
        var isSecondary = line.Bodies.ToLookup(body => body != largest && IsSecondary(body, line, baseline, height));
        var mainBodies = isSecondary[false].OrderByDescending(body => body.Box.Right).ToList();
        var gap = Math.Max(GroupGap * height, LeastGroupGap * line.StrokeWidth);
        return SubWordInk.Attach(mainBodies, Group(isSecondary[true], gap));
    }

    private static bool IsSecondary(Region body, Writing line, Baseline baseline, int height)
    {
        var box = body.Box;
        var size = Math.Max(box.Width, box.Height);
        if (size < VerySmall * height)
        {
            return true;
        }

        var row = baseline.RowAt(box.CentreX);
        var distance = Math.Max(box.Y - row, row - box.Bottom);
        var isSmall = size < Small * height || (box.Height < Flat * height && size < height);
        if (isSmall && distance > FarFromBaseline * height)
        {
            // A small letter may float too, but then nothing is over or under it.
            return size < 2 * VerySmall * height || line.Bodies.Any(other => SharesColumns(other, body));
        }

        var isUpright = box.Height > UprightRatio * box.Width;
        return isUpright && line.Bodies.Any(other => IsPedestal(other, body, row, line.StrokeWidth));
    }

    private static bool SharesColumns(Region large, Region small) =>
        large.Area > small.Area && large.Box.X < small.Box.Right && large.Box.Right > small.Box.X;

    /// <summary>
    /// Whether a stem stands on a large body, as Tah's does. An Alef over the tail of a Reh does not.
    /// </summary>
    private static bool IsPedestal(Region large, Region stem, double baselineRow, double strokeWidth)
    {
        var foot = stem.Runs[^1];
        if (large.Area < LargeRatio * stem.Area || !SharesColumns(large, stem))
        {
            return false;
        }

        var below = PixelBox.FromEdges(foot.Start, foot.Y, foot.End, (int)(baselineRow + strokeWidth));
        return large.Clip(below).Area > 0;
    }

    /// <summary>Joins secondary bodies that are close together and alike in size.</summary>
    private static IEnumerable<Region> Group(IEnumerable<Region> secondaries, double gap)
    {
        var groups = new List<List<Region>>();
        foreach (var body in secondaries.OrderByDescending(body => body.Box.Right))
        {
            var group = groups.FindLast(group => group.Exists(other => AreOneMark(body, other, gap)));
            if (group is null)
            {
                groups.Add([body]);
            }
            else
            {
                group.Add(body);
            }
        }

        return groups.Select(Region.Union);
    }

    private static bool AreOneMark(Region a, Region b, double gap) =>
        a.Box.GapTo(b.Box) <= gap && Math.Max(a.Area, b.Area) <= SimilarRatio * Math.Min(a.Area, b.Area);
}
