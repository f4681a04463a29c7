using ScanStation.Forms.Cutting;

namespace ScanStation.Forms.Answers;

/// <summary>
/// Tells a tick or a cross from all else that may be drawn or written in a box. Either is two quick strokes, so two are
/// fitted to the mark, and they must account for its ink. The word لا, for one, leaves its loop over.
/// </summary>
/// <param name="ink">The cores of the mark's strokes.</param>
/// <param name="rule">Where the box's rule was erased, which may have left ink or taken it.</param>
internal sealed class TickShape(Region ink, Region rule)
{
    private const int Rounds = 6;

    /// <summary>The hand's tremor and the scanner's blur put ink this many pixels outside a stroke.</summary>
    private const double TremorPixels = 1.4;

    /// <summary>The hook where the pen lands or leaves is no more than this share of the ink.</summary>
    private const double HookShare = 0.02;

    private const double MostPressure = 1.35;

    /// <summary>A pen skips no more than this share of a stroke. A rubber leaves less of it.</summary>
    private const double MostSkipped = 0.2;

    /// <summary>A quick stroke bows by at most this share of its length.</summary>
    private const double MostBow = 0.14;

    /// <summary>Each end of a cross's stroke is at least this share of it. With less, it is a Y or a T.</summary>
    private const double LeastArmShare = 0.2;

    /// <summary>The strokes of a tick are neither level, as in an L, nor is the longer upright, as in a ل.</summary>
    private const double LeastSlantDegrees = 12;

    /// <summary>Strokes at a smaller angle are one line, drawn twice.</summary>
    private const double LeastAngleDegrees = 25;

    /// <summary>A cross spans its box. A لا whose loop has filled in is narrow.</summary>
    private const double LeastCrossingDegrees = 55;

    /// <summary>The longer stroke is at least this many times as long as the pen is wide. A blot is not.</summary>
    private const double LeastLengthInWidths = 5;

    /// <summary>In pixels. A pencil's grain and the erasing of a rule leave these.</summary>
    private const int LargestPinhole = 6;

    private static readonly int ShortestStroke = BoxWindow.Pixels(0.5);

    private readonly List<PixelPoint> points =
    [
        .. from run in ink.Runs
           from x in Enumerable.Range(run.Start, run.Length)
           select new PixelPoint(x, run.Y),
    ];

    public bool IsTickOrCross() =>
        points.Count > 0 && !HasLoop() && (IsTick() || IsCross());

    private static bool Has(Region region, PixelPoint point) =>
        region.Contains((int)Math.Round(point.X), (int)Math.Round(point.Y));

    private bool HasLoop() => Holes.Of(ink).Select(hole => hole.Without(rule))
        .Any(hole => hole.Area > LargestPinhole && Math.Min(hole.Box.Width, hole.Box.Height) > 1);

    /// <summary>Two strokes that rise from a point.</summary>
    private bool IsTick()
    {
        var point = points.MaxBy(pixel => pixel.Y);
        var tail = new PenStroke(point, points.MaxBy(pixel => (pixel - point).Length()));
        var lead = new PenStroke(point, points.MaxBy(tail.DistanceTo));
        if (Fit(tail, lead) is not var (longer, shorter))
        {
            return false;
        }

        var rises = shorter.To.Y < shorter.From.Y && shorter.SlantDegrees >= LeastSlantDegrees;
        return (longer.From - shorter.From).Length() <= 2 * (WidthOf(longer, shorter) + TremorPixels)
            && longer.To.Y < longer.From.Y
            && longer.SlantDegrees is >= LeastSlantDegrees and <= 90 - LeastSlantDegrees
            && (rises || IsLevelLead(shorter, longer));
    }

    /// <summary>A hurried tick starts with a short, flat stroke from the left, and leans well away from it.</summary>
    private static bool IsLevelLead(PenStroke lead, PenStroke tail) => lead.SlantDegrees < LeastSlantDegrees
        && lead.To.X < lead.From.X && tail.To.X > tail.From.X
        && tail.Length >= 2 * lead.Length
        && tail.SlantDegrees is >= 3 * LeastSlantDegrees and <= 90 - 2 * LeastSlantDegrees;

    /// <summary>Two strokes, one along each diagonal, that cross well within both.</summary>
    private bool IsCross()
    {
        var falling = new PenStroke(points.MinBy(pixel => pixel.X + pixel.Y), points.MaxBy(pixel => pixel.X + pixel.Y));
        var rising = new PenStroke(points.MinBy(pixel => pixel.X - pixel.Y), points.MaxBy(pixel => pixel.X - pixel.Y));
        return Fit(falling, rising) is var (one, other)
            && one.DegreesTo(other) >= LeastCrossingDegrees
            && Math.Abs(one.Bow) / one.Length + Math.Abs(other.Bow) / other.Length <= MostBow
            && one.ShareWhereItMeets(other) is >= LeastArmShare and <= 1 - LeastArmShare
            && other.ShareWhereItMeets(one) is >= LeastArmShare and <= 1 - LeastArmShare;
    }

    /// <summary>
    /// Shares the ink between two strokes and fits each to its part, in turn. Null if they do not explain it.
    /// </summary>
    private (PenStroke One, PenStroke Other)? Fit(PenStroke one, PenStroke other)
    {
        for (var round = 0; round < Rounds; round++)
        {
            // Where they meet, the ink is both strokes'.
            var width = WidthOf(one, other);
            var own = points.FindAll(pixel => one.DistanceTo(pixel) <= Math.Max(width / 2, other.DistanceTo(pixel)));
            var others = points.FindAll(pixel => other.DistanceTo(pixel) <= Math.Max(width / 2, one.DistanceTo(pixel)));
            if (own.Count == 0 || others.Count == 0)
            {
                return null;
            }

            (one, other) = (one.FittedTo(own, width), other.FittedTo(others, width));
        }

        return Explain(one, other) ? (one, other) : null;
    }

    private bool Explain(PenStroke one, PenStroke other)
    {
        var width = WidthOf(one, other);
        var (ofOne, ofOther) = (ReachOf(one, other), ReachOf(other, one));
        var leftOver = points.Count(pixel =>
            one.DistanceTo(pixel) > ofOne && other.DistanceTo(pixel) > ofOther && !Has(rule, pixel));
        return leftOver <= HookShare * points.Count
            && IsDrawnQuickly(one) && IsDrawnQuickly(other)
            && one.DegreesTo(other) >= LeastAngleDegrees
            && Math.Max(one.Length, other.Length) >= LeastLengthInWidths * width;
    }

    /// <summary>How far its ink lies from its middle. One stroke may be pressed harder than the other.</summary>
    private double ReachOf(PenStroke stroke, PenStroke other)
    {
        var own = points.Count(pixel => stroke.DistanceTo(pixel) <= other.DistanceTo(pixel)) / stroke.Length;
        var usual = WidthOf(stroke, other);
        return Math.Clamp(own, usual, MostPressure * usual) / 2 + TremorPixels;
    }

    private bool IsDrawnQuickly(PenStroke stroke)
    {
        const int probes = 20;
        var skipped = Enumerable.Range(0, probes + 1).Select(i => stroke.At((double)i / probes))
            .Count(place => !Has(rule, place) && !points.Exists(pixel => (pixel - place).Length() <= TremorPixels));
        return stroke.Length >= ShortestStroke
            && Math.Abs(stroke.Bow) <= MostBow * stroke.Length
            && skipped <= MostSkipped * probes;
    }

    private double WidthOf(PenStroke one, PenStroke other) => ink.Area / (one.Length + other.Length);
}
