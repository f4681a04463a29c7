using ScanStation.Forms.Designs;
using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Importing;

/// <summary>Finds the rectangles that rules enclose on a flattened page.</summary>
internal static class RuledBoxes
{
    public const double SameMm = 0.8;

    /// <summary>A printed rule runs from corner to corner. A stroke seldom does.</summary>
    public const double SolidlyRuled = 0.85;

    /// <summary>A narrower box is the gap between two rules.</summary>
    private const double SmallestSideMm = 3.5;

    /// <summary>A guide line is at most this dark, as a share of the rules around it.</summary>
    private const double DarkestGuide = 0.62;

    /// <summary>A taller box than this, for its width, is a column of cells.</summary>
    private const double TallestCell = 1.8;

    /// <summary>The smallest closed rectangle at each top left corner.</summary>
    public static List<MmBox> Find(PageRules rules)
    {
        var boxes = rules.Crossings.Select(corner => BoxAt(corner, rules)).OfType<MmBox>()
            .Where(box => Math.Min(box.Width, box.Height) >= SmallestSideMm)
            .ToList();
        return boxes.FindAll(box => !IsLettering(box, boxes, rules));
    }

    /// <summary>
    /// Joins the boxes that only a guide line parts: pale lines across a cell, or a pale cross in it.
    /// </summary>
    /// <param name="holdsPrint">A pale line between a prompt and its cell is a rule.</param>
    public static List<MmBox> WithoutGuides(List<MmBox> boxes, PageRules rules, Func<MmBox, bool> holdsPrint)
    {
        var left = boxes.OrderBy(box => box.Y).ThenBy(box => box.X).ToList();
        var joined = new List<MmBox>();
        while (left.Count > 0)
        {
            var parts = Quartered(left[0], left, rules) ?? Lined(left[0], left, rules, holdsPrint);
            left.RemoveAll(parts.Contains);
            joined.Add(parts.Aggregate((all, part) => all.Union(part)));
        }

        return joined;
    }

    public static bool IsBelow(MmBox lower, MmBox upper) =>
        Math.Abs(lower.Y - upper.Bottom) < SameMm && InColumn(lower, upper);

    public static bool IsRightOf(MmBox right, MmBox left) =>
        Math.Abs(right.X - left.Right) < SameMm && InRow(right, left);

    /// <summary>Whether they share a whole side.</summary>
    public static bool AreJoined(MmBox first, MmBox second) =>
        IsBelow(first, second) || IsBelow(second, first) || IsRightOf(first, second) || IsRightOf(second, first);

    public static bool InColumn(MmBox first, MmBox second) =>
        Math.Abs(first.X - second.X) < SameMm && Math.Abs(first.Right - second.Right) < SameMm;

    public static bool InRow(MmBox first, MmBox second) =>
        Math.Abs(first.Y - second.Y) < SameMm && Math.Abs(first.Bottom - second.Bottom) < SameMm;

    /// <summary>Whether they have about the same size.</summary>
    public static bool AreAlike(MmBox first, MmBox second) =>
        Math.Abs(first.Width - second.Width) < 0.15 * first.Width
            && Math.Abs(first.Height - second.Height) < 0.15 * first.Height;

    private static MmBox? BoxAt(Crossing topLeft, PageRules rules)
    {
        var boxes =
            from topRight in Onwards(topLeft, Way.Right).Where(corner => corner[Way.Down] is not null).Take(3)
            from bottomLeft in Onwards(topLeft, Way.Down).Where(corner => corner[Way.Right] is not null).Take(3)
            let bottomRight = Onwards(topRight, Way.Down).FirstOrDefault(corner => corner.Level == bottomLeft.Level)
            where bottomRight is not null && Onwards(bottomLeft, Way.Right).Contains(bottomRight)
            select Through([.. new[] { topLeft, topRight, bottomRight, bottomLeft }.Select(PageRules.PlaceOf)]);
        return boxes.Where(box => !box.Sides.Any(side => IsLooseStroke(side, rules)))
            .OrderBy(box => box.Width * box.Height)
            .Cast<MmBox?>()
            .FirstOrDefault();
    }

    /// <summary>The alefs of prompts stand in one line down a page, like a rule, but reach neither corner.</summary>
    private static bool IsLooseStroke(MmLine side, PageRules rules)
    {
        const double endMm = 2;
        return !side.IsLevel && rules.ShareRuled(side) is > 0 and < 0.6
            && rules.ShareRuled(side with { To = side.From + endMm }) == 0
            && rules.ShareRuled(side with { From = side.To - endMm }) == 0;
    }

    /// <summary>
    /// The baselines and stems of print may enclose a box, with each other or with the corner of a cell. But it is
    /// either ragged and has no like, or few of the cells that are like that one hold such a box.
    /// </summary>
    private static bool IsLettering(MmBox box, List<MmBox> boxes, PageRules rules)
    {
        const double widestLineSpacingMm = 15;
        int LikesOf(MmBox one) => boxes.Count(other => AreAlike(one, other));
        if (box.Height >= widestLineSpacingMm)
        {
            return false;
        }

        var likes = LikesOf(box);
        return (likes < 3 && box.Sides.Count(side => rules.ShareRuled(side) >= SolidlyRuled) < 2)
            || boxes.Exists(cell => cell.Inflate(SameMm).Contains(box) && LikesOf(cell) > 3 * likes);
    }

    private static MmBox Through(MmPoint[] corners) => MmBox.FromEdges(
        (corners[0].X + corners[3].X) / 2, (corners[0].Y + corners[1].Y) / 2,
        (corners[1].X + corners[2].X) / 2, (corners[2].Y + corners[3].Y) / 2).Rounded();

    private static IEnumerable<Crossing> Onwards(Crossing from, Way way)
    {
        for (var link = from[way]; link is not null; link = link.To[way])
        {
            yield return link.To;
        }
    }

    private static List<MmBox> Lined(MmBox top, List<MmBox> boxes, PageRules rules, Func<MmBox, bool> holdsPrint)
    {
        var parts = new List<MmBox> { top };
        while (boxes.FindIndex(box => IsBelow(box, parts[^1])) is var next and >= 0
            && holdsPrint(top) == holdsPrint(boxes[next]))
        {
            var sides = parts[^1].Union(boxes[next]).Sides;
            var ruleDarkness = Math.Min(rules.DarknessOf(sides[2]), rules.DarknessOf(sides[3]));
            if (rules.DarknessOf(boxes[next].Sides[0]) > DarkestGuide * ruleDarkness)
            {
                break;
            }

            parts.Add(boxes[next]);
        }

        return parts[^1].Bottom - top.Y <= TallestCell * top.Width && !IsRestOfColumn(top, rules) ? parts : [top];
    }

    /// <summary>A cell with guide lines has a proper rule on top.</summary>
    private static bool IsRestOfColumn(MmBox top, PageRules rules) =>
        rules.DarknessOf(top.Sides[0]) * DarkestGuide < rules.DarknessOf(top.Sides[1]);

    private static List<MmBox>? Quartered(MmBox topLeft, List<MmBox> boxes, PageRules rules)
    {
        var (right, below) = (boxes.Find(box => IsRightOf(box, topLeft)), boxes.Find(box => IsBelow(box, topLeft)));
        var last = boxes.Find(box => IsBelow(box, right) && IsRightOf(box, below));
        if (last == default)
        {
            return null;
        }

        var cross = Math.Max(rules.DarknessOf(topLeft.Sides[1]), rules.DarknessOf(topLeft.Sides[3]));
        return cross <= DarkestGuide * topLeft.Union(last).Sides.Min(rules.DarknessOf)
            ? [topLeft, right, below, last]
            : null;
    }
}
