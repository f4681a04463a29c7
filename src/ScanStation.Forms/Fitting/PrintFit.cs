using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Fitting;

/// <summary>A guess that a place of a page lies at a point of a scan's ink map, with this turn and size.</summary>
internal sealed record Seed(MmPoint Place, PageTurn Turn, PageTransform Flat)
{
    public PixelPoint Point => Flat.ToScan(Place);
}

/// <summary>
/// One way to lay a page on a scan. It grows outwards from a seed: each landmark is expected where the perspective so
/// far puts it, moved as its nearest found neighbours have moved. So the fit follows a curl.
/// </summary>
internal sealed class PrintFit
{
    /// <summary>A fit places a rule to within this distance. Whatever lies farther off is not that rule.</summary>
    public const double ErrorMm = 1.5;

    /// <summary>A landmark may lie this many pixels from where it is expected.</summary>
    private const double Slack = 3;
    private const double MostSlack = 14;

    /// <summary>And farther by a share of the way from those found, the more while they are few.</summary>
    private const double SlackShare = 0.06;
    private const double EarlySlackShare = 0.2;
    private const int FewLandmarks = 5;

    private const int MostOutliers = 4;

    private const double PlainLikeness = 0.8;
    private const double CurlShare = 0.12;

    /// <summary>How much a slanted camera, or an app that squares its photos, may stretch a page.</summary>
    public const double MostStretch = 1.35;

    private readonly InkMap scan;
    private readonly List<Sighting> found = [];
    private PageTransform transform;

    private PrintFit(PageLandmarks page, InkMap scan, Seed seed) =>
        (Page, this.scan, Turn, transform) = (page, scan, seed.Turn, seed.Flat);

    public PageLandmarks Page { get; }

    public PageTurn Turn { get; }

    public int Found => found.Count;

    /// <summary>The landmarks that should be in view and are not there.</summary>
    public int Missed { get; private set; }

    public int Score => Found - Missed;

    public double ShareFound => (double)Found / Math.Max(Found + Missed, Page.Corners.Count / 2.0);

    /// <summary>As the score, but a landmark counts the more the better it fits.</summary>
    public double Weight { get; private set; }

    /// <summary>Handwriting finds its like by chance, but only loosely, and not hundreds of times.</summary>
    public bool IsGood =>
        Page.MayDiffer ? ShareFound >= 0.3 && Weight >= Math.Min(0.85 * Found, 150) : ShareFound >= 0.7;

    /// <summary>
    /// A grid of another size meets many of its landmarks too, but loosely, or with the rest out of view.
    /// </summary>
    public bool ShowsSize => IsGood && (Page.MayDiffer || Weight >= 0.6 * Page.Corners.Count);

    /// <summary>Null if the page does not lie that way.</summary>
    public static PrintFit? Grow(PageLandmarks page, InkMap scan, Seed seed)
    {
        var fit = new PrintFit(page, scan, seed);
        return fit.GrowFrom(seed) ? fit : null;
    }

    /// <summary>Whether the seed would only grow into this fit again.</summary>
    public bool Agrees(Seed seed) =>
        seed.Turn == Turn && HasSizeOf(seed) && (Expect(seed.Place).Point - seed.Point).Length() < 1.5 * Slack;

    public bool HasSizeOf(Seed seed) =>
        seed.Flat.PixelsPerSquareMm / transform.Around(seed.Place).PixelsPerSquareMm is > 0.7 and < 1.4;

    /// <summary>A seed in the middle of what was found, for the page moved by a step.</summary>
    public Seed Shifted(MmPoint step)
    {
        var centre = CentreOf(found.ConvertAll(seen => seen.Landmark));
        var middle = found.MinBy(seen => (seen.Place - centre).Length()).Place;
        var nearest = Page.Corners.MinBy(corner => (corner.Place - (middle + step)).Length())!.Place;
        var (flat, place) =
            (transform.Around(middle), (nearest - (middle + step)).Length() < 2 * ErrorMm ? nearest : middle + step);
        return new Seed(place, Turn, flat with { Origin = flat.Origin + Expect(middle).Point - flat.ToScan(place) });
    }

    /// <summary>A seed for the page upside down on what was found, as a grid fits too.</summary>
    public Seed TurnedOver()
    {
        // A few landmarks of a title or a corner mark must not move the middle of the grid.
        double MiddleOf(Func<Sighting, double> coordinate)
        {
            var sorted = found.Select(coordinate).Order().ToList();
            var outliers = Math.Min(MostOutliers, Found / 10);
            return (sorted[outliers] + sorted[^(outliers + 1)]) / 2;
        }

        var centre = new MmPoint(MiddleOf(seen => seen.Place.X), MiddleOf(seen => seen.Place.Y));
        MmPoint Opposite(MmPoint place) => centre + (centre - place);

        // It must start at a corner of the grid, which has a twin opposite, and not at a prompt.
        double GapToTwin(MmPoint own) => found.Min(seen => (seen.Place - Opposite(own)).Length());
        var place = found.Select(seen => seen.Place).OrderBy(own => (own - centre).Length())
            .Take(FewLandmarks)
            .MinBy(GapToTwin);
        var flat = transform.Around(Opposite(place));
        var (across, down) = (flat.Across * -1, flat.Down * -1);
        var origin = Expect(Opposite(place)).Point - across * place.X - down * place.Y;
        return new Seed(place, new PageTurn(Turn.Right * -1, Turn.Down * -1), new PageTransform(origin, across, down));
    }

    /// <summary>
    /// The steps that may improve it: a column, a row, and as many as have fallen off the scan's grid.
    /// </summary>
    public IEnumerable<MmPoint> Steps()
    {
        static double WholeSteps(double mm, double period) => period > 0 ? period * Math.Round(mm / period) : 0;
        var (column, row) = (Page.Repeats[0], Page.Repeats[1]);
        var (x, y) = CentreOf(Page.Corners) - CentreOf(found.ConvertAll(seen => seen.Landmark));
        MmPoint[] steps = [new(WholeSteps(2 * x, column.X), WholeSteps(2 * y, row.Y)), column, row, new(-column.X, 0),
            new(0, -row.Y)];
        return steps.Where(step => step.Length() > 0).Distinct();
    }

    /// <summary>Grows it again, for other landmarks in the same frame.</summary>
    public PrintFit? Onto(PageLandmarks page) => Grow(page, scan, Shifted(default));

    /// <summary>How many corners the scan has on the page, and outside these areas.</summary>
    public int CornersOutside(IReadOnlyList<MmBox> areas) => scan.Corners.Select(transform.ToPaper)
        .Count(place => Page.Paper.Contains(place) && !areas.Any(area => area.Contains(place)));

    /// <summary>
    /// Looks for every landmark again, the lines too, and keeps those that moved like their neighbours.
    /// </summary>
    public Placement ToPlacement()
    {
        // A curled corner leaves its neighbours fast, so one that is plain to see is believed farther off.
        Sighting? Sight(Landmark corner) => Find(corner, SlackShare) is { } near && IsSound(near, SlackShare / 2) ? near
            : Find(corner, EarlySlackShare) is { Likeness: >= PlainLikeness } far && IsSound(far, CurlShare) ? far
            : null;

        var corners = Page.Corners.Select(Sight).OfType<Sighting>().ToList();
        var flat = corners.Count < Found / 2 + 3
            ? transform
            : PerspectiveFit.Through(corners.ConvertAll(seen => (seen.Place, seen.Point)));
        var offsets =
            from seen in corners.Concat(Page.Lines.Select(line => Find(line, SlackShare)).OfType<Sighting>())
            from offset in Bend.OffsetsOf(seen.Place, flat.ToPaper(seen.Point) - seen.Place)
            where offset.IsLevel ? !seen.Landmark.IsUprightLine : !seen.Landmark.IsLevelLine
            select offset;
        return new Placement(scan.ToScan(flat), new Bend([.. offsets])) { ShareFound = ShareFound };
    }

    private static MmPoint CentreOf(List<Landmark> landmarks) =>
        new(landmarks.Average(landmark => landmark.Place.X), landmarks.Average(landmark => landmark.Place.Y));

    private bool GrowFrom(Seed seed)
    {
        // The seed's own corners hold the fit until enough landmarks can.
        var perspective = new PerspectiveFit(seed.Place, seed.Point);
        var square = MmBox.Around(seed.Place, Landmark.Side * Page.MmPerPixel, Landmark.Side * Page.MmPerPixel);
        Array.ForEach(square.Corners, corner => perspective.Add(corner, seed.Flat.ToScan(corner)));

        var fitted = 0;
        foreach (var landmark in Page.Corners.OrderBy(corner => (corner.Place - seed.Place).Length()))
        {
            if (Find(landmark, Found < FewLandmarks ? EarlySlackShare : SlackShare) is { } seen)
            {
                found.Add(seen);
                perspective.Add(seen.Place, seen.Point);
                Weight += 2 * seen.Likeness - 0.8;
                (transform, fitted) = Found >= 1.2 * fitted ? (perspective.Solve(), Found) : (transform, fitted);
            }
            else if (scan.Shows(transform.ToScan(landmark.Place)))
            {
                Missed++;
                Weight -= Page.MayDiffer ? 0 : 0.4;
            }

            if (IsHopeless())
            {
                return false;
            }
        }

        transform = perspective.Solve();
        return Found >= 4 && (Page.MayDiffer || Weight > 0.1 * Page.Corners.Count) && IsPlausible();
    }

    private bool IsHopeless() => Page.MayDiffer
        ? Missed > 12 && Weight < 2.5
        : Weight < 0.1 * (Found + Missed) + 0.2 * Math.Min(Found + Missed, 60) - 4;

    private Sighting? Find(Landmark landmark, double slackShare)
    {
        var (expected, awayMm) = Expect(landmark.Place);
        var reach = Math.Min(MostSlack, (Found == 0 ? 2 * Slack : Slack) + slackShare * awayMm / Page.MmPerPixel);
        return scan.Shows(expected)
            ? landmark.Find(scan.Image, expected, transform.Around(landmark.Place), reach)
            : null;
    }

    private bool IsSound(Sighting seen, double slackShare)
    {
        var (expected, awayMm) = Expect(seen.Place);
        return (seen.Point - expected).Length() <= 1 + slackShare * awayMm / Page.MmPerPixel;
    }

    /// <returns>Also how far away the neighbours are that tell it.</returns>
    private (PixelPoint Point, double AwayMm) Expect(MmPoint place)
    {
        var near = Array.ConvertAll(Nearest.To(place, FewLandmarks, found, seen => seen.Place), i => found[i]);
        if (near.Length == 0)
        {
            return (transform.ToScan(place), 0);
        }

        var shifts = Array.ConvertAll(near, seen => seen.Point - transform.ToScan(seen.Place));
        double Median(Converter<PixelPoint, double> part)
        {
            var parts = Array.ConvertAll(shifts, part);
            Array.Sort(parts);
            return parts[parts.Length / 2];
        }

        var shift = new PixelPoint(Median(point => point.X), Median(point => point.Y));
        return (transform.ToScan(place) + shift, (near[near.Length / 2].Place - place).Length());
    }

    /// <summary>Whether a sheet of paper can look like this.</summary>
    private bool IsPlausible()
    {
        const double mostShear = 0.35;
        const double steepestView = 2;
        var flat = transform.Around(Page.Paper.Centre);
        var (across, down) = (flat.Across.Length(), flat.Down.Length());
        var depths = Array.ConvertAll(Page.Paper.Corners, transform.DepthAt);
        return Math.Max(across / down, down / across) <= MostStretch
            && Math.Abs(flat.Across.Dot(flat.Down)) <= mostShear * across * down
            && flat.Across.Dot(Turn.Right) > across / 2 && flat.Down.Dot(Turn.Down) > down / 2
            && across * Page.MmPerPixel is > 0.35 and < 1.7
            && depths.Max() < steepestView * depths.Min();
    }
}
