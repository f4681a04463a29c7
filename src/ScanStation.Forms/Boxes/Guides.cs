using ScanStation.Forms.Designs;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Boxes;

/// <summary>
/// Joins the boxes that only a guide line parts. The paler a line, the fewer need have written across it.
/// </summary>
internal static class Guides
{
    /// <summary>
    /// A line with this share of the ink of a box's other rules is a guide, though nobody crossed it.
    /// </summary>
    public const double PaleWeight = 0.6;

    /// <summary>A line as heavy as this thin black one is not pale, however bold the others are.</summary>
    private const double ThinRuleWeight = 1;

    /// <summary>With the writing on both its banks this dense, against that in its boxes, any line is one.</summary>
    private const double MuchCrossed = 0.45;

    private const double LittleCrossed = 0.12;

    /// <summary>A taller box than this, for its width, is a column of cells.</summary>
    private const double TallestCell = 1.8;

    /// <param name="holdsPrint">A pale line between a prompt and its cell is a rule.</param>
    public static List<MmBox> Join(List<MmBox> boxes, SheetStack stack, Func<MmBox, bool> holdsPrint)
    {
        var borders =
            from first in boxes
            from second in boxes
            where second.IsBelow(first) || second.IsRightOf(first)
            let border = new Border(first, second, second.IsBelow(first))
            group border by (border.IsLevel, Place: Math.Round(border.Line.Across / Neighbours.SameMm));
        var guides = borders.Where(row => IsGuide([.. row], stack, holdsPrint)).SelectMany(row => row).ToList();
        var joined = Join(boxes, guides.Select(guide => (guide.First, guide.Second)));

        // A faded rule of a grid is no guide.
        bool IsFaded(Border border) =>
            border.First.IsLike(border.Second) && 2 * joined.Count(border.First.IsLike) > joined.Count;
        return Join(boxes, guides.Where(guide => !IsFaded(guide)).Select(guide => (guide.First, guide.Second)));
    }

    /// <summary>Joins wide boxes that stand on each other, as the lines of a paragraph do.</summary>
    public static List<MmBox> JoinLines(List<MmBox> boxes) => Join(
        boxes,
        from first in boxes
        from second in boxes
        where second.IsBelow(first) && first.Width > 5 * first.Height && second.Width > 5 * second.Height
        select (first, second));

    private static List<MmBox> Join(List<MmBox> boxes, IEnumerable<(MmBox First, MmBox Second)> pairs)
    {
        var groupOf = boxes.ToDictionary(box => box, box => new List<MmBox> { box });
        foreach (var (first, second) in pairs.Where(pair => groupOf[pair.First] != groupOf[pair.Second]))
        {
            groupOf[first].AddRange(groupOf[second]);
            groupOf[second].ForEach(box => groupOf[box] = groupOf[first]);
        }

        static bool IsOneCell(List<MmBox> parts) => MmBox.Around(parts) is var whole
            && parts.Sum(part => part.Area) > 0.9 * whole.Area
            && whole.Height <= TallestCell * whole.Width
            && !parts.TrueForAll(part => part.InRowWith(whole));
        return [.. groupOf.Values.Distinct().SelectMany(parts => IsOneCell(parts) ? [MmBox.Around(parts)] : parts)];
    }

    /// <param name="row">The borders along one line, which are judged together.</param>
    private static bool IsGuide(List<Border> row, SheetStack stack, Func<MmBox, bool> holdsPrint)
    {
        double Density(Func<Border, MmBox> areaOf) =>
            row.Sum(border => stack.AllWritingIn(areaOf(border))) / row.Sum(border => areaOf(border).Area);
        double[] inBoxes =
            [Density(border => border.First.Inflate(-0.7)), Density(border => border.Second.Inflate(-0.7))];
        var crossed = Math.Min(
            Density(border => border.Bank(-1)), Density(border => border.Bank(1))) / (inBoxes.Max() + 1);

        double WeightAgainstEnds(Border border) =>
            stack.Rules.WeightOf(border.Line) / Math.Clamp(border.Ends.Max(stack.Rules.WeightOf), 0.01, ThinRuleWeight);
        var weight = row.Select(WeightAgainstEnds).Order().ElementAt(row.Count / 4);
        var partsTwoThings = 2 * row.Count(border => holdsPrint(border.First) != holdsPrint(border.Second)) > row.Count
            || inBoxes.Min() > inBoxes.Max() / 2 + 1;
        return crossed >= Math.Clamp(weight - PaleWeight, partsTwoThings ? LittleCrossed : 0, MuchCrossed);
    }

    /// <param name="First">The upper box, or the left one.</param>
    private sealed record Border(MmBox First, MmBox Second, bool IsLevel)
    {
        public MmLine Line => Second.Sides[IsLevel ? 0 : 2];

        /// <summary>The rules that it runs between.</summary>
        public MmLine[] Ends => IsLevel ? First.Union(Second).Sides[2..] : First.Union(Second).Sides[..2];

        /// <summary>A strip of a millimetre beside it.</summary>
        public MmBox Bank(int side) =>
            (Line with { Across = Line.Across + 1.3 * side }).Box.Inflate(IsLevel ? -0.7 : 0.5, IsLevel ? 0.5 : -0.7);
    }
}
