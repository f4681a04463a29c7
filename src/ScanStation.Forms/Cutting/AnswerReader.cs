using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <param name="Value">Null unless exactly one box is plainly marked.</param>
/// <param name="Doubt">Why a person should look at it; null where it is plain, or plainly skipped.</param>
/// <param name="Quad">The question's boxes and their labels in the scan.</param>
internal sealed record ReadAnswer(string Field, string? Value, string? Doubt, Quad Quad);

/// <summary>Reads tick boxes. Any mark counts, be it a tick, a cross or a scribble.</summary>
internal static class AnswerReader
{
    /// <summary>Ink this close to a rule may be the rule itself.</summary>
    private const double RuleClearanceMm = 0.45;

    /// <summary>About a millimetre and a half of a fine pen's line, in pixels.</summary>
    private const int PlainMarkArea = 55;

    private const int FaintMarkArea = 20;

    private const int TickPointArea = 10;

    /// <summary>A ring drawn around the box, or a tick that missed it.</summary>
    private const int MarkBesideArea = 150;

    public static List<ReadAnswer> Read(ColourImage scan, PageMatch match) =>
    [
        .. CuttingPlan.Of(match.Known).Choices
            .GroupBy(box => box.Choice.Field)
            .Select(question => Decide([.. question.Select(box => Measure(scan, match.Placement, box))], match)),
    ];

    private static ReadAnswer Decide(List<TickBox> boxes, PageMatch match)
    {
        var (value, doubt) = Choose(boxes);
        var area = boxes.Select(box => box.Choice.Box).Aggregate((all, box) => all.Union(box)).Inflate(4);
        var wholeLine = area with { X = 0, Width = match.Known.Page.WidthMm };
        return new ReadAnswer(boxes[0].Choice.Field, value, doubt, match.Placement.Of(wholeLine));
    }

    private static (string? Value, string? Doubt) Choose(List<TickBox> boxes)
    {
        if (boxes.Exists(box => !box.IsWhole && box.Inside < PlainMarkArea))
        {
            return (null, "a box is torn, covered or cut off");
        }

        // The tail of a bold tick may graze the next box.
        var boldest = boxes.MaxBy(box => box.Inside)!;
        var marked = boxes.FindAll(box => box.Inside >= Math.Clamp(boldest.Inside / 4, FaintMarkArea, PlainMarkArea));
        return marked switch
        {
            [] => (null, boxes.Exists(box => box.Beside >= MarkBesideArea) ? "there is a mark beside a box" : null),
            [var only] => only.Inside >= PlainMarkArea ? (only.Choice.Value, null) : (null, "the mark is very small"),
            _ => (null, $"{string.Join(" and ", marked.Select(box => box.Choice.Value))} are marked"),
        };
    }

    private static TickBox Measure(ColourImage scan, Placement placement, ChoiceWindow box)
    {
        var (choice, window, print, outline) = box;
        using var colour = window.Sample(scan, placement);
        var lightness = PaperBalance.Untinted(colour);
        var isWhole = placement.Of(choice.Box).Corners().All(scan.Contains) && outline.In(lightness) == Wholeness.Whole;

        // A box that is filled in solid would be taken for a thick rule, so it is measured before any erasing.
        var interior = InteriorOf(choice, window);
        var solid = interior.DarkerIn(lightness, 150).Area;
        var marks = PenMarks.OfOnePen(PenMarks.Find(lightness, print)).FindAll(mark => !mark.IsSpeck);
        var inside = (int)marks.Sum(mark => mark.CoreArea * mark.ShareInside(interior.Box));
        inside = choice.IsRound || solid > interior.Area / 2 ? Math.Max(inside, solid) : inside;

        // A ring hides much of a small tick, whose point dips into it while its arms stand outside.
        var onBox = marks.Where(mark => mark.Touches(window.ToPixels(choice.Box.Inflate(RuleClearanceMm))));
        var isTickOnBox = inside >= TickPointArea && onBox.Sum(mark => mark.CoreArea) >= 2 * PlainMarkArea;
        inside = choice.IsRound && isTickOnBox ? Math.Max(inside, PlainMarkArea) : inside;
        return new TickBox(choice, inside, marks.Sum(mark => mark.CoreArea) - inside, isWhole);
    }

    private static Region InteriorOf(Choice choice, BoxWindow window)
    {
        var box = window.ToPixels(choice.Box.Inflate(-RuleClearanceMm));
        return choice.IsRound ? Region.Ellipse(box) : Region.Of(box);
    }

    /// <summary>How many pixels of ink lie inside a box, and beside it.</summary>
    private sealed record TickBox(Choice Choice, int Inside, int Beside, bool IsWhole);
}
