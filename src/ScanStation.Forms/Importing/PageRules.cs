using ScanStation.Forms.Designs;
using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Importing;

/// <summary>The rules of a flattened page. Pieces that lie in one line are one rule, however long its gaps.</summary>
internal sealed class PageRules
{
    /// <summary>Paper around the page, for a rule at its very edge; in pixels.</summary>
    private const int Margin = 8;

    private const double SameLinePixels = 2;

    private readonly List<TracedRule> rules = [];

    public PageRules(GreyImage page)
    {
        var picture = page.Crop(page.Bounds.Inflate(Margin));
        foreach (var piece in RuleTracer.Trace(picture).Where(IsStraight).OrderByDescending(piece => piece.Length))
        {
            Add(piece);
        }

        Crossings = Tracing.Crossings.Of(rules, picture);
    }

    public IReadOnlyList<Crossing> Crossings { get; }

    /// <summary>The lines that are too long to be strokes of a pen, without their gaps.</summary>
    public double LongRulesMm =>
        rules.Select(rule => rule.Ridges.Count * RuleTracer.StripWidth / Blank.PixelsPerMm).Where(mm => mm > 30).Sum();

    public static MmPoint PlaceOf(Crossing crossing) =>
        Blank.Millimetres(crossing.Place - new PixelPoint(Margin, Margin));

    /// <summary>The share of a line along which a rule is printed.</summary>
    public double ShareRuled(MmLine line) =>
        Math.Min(1, RidgesAlong(line).Count * RuleTracer.StripWidth / (line.Length * Blank.PixelsPerMm));

    /// <summary>The usual darkness, from 0 to 1, of the rule along a line.</summary>
    public double DarknessOf(MmLine line) =>
        RidgesAlong(line) is { Count: > 0 } ridges
            ? ridges.Select(ridge => ridge.Darkness).Order().ElementAt(ridges.Count / 2)
            : 0;

    private List<RuleRidge> RidgesAlong(MmLine line)
    {
        static double Pixels(double mm) => mm * Blank.PixelsPerMm + Margin;
        var (from, to, across) = (Pixels(line.From), Pixels(line.To), Pixels(line.Across));
        bool IsNear(RuleRidge ridge, double pixels) => Math.Abs(ridge.Across - across) <= pixels;
        return rules.Where(rule => rule.IsLevel == line.IsLevel && IsNear(rule.Ridges[0], 8 * SameLinePixels))
            .Select(rule => rule.Between(from, to).FindAll(ridge => IsNear(ridge, 2 * SameLinePixels)))
            .MaxBy(ridges => ridges.Count) ?? [];
    }

    private static bool IsStraight(TracedRule piece) =>
        Math.Abs(piece.AcrossAt(piece.End) - piece.AcrossAt(piece.Start)) <= 1 + 0.03 * piece.Length;

    private void Add(TracedRule piece)
    {
        var middle = piece.Ridges[piece.Ridges.Count / 2];
        RuleRidge NearestOf(TracedRule rule) => rule.Ridges.MinBy(ridge => Math.Abs(ridge.Along - middle.Along));
        bool GoesOnWith(TracedRule rule) =>
            rule.IsLevel == piece.IsLevel && Math.Abs(NearestOf(rule).Across - middle.Across) <= SameLinePixels;

        if (rules.Find(GoesOnWith) is { } rule)
        {
            rule.Ridges.AddRange(piece.Ridges.FindAll(ridge => rule.GapAt(ridge.Along) > 0));
            rule.Ridges.Sort((first, second) => first.Along.CompareTo(second.Along));
        }
        else
        {
            rules.Add(piece);
        }
    }
}
