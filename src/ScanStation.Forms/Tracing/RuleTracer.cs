namespace ScanStation.Forms.Tracing;

/// <summary>
/// Follows the nearly level and nearly upright lines of a picture of about 150 DPI. The picture is cut into strips,
/// and each is averaged along the lines, which makes a dashed, pale or noisy rule a plain ridge.
/// </summary>
internal static class RuleTracer
{
    public const int StripWidth = 8;

    /// <summary>
    /// A rule has paper within this many pixels to both sides. The edge of a shadow or a square has not.
    /// </summary>
    private const int PaperReach = 11;

    private const double FaintestRidge = 0.05;

    /// <summary>
    /// As a share of the page's level. Anything darker is the desk, whose grain would pass for lines.
    /// </summary>
    private const double DarkestPaper = 0.62;

    /// <summary>A gap of about 4 mm is bridged.</summary>
    private const int MostMissedStrips = 3;

    private const int FewestRidges = 3;

    public static List<TracedRule> Trace(GreyImage picture) => [.. Trace(picture, true), .. Trace(picture, false)];

    private static List<TracedRule> Trace(GreyImage picture, bool isLevel)
    {
        var axes = new Axes(picture, isLevel);
        var middle = picture.Crop(picture.Bounds.Inflate(-Math.Min(picture.Width, picture.Height) / 4));
        var darkestPaper = DarkestPaper * new Histogram(middle).Percentile(0.7) * StripWidth;
        var (open, ended) = (new List<TracedRule>(), new List<TracedRule>());
        for (var start = 0; start + StripWidth <= axes.Length; start += StripWidth)
        {
            var along = start + StripWidth / 2.0;
            var ridges = RidgesOf(SectionOf(axes, start), along, darkestPaper);

            // The longest lines choose first, so that a stroke that runs into a rule does not take it over.
            foreach (var rule in open.OrderByDescending(rule => rule.Ridges.Count))
            {
                Extend(rule, ridges, along);
            }

            bool HasEnded(TracedRule rule) => along - rule.Ridges[^1].Along
                > StripWidth * Math.Min(MostMissedStrips, rule.Ridges.Count - 1);
            ended.AddRange(open.Where(rule => HasEnded(rule) && IsRule(rule)));
            open.RemoveAll(HasEnded);
            open.AddRange(ridges.Select(ridge => new TracedRule(isLevel, [ridge])));
        }

        return [.. ended, .. open.Where(IsRule)];
    }

    private static int[] SectionOf(Axes axes, int start)
    {
        var section = new int[axes.Breadth];
        for (var across = 0; across < section.Length; across++)
        {
            for (var along = start; along < start + StripWidth; along++)
            {
                section[across] += axes[along, across];
            }
        }

        return section;
    }

    private static List<RuleRidge> RidgesOf(int[] section, double along, double darkestPaper)
    {
        var ridges = new List<RuleRidge>();
        for (var i = 1; i < section.Length - 1; i++)
        {
            if (section[i] >= section[i - 1] || section[i] > section[i + 1])
            {
                continue;
            }

            var paper = Math.Min(PaperBeside(section, i, -1), PaperBeside(section, i, 1));
            var darkness = 1 - (double)section[i] / Math.Max(paper, 1);
            if (darkness >= FaintestRidge && paper >= darkestPaper)
            {
                var ridge = new RuleRidge(along, MiddleOf(section, i, (paper + section[i]) / 2));
                if (ridges.Count == 0 || ridge.Across - ridges[^1].Across > 1)
                {
                    ridges.Add(ridge);
                }
            }
        }

        return ridges;
    }

    private static int PaperBeside(int[] section, int place, int step)
    {
        var lightest = 0;
        for (var i = 1; i <= PaperReach; i++)
        {
            lightest = Math.Max(lightest, section[Math.Clamp(place + i * step, 0, section.Length - 1)]);
        }

        return lightest;
    }

    /// <summary>The centre of gravity of the part around a place that is darker than a level.</summary>
    private static double MiddleOf(int[] section, int place, int level)
    {
        var first = place;
        while (first > 0 && section[first - 1] < level)
        {
            first--;
        }

        double sum = 0, weights = 0;
        for (var i = first; i < section.Length && (i <= place || section[i] < level); i++)
        {
            var weight = level - section[i] + 1;
            (sum, weights) = (sum + weight * (i + 0.5), weights + weight);
        }

        return sum / weights;
    }

    /// <summary>Moves the ridge that continues a line, if there is one, from the strip to the line.</summary>
    private static void Extend(TracedRule rule, List<RuleRidge> ridges, double along)
    {
        const int settledRidges = 4;
        var expected = rule.AcrossAt(along);
        var (nearest, least) = (-1, rule.Ridges.Count >= settledRidges ? 1.5 : 2.2);
        for (var i = 0; i < ridges.Count; i++)
        {
            if (Math.Abs(ridges[i].Across - expected) is var distance && distance < least)
            {
                (nearest, least) = (i, distance);
            }
        }

        if (nearest >= 0)
        {
            rule.Ridges.Add(ridges[nearest]);
            ridges.RemoveAt(nearest);
        }
    }

    /// <summary>A rule is seen along most of its length, and runs smoothly. A row of letters does neither.</summary>
    private static bool IsRule(TracedRule rule)
    {
        const double mostWobble = 0.3;
        var ridges = rule.Ridges;
        if (ridges.Count < FewestRidges || ridges.Count * StripWidth < 0.6 * rule.Length)
        {
            return false;
        }

        var wobbles = ridges.ConvertAll(ridge => Math.Abs(ridge.Across - rule.AcrossAt(ridge.Along)));
        wobbles.Sort();
        return wobbles[wobbles.Count / 2] <= mostWobble;
    }
}
