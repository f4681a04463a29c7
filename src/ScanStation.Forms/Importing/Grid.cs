using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Importing;

/// <summary>
/// The rows and columns that a page's boxes stand in. They show where a gap in a rule has lost a box, and where a
/// stroke of a pen has cut one in two.
/// </summary>
internal sealed class Grid
{
    private const double LeastRuled = 0.6;

    private const int FewestAlike = 3;

    private readonly PageRules rules;
    private readonly bool isFilled;

    /// <param name="closed">The boxes that rules enclose.</param>
    /// <param name="isFilled">Whether whole strokes of handwriting are among the rules.</param>
    public Grid(List<MmBox> closed, PageRules rules, MmBox paper, bool isFilled)
    {
        (this.rules, this.isFilled, Boxes) = (rules, isFilled, [.. closed]);
        var columns = Spans(closed.Select(box => box.Sides[0]));
        var places = Spans(closed.Select(box => box.Sides[2]))
            .SelectMany(row => columns.Select(column => MmBox.FromEdges(column.From, row.From, column.To, row.To)))
            .Where(place => paper.Inflate(0.2 * Math.Min(place.Width, place.Height)).Contains(place))
            .Where(place => !closed.Exists(box => RuledBoxes.InRow(box, place) && RuledBoxes.InColumn(box, place)));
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
        var inner = place.Inflate(-2 * RuledBoxes.SameMm);
        var like = closed.FindAll(box => RuledBoxes.AreAlike(box, place));
        if (like.Count < FewestAlike || Holes.Exists(inner.Overlaps))
        {
            return;
        }

        var sides = place.Sides.Count(side => rules.ShareRuled(side) >= LeastRuled);
        var rivals = Boxes.FindAll(inner.Overlaps);
        if (sides == 4 && rivals.TrueForAll(rival => GivesWay(rival, place, like.Count)))
        {
            Boxes.RemoveAll(rivals.Contains);
            Boxes.Add(place.Rounded());
        }
        else if (rivals.Count == 0 && (sides == 3 || (sides == 2 && IsBetween(place, like))))
        {
            Open.Add(place.Intersect(paper).Rounded());
            Boxes.Add(Open[^1]);
        }
        else if (rivals.Count == 0 && IsBetween(place, like))
        {
            Holes.Add(place);
        }
    }

    /// <summary>Whether a box is an odd one that only a stroke, or a corner that was missed, has made.</summary>
    private bool GivesWay(MmBox rival, MmBox place, int likePlace)
    {
        var isOdd = 2 * Boxes.Count(box => RuledBoxes.AreAlike(box, rival)) < likePlace;
        var isPrinted = !isFilled && rival.Sides.All(side => rules.ShareRuled(side) >= RuledBoxes.SolidlyRuled);
        return isOdd && (!isPrinted || rival.Inflate(RuledBoxes.SameMm).Contains(place));
    }

    /// <summary>Whether it has like boxes in its row and its column, and on both sides in one of them.</summary>
    private static bool IsBetween(MmBox place, List<MmBox> like)
    {
        var row = like.FindAll(box => RuledBoxes.InRow(box, place));
        var column = like.FindAll(box => RuledBoxes.InColumn(box, place));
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
            var same = groups.Find(group => Math.Abs(group[0].From - side.From) < RuledBoxes.SameMm
                && Math.Abs(group[0].To - side.To) < RuledBoxes.SameMm);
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
