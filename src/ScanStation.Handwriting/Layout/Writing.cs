namespace ScanStation.Handwriting.Layout;

/// <summary>Some handwriting as its connected bodies of ink: a sample, or one line of it.</summary>
/// <param name="StrokeWidth">The pen's width in pixels, which most thresholds scale with.</param>
/// <param name="Slope">Rows down for each column to the right; 0 for anything but a paragraph's line.</param>
internal sealed record Writing(IReadOnlyList<Region> Bodies, double StrokeWidth, double Slope = 0)
{
    /// <summary>A body smaller than this share of a square of one stroke width is dust, not a dot.</summary>
    private const double DustShare = 0.2;

    /// <summary>
    /// A level run meets strokes at all angles, so the short runs are those that show the pen's width.
    /// </summary>
    private const double ShortRunShare = 0.6;

    // Several times what a full page of small writing has. Past them, the work would take minutes and find nothing.
    private const int MostBodies = 5_000;
    private const int MostRunsInBody = 25_000;
    private const int WidestStroke = 200;

    /// <summary>Null for anything but a paragraph's line.</summary>
    public TextLineCourse? Course { get; init; }

    public bool IsNoise => Bodies.Count > MostBodies
        || StrokeWidth > WidestStroke
        || Bodies.Any(body => body.Runs.Length > MostRunsInBody);

    public int Area => Bodies.Sum(body => body.Area);

    public PixelBox Box => Bodies.Select(body => body.Box).Aggregate((all, box) => all.Union(box));

    public static Writing Of(Region ink) => Of(Components.Of(ink));

    public static Writing Of(List<Region> bodies)
    {
        var strokeWidth = MeasureStrokeWidth(bodies);
        var smallestArea = DustShare * strokeWidth * strokeWidth;
        var kept = bodies.FindAll(body => body.Area >= smallestArea);
        return new Writing(kept.Count > 0 ? kept : bodies, strokeWidth);
    }

    /// <summary>The height of a typical sub-word: half of the ink is in bodies no taller than this.</summary>
    public int BodyHeight()
    {
        var remaining = Area / 2;
        foreach (var body in Bodies.OrderBy(body => body.Box.Height))
        {
            remaining -= body.Area;
            if (remaining <= 0)
            {
                return body.Box.Height;
            }
        }

        return 0;
    }

    private static double MeasureStrokeWidth(List<Region> bodies)
    {
        var ofLength = new int[bodies.Select(body => body.Box.Width).DefaultIfEmpty().Max() + 1];
        double area = 0, outline = 0, runs = 0;
        foreach (var body in bodies)
        {
            area += body.Area;
            outline += 2 * Math.Max(body.Box.Width, body.Box.Height);
            runs += body.Runs.Length;
            foreach (var run in body.Runs)
            {
                ofLength[run.Length]++;
            }
        }

        if (runs == 0)
        {
            return 1;
        }

        var (shortRuns, taken, sum) = (Math.Ceiling(ShortRunShare * runs), 0.0, 0.0);
        for (var length = 0; taken < shortRuns; length++)
        {
            var count = Math.Min(ofLength[length], shortRuns - taken);
            (taken, sum) = (taken + count, sum + count * length);
        }

        // A lone level stroke has only long runs, but it cannot be wider than its area allows.
        return Math.Max(1, Math.Min(sum / shortRuns, 2 * area / outline));
    }
}
