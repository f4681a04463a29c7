using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Importing;

/// <summary>Finds the rectangles that rules enclose on a straightened page.</summary>
internal static class RuledBoxes
{
    private const double SmallestSideMm = 2.2;

    /// <summary>A straight run this long is a rule or a guide line, in pixels. Few strokes of a pen are.</summary>
    private const int LongLine = 150;

    /// <summary>How far a rule may wander from the straight, in pixels.</summary>
    private const int Wander = 7;

    private const int ThickestRule = 14;

    public static List<MmBox> Find(StraightPage page)
    {
        var rules = RulesAlone(page.Lightness, RuleLevel(page.Lightness));
        var paper = new GreyImage(rules.Width, rules.Height, Array.ConvertAll(rules.Pixels, level => (byte)~level));
        var smallest = BoxWindow.Pixels(SmallestSideMm);
        var boxes = Components.Of(Region.DarkerThan(paper, GreyImage.White), diagonal: false)
            .Where(hole => Math.Min(hole.Box.Width, hole.Box.Height) >= smallest)
            .Where(hole => hole.Box.Intersect(rules.Bounds.Inflate(-ThickestRule - Wander)) == hole.Box)
            .Where(hole => hole.Area >= 0.6 * hole.Box.Width * hole.Box.Height)
            .Select(hole => AlongRules(rules, hole.Box))
            .OfType<MmBox>()
            .ToList();

        // A frame around other boxes is not for writing in.
        return boxes.FindAll(box => !boxes.Exists(inner => inner != box && box.Inflate(0.3).Contains(inner)));
    }

    /// <summary>
    /// The level that parts rules from guide lines, which are lighter. It follows the darkest of the page's lines,
    /// since the rules themselves may be grey.
    /// </summary>
    private static int RuleLevel(GreyImage lightness)
    {
        const int faintestLine = 225;
        var levels = new Histogram();
        foreach (var run in Region.DarkerThan(lightness, faintestLine).Runs.Where(run => run.Length >= LongLine))
        {
            levels.Add(lightness.Row(run.Y)[run.Start..run.End]);
        }

        var darkest = levels.Total > 0 ? levels.Percentile(0.08) : 0;
        return Math.Min(faintestLine, darkest + (GreyImage.White - darkest) * 11 / 20);
    }

    /// <summary>Black where the page has a straight dark run, level or upright, as long as a tick box's side.</summary>
    private static GreyImage RulesAlone(GreyImage lightness, int ruleLevel)
    {
        // Thickening closes the gaps in a worn or dithered rule.
        var thickened = GreyMorphology.Darkest(lightness, radius: 1);
        var rules = GreyImage.Blank(lightness.Width, lightness.Height);
        var shortest = BoxWindow.Pixels(SmallestSideMm);
        foreach (var isLevel in new[] { true, false })
        {
            var (source, target) = (new Axes(thickened, isLevel), new Axes(rules, isLevel));
            for (var across = 0; across < source.Breadth; across++)
            {
                var start = 0;
                for (var along = 0; along <= source.Length; along++)
                {
                    if (along < source.Length && source[along, across] < ruleLevel)
                    {
                        continue;
                    }

                    for (var i = start; i < along && along - start >= shortest; i++)
                    {
                        target[i, across] = 0;
                    }

                    start = along + 1;
                }
            }
        }

        return rules;
    }

    /// <summary>The box along the middle of a hole's four rules; null if it does not have all four.</summary>
    private static MmBox? AlongRules(GreyImage rules, PixelBox hole)
    {
        var (level, upright) = (new Axes(rules, isLevel: true), new Axes(rules, isLevel: false));
        var sideways = upright.Turn(hole);
        return (MiddleOfRule(upright, sideways, -1), MiddleOfRule(level, hole, -1),
                MiddleOfRule(upright, sideways, 1), MiddleOfRule(level, hole, 1))
            is ({ } left, { } top, { } right, { } bottom)
            ? MmBox.FromEdges(left, top, right, bottom).Rounded()
            : null;
    }

    /// <param name="outwards">-1 for the rule before the hole, 1 for the one after it.</param>
    private static double? MiddleOfRule(Axes rules, PixelBox hole, int outwards)
    {
        // A long rule wanders farther, and rounded corners are left out.
        var wander = Math.Min(hole.Height / 4, Wander + hole.Width / 150);
        var (corner, inside) = (hole.Width / 10, outwards < 0 ? hole.Y + wander : hole.Bottom - 1 - wander);
        var middles = new List<double>();
        for (var along = hole.X + corner; along < hole.Right - corner; along++)
        {
            var first = Enumerable.Range(0, wander + 2)
                .FirstOrDefault(i => rules[along, inside + outwards * i] == 0, -1);
            if (first >= 0)
            {
                var thickness = Enumerable.Range(first, ThickestRule)
                    .TakeWhile(i => rules[along, inside + outwards * i] == 0).Count();
                middles.Add(inside + 0.5 + outwards * (first + (thickness - 1) / 2.0));
            }
        }

        middles.Sort();
        var isStraight = middles.Count >= 0.9 * (hole.Width - 2 * corner);
        return isStraight ? middles[middles.Count / 2] / BoxWindow.PixelsPerMm : null;
    }
}
