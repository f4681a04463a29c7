namespace ScanStation.Forms.Tracing;

/// <summary>Finds where traced lines meet, and keeps the meetings that are corners of boxes.</summary>
internal static class Crossings
{
    /// <summary>A rule may stop this many pixels short of a corner that is worn or rounded.</summary>
    private const double LongestReach = 16;

    /// <summary>A link this short may be the paper between two boxes, which the tracer has bridged.</summary>
    private const double ShortLink = 80;

    private const double ShortestLink = 9;

    /// <param name="mayCount">Leaves out crossings before they are linked.</param>
    public static List<Crossing> Of(
        IReadOnlyList<TracedRule> rules, GreyImage picture, Func<Crossing, bool>? mayCount = null)
    {
        var uprights = rules.Where(rule => !rule.IsLevel).ToList();
        var crossings = rules.Where(rule => rule.IsLevel)
            .SelectMany(level => uprights.Select(upright => Meet(level, upright)))
            .OfType<Crossing>()
            .Where(mayCount ?? (_ => true))
            .ToList();

        // Strokes of the pen meet rules too, but they lead to no further corner.
        do
        {
            LinkUp(crossings, picture);
        }
        while (crossings.RemoveAll(crossing => !crossing.IsCorner) > 0);
        return crossings;
    }

    private static Crossing? Meet(TracedRule level, TracedRule upright)
    {
        const double steepest = 0.3;
        var (x, y) = (upright.Ridges[0].Across, level.Ridges[0].Across);
        var (slackX, slackY) = (LongestReach + steepest * upright.Length, LongestReach + steepest * level.Length);
        if (x < level.Start - slackX || x > level.End + slackX || y < upright.Start - slackY
            || y > upright.End + slackY)
        {
            return null;
        }

        for (var round = 0; round < 3; round++)
        {
            y = level.AcrossAt(Math.Clamp(x, level.Start - LongestReach, level.End + LongestReach));
            x = upright.AcrossAt(Math.Clamp(y, upright.Start - LongestReach, upright.End + LongestReach));
        }

        return Reaches(level, x) && Reaches(upright, y) ? new Crossing(new PixelPoint(x, y), level, upright) : null;
    }

    private static bool Reaches(TracedRule rule, double along) =>
        rule.GapAt(along) <= Math.Min(LongestReach, 3 + 0.1 * rule.Length);

    private static void LinkUp(List<Crossing> crossings, GreyImage picture)
    {
        crossings.ForEach(crossing => crossing.Unlink());
        foreach (var way in (Way[])[Way.Right, Way.Down])
        {
            double Along(Crossing crossing) => way == Way.Right ? crossing.Place.X : crossing.Place.Y;
            foreach (var line in crossings.GroupBy(crossing => way == Way.Right ? crossing.Level : crossing.Upright))
            {
                var ordered = line.OrderBy(Along).ToList();
                foreach (var (from, to) in ordered.Zip(ordered.Skip(1)))
                {
                    if (DarknessBetween(line.Key, Along(from), Along(to), picture) is { } darkness)
                    {
                        from.Join(way, to, darkness);
                    }
                }
            }
        }
    }

    /// <summary>Null where the line is mostly missing between the two places.</summary>
    private static double? DarknessBetween(TracedRule rule, double from, double to, GreyImage picture)
    {
        var ridges = rule.Between(from, to);
        if (to - from < ShortestLink || ridges.Count == 0
            || (ridges.Count + 1) * RuleTracer.StripWidth < 0.55 * (to - from))
        {
            return null;
        }

        var darkness = ridges.Select(ridge => ridge.Darkness).Order().ElementAt(ridges.Count / 2);
        return to - from > ShortLink || IsDrawn(rule, from, to, darkness, picture) ? darkness : null;
    }

    /// <summary>Whether the longest gap, pixel by pixel, is less than half of the way.</summary>
    private static bool IsDrawn(TracedRule rule, double from, double to, double darkness, GreyImage picture)
    {
        const int aside = 5;
        var axes = new Axes(picture, rule.IsLevel);
        var (start, end) = (rule.AcrossAt(from), rule.AcrossAt(to));
        var (gap, longestGap) = (0, 0);
        for (var along = Math.Max(0, (int)from); along < Math.Min(axes.Length, to); along++)
        {
            var across =
                Math.Clamp((int)double.Lerp(start, end, (along - from) / (to - from)), aside, axes.Breadth - aside - 1);
            var line = Math.Min(axes[along, across], Math.Min(axes[along, across - 1], axes[along, across + 1]));
            var isDark = line < (1 - darkness / 3) * Math.Max(axes[along, across - aside], axes[along, across + aside]);
            gap = isDark ? 0 : gap + 1;
            longestGap = Math.Max(longestGap, gap);
        }

        return longestGap < 0.45 * (to - from);
    }
}
