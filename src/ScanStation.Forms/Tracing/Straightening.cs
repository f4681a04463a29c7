using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Tracing;

/// <summary>
/// The perspective that makes the rules of an unknown page level and upright. Flat places are in the pixels of the
/// ruling, from the middle of the rules.
/// </summary>
internal sealed class Straightening
{
    private const double Unit = 1_000;

    /// <summary>In pixels. A shorter piece may be a letter, and a shorter line a stroke or a word.</summary>
    private const int ShortestPiece = 40;
    private const int ShortestLine = 300;

    /// <summary>A line that is left with a steeper slope than this is not the page's.</summary>
    private const double MostSlope = 0.025;

    private const double FlatSlope = 0.006;

    private readonly Ruling ruling;
    private readonly List<(bool IsLevel, PixelPoint[] Points)> lines;
    private readonly PixelPoint middle;
    private readonly PageTransform flatOf = new(default, new PixelPoint(1, 0), new PixelPoint(0, 1));

    public Straightening(Ruling ruling)
    {
        this.ruling = ruling;
        var chains = Chained(ruling.Lines.Where(piece => piece.Length >= ShortestPiece));
        var longs = chains.FindAll(
            line => line.Ridges.Count * RuleTracer.StripWidth >= Math.Max(ShortestLine, 0.4 * line.Length));
        lines = chains.FindAll(line => longs.Contains(line) || RunsBetween(line, longs))
            .ConvertAll(line => (line.IsLevel, line.Ridges.Select(line.PointOf).ToArray()));
        middle = lines.Count > 0 ? CentreOf([.. lines.SelectMany(line => line.Points)]) : default;

        // Where most lines show a flat page, one that slants is no rule in perspective.
        if (lines.Count(line => SlopeOf(line.IsLevel, line.Points) < FlatSlope) >= 0.75 * lines.Count)
        {
            DropSteeperThan(MostSlope);
        }

        // The edge of a fold may be longer than any rule, and would pull an ordinary fit its own way.
        foreach (var allowance in (double[])[10, 10, 10, 4])
        {
            DropSteeperThan(allowance * MostSlope);
            flatOf = Improved(VoteOf);
        }

        foreach (var allowance in (double[])[4, 3, 1.5])
        {
            DropSteeperThan(allowance * MostSlope);
            flatOf = Improved(weightOf: (_, _) => 1);
        }

        DropSteeperThan(MostSlope);
    }

    /// <summary>The flat bounds of all the lines; null if there are none.</summary>
    public MmBox? BoundsOfRules(double mmPerPixel) => lines.Count == 0
        ? null
        : MmBox.Around(lines.SelectMany(line => line.Points)
            .Select(point => MmBox.Around(Flat(point, mmPerPixel), 0, 0)));

    public MmPoint FromScan(PixelPoint point, double mmPerPixel) => Flat(ruling.FromScan(point), mmPerPixel);

    /// <summary>
    /// Places a page whose top left is at this flat place. What perspective cannot straighten is bent straight.
    /// </summary>
    public Placement ToPlacement(MmBox paper, double mmPerPixel)
    {
        const int everyNth = 3;
        var corner = paper.Corners[0];
        PixelPoint InScan(MmPoint flat)
        {
            var (x, y) = flatOf.ToPaper(new PixelPoint(flat.X, flat.Y) * (1 / mmPerPixel / Unit));
            return ruling.ToScan(new PixelPoint(x, y) * Unit + middle);
        }

        var offsets = new List<RuleOffset>();
        foreach (var (isLevel, points) in lines)
        {
            var places = Array.ConvertAll(points, point => Flat(point, mmPerPixel) - corner);
            var straight = places.Average(place => isLevel ? place.Y : place.X);
            foreach (var some in places.Chunk(everyNth))
            {
                var (x, y) = (some.Average(place => place.X), some.Average(place => place.Y));
                offsets.Add(
                    isLevel ? new(new(x, straight), true, y - straight) : new(new(straight, y), false, x - straight));
            }
        }

        var transform = PerspectiveFit.Through([.. paper.Corners.Select(place => (place - corner, InScan(place)))]);
        return new Placement(transform, new Bend(offsets));
    }

    /// <summary>
    /// The sides of boxes that stand apart in a row are one line, which shows how the paper is curled.
    /// </summary>
    private static List<TracedRule> Chained(IEnumerable<TracedRule> pieces)
    {
        const double longestGap = 110;
        static bool GoesOnWith(TracedRule line, TracedRule piece)
        {
            var (gap, between) = (piece.Start - line.End, (piece.Start + line.End) / 2);
            return line.IsLevel == piece.IsLevel && gap is >= 0 and < longestGap
                && Math.Abs(line.AcrossAt(between) - piece.AcrossAt(between)) < 1.5 + 0.02 * gap;
        }

        var chains = new List<TracedRule>();
        foreach (var piece in pieces.OrderBy(piece => piece.Start))
        {
            if (chains.Find(line => GoesOnWith(line, piece)) is { } line)
            {
                line.Ridges.AddRange(piece.Ridges);
            }
            else
            {
                chains.Add(piece);
            }
        }

        return chains;
    }

    /// <summary>Whether a short line is the side of a box, with a long one at each of its ends.</summary>
    private static bool RunsBetween(TracedRule side, List<TracedRule> longs)
    {
        const double reach = 1.5 * RuleTracer.StripWidth;
        bool EndsOn(TracedRule line, double end) =>
            line.IsLevel != side.IsLevel && side.AcrossAt(end) is var place
            && place > line.Start - reach && place < line.End + reach && Math.Abs(line.AcrossAt(place) - end) < reach;

        return side.Length >= 2 * ShortestPiece
            && longs.Exists(line => EndsOn(line, side.Start)) && longs.Exists(line => EndsOn(line, side.End));
    }

    /// <summary>
    /// One step along the straight line through some points, as long as their spread. Fitted to the points themselves,
    /// a perspective would lessen their scatter by shrinking the page where they are most.
    /// </summary>
    private static PixelPoint CourseOf(bool isLevel, PixelPoint[] fromCentre)
    {
        double Along(PixelPoint point) => isLevel ? point.X : point.Y;
        var spread = Math.Sqrt(fromCentre.Sum(point => Along(point) * Along(point)));
        return fromCentre.Aggregate(default(PixelPoint), (sum, point) => sum + point * (Along(point) / spread));
    }

    private static PixelPoint CentreOf(PixelPoint[] points) =>
        new(points.Average(point => point.X), points.Average(point => point.Y));

    private void DropSteeperThan(double slope) => lines.RemoveAll(line => SlopeOf(line.IsLevel, line.Points) > slope);

    /// <summary>A weight by which a line counts little more for being long, and less for lying askew.</summary>
    private double VoteOf(bool isLevel, PixelPoint[] points)
    {
        var length = (points[^1] - points[0]).Length() / Unit;
        return MostSlope / Math.Max(MostSlope, SlopeOf(isLevel, points)) / length;
    }

    private double SlopeOf(bool isLevel, PixelPoint[] points)
    {
        var (x, y) = Flat(points[^1], 1) - Flat(points[0], 1);
        return Math.Abs(isLevel ? y / x : x / y);
    }

    private MmPoint Flat(PixelPoint point, double mmPerPixel)
    {
        var (x, y) = (point - middle) * (1 / Unit);
        var flat = flatOf.ToScan(new MmPoint(x, y)) * (Unit * mmPerPixel);
        return new MmPoint(flat.X, flat.Y);
    }

    /// <summary>
    /// A point (x, y) lies flat at (x + ay, y + bx) / (1 + gx + hy). Along a rule one of these stays the same, and
    /// given that value the four unknowns are linear.
    /// </summary>
    private PageTransform Improved(Func<bool, PixelPoint[], double> weightOf)
    {
        var equations = new LeastSquares(unknowns: 4);
        foreach (var (isLevel, points) in lines)
        {
            var centre = CentreOf(points);
            var (flatX, flatY) = Flat(centre, 1 / Unit);
            var course = CourseOf(isLevel, [.. points.Select(point => point - centre)]);
            var (x, y) = course * (weightOf(isLevel, points) / Unit);
            equations.Add(isLevel ? [0, -x, flatY * x, flatY * y] : [-y, 0, flatX * x, flatX * y], isLevel ? y : x);
        }

        // Where lines run only one way, the page is turned rather than sheared.
        equations.Add([0.03, 0.03, 0, 0], 0);

        // It takes two lines to show that the page tilts along them.
        double BiasOfTilt(bool isLevel) => lines.Count(line => line.IsLevel == isLevel) < 2 ? 1e3 : 1e-3;
        var terms = equations.Solve(bias: [1e-6, 1e-6, BiasOfTilt(isLevel: true), BiasOfTilt(isLevel: false)]);
        return new PageTransform(
            default, new PixelPoint(1, terms[1]), new PixelPoint(terms[0], 1), new MmPoint(terms[2], terms[3]));
    }
}
