using ScanStation.Forms.Designs;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Boxes;

/// <summary>
/// The rows and columns that a page's boxes stand in. They show where a gap in a rule has lost a box, and where a
/// stroke of a pen has cut one in two.
/// </summary>
internal sealed class Grid
{
    private const double LeastRuled = 0.6;

    private const int FewestAlike = 3;
    private const double RareShare = 0.1;

    /// <summary>A printed rule runs from corner to corner. A stroke seldom does.</summary>
    private const double SolidlyRuled = 0.85;

    private readonly SheetStack stack;
    private readonly bool isFilled;

    /// <param name="closed">The boxes that rules enclose.</param>
    /// <param name="isFilled">Whether strokes of handwriting may be among the rules.</param>
    public Grid(List<MmBox> closed, SheetStack stack, MmBox paper, bool isFilled)
    {
        (this.stack, this.isFilled, Boxes) = (stack, isFilled, [.. closed]);
        var columns = Spans(closed.Select(box => box.Sides[0]));
        var pairs = closed.SelectMany(upper => closed.Where(lower => lower.IsBelow(upper)).Select(upper.Union));
        var places = Spans(closed.Select(box => box.Sides[2]))
            .SelectMany(row => columns.Select(column => MmBox.FromEdges(column.From, row.From, column.To, row.To)))
            .Concat(pairs)
            .Where(place => paper.Inflate(0.2 * Math.Min(place.Width, place.Height)).Contains(place))
            .Where(place => !Boxes.Exists(box => box.InRowWith(place) && box.InColumnWith(place)));
        foreach (var place in places)
        {
            Examine(place, paper, closed);
        }
    }

    /// <summary>The closed boxes and the open ones.</summary>
    public List<MmBox> Boxes { get; }

    /// <summary>Boxes that lack a rule, and are taken as if they were closed.</summary>
    public List<MmBox> Open { get; } = [];

    /// <summary>Places between boxes that have hardly any rule.</summary>
    public List<MmBox> Holes { get; } = [];

    private void Examine(MmBox place, MmBox paper, List<MmBox> closed)
    {
        var inner = place.Inflate(-2 * Neighbours.SameMm);
        var like = closed.FindAll(box => box.IsLike(place));
        if (like.Count < FewestAlike || Holes.Exists(inner.Overlaps))
        {
            return;
        }

        var sides = place.Sides.Count(side => stack.Rules.ShareRuled(side) >= LeastRuled);
        var rivals = Boxes.FindAll(inner.Overlaps);
        if (!rivals.TrueForAll(rival => GivesWay(rival, place, like.Count)))
        {
            return;
        }

        if (sides >= 3 || (sides == 2 && IsBetween(place, like)))
        {
            Boxes.RemoveAll(rivals.Contains);
            Boxes.Add(place.Intersect(paper).Rounded());
            Open.AddRange(sides < 4 ? [Boxes[^1]] : []);
        }
        else if (rivals.Count == 0 && IsBetween(place, like))
        {
            Holes.Add(place);
        }
    }

    /// <summary>Whether a box is an odd one that only a stroke, a guide line or a lost rule has made.</summary>
    private bool GivesWay(MmBox rival, MmBox place, int likePlace)
    {
        var likeRival = Boxes.Count(box => box.IsLike(rival));
        var isRare = RareShare * likePlace > likeRival;
        if (2 * likeRival >= likePlace)
        {
            return false;
        }

        if (rival.Inflate(Neighbours.SameMm).Contains(place))
        {
            var within = place.Sides.Where(side => rival.Inflate(-Neighbours.SameMm).Contains(side.Middle));
            return within.All(
                side => stack.Rules.ShareRuled(side) >= LeastRuled || (isRare && IsLostRule(side, place)));
        }

        var paleWeight = Math.Min(1, place.Sides.Max(stack.Rules.WeightOf)) * Guides.PaleWeight;
        bool IsPrinted(MmLine side) =>
            stack.Rules.ShareRuled(side) >= SolidlyRuled && stack.Rules.WeightOf(side) >= paleWeight;
        return (isRare && isFilled) || !rival.Sides.All(IsPrinted);
    }

    /// <summary>Some of it is left, if only on some sheets, or people wrote beside it and not across it.</summary>
    private bool IsLostRule(MmLine side, MmBox place)
    {
        MmBox Around(double share, double length) => side.Part(side.At(share), length * side.Length).Box.Inflate(0.6);
        var (along, inside) = (Around(0.5, 0.7), place.Inflate(-1));
        return stack.Rules.WeightOf(side) > 0.1
            || Math.Min(stack.AllWritingIn(Around(0.12, 0)), stack.AllWritingIn(Around(0.88, 0))) > 0
            || 4 * stack.WritingIn(along) / along.Area < stack.WritingIn(inside) / inside.Area;
    }

    /// <summary>Whether it has like boxes in its row and its column, and on both sides in one of them.</summary>
    private static bool IsBetween(MmBox place, List<MmBox> like)
    {
        var row = like.FindAll(box => box.InRowWith(place));
        var column = like.FindAll(box => box.InColumnWith(place));
        return row.Count >= 3 && column.Count >= 2
            && ((row.Exists(box => box.X < place.X) && row.Exists(box => box.X > place.X))
                || (column.Exists(box => box.Y < place.Y) && column.Exists(box => box.Y > place.Y)));
    }

    /// <summary>
    /// The stretches that several boxes span, the commonest first, and one more at each end for a grid without its
    /// outer rule.
    /// </summary>
    private static List<(double From, double To)> Spans(IEnumerable<MmLine> sides)
    {
        var groups = new List<List<MmLine>>();
        foreach (var side in sides)
        {
            var same = groups.Find(group => Math.Abs(group[0].From - side.From) < Neighbours.SameMm
                && Math.Abs(group[0].To - side.To) < Neighbours.SameMm);
            if (same is null)
            {
                groups.Add(same = []);
            }

            same.Add(side);
        }

        var spans = groups.Where(group => group.Count >= 2).OrderByDescending(group => group.Count)
            .Select(group => (From: group.Average(side => side.From), To: group.Average(side => side.To))).ToList();
        if (spans.Count >= 2)
        {
            var (first, last) = (spans.MinBy(span => span.From), spans.MaxBy(span => span.To));
            spans.AddRange([(2 * first.From - first.To, first.From), (last.To, 2 * last.To - last.From)]);
        }

        return spans;
    }
}
