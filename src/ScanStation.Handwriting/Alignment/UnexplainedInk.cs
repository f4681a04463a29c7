using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// Finds writing over or under a text, such as a name or a phone number. Alignment gives every loose stroke to the
/// nearest letter, so this asks of each whether that letter has any use for it.
/// </summary>
internal sealed class UnexplainedInk
{
    // In pen widths. A dot or a dash is no higher, and a piece that a faint pen broke off lies no further.
    private const double HighestDash = 4;
    private const double WidestBreak = 2.5;

    // In letter lengths of ink. A hamza, a caret or a stem has less than the first.
    private const double LargestMark = 1;
    private const double LeastInCell = 0.55;
    private const double LeastInLine = 1;
    private const double LargestDot = 0.3;

    /// <summary>In letter lengths. Strokes further apart along a line are not one piece of writing.</summary>
    private const double Reach = 3;

    private const double LeastStackedShare = 0.7;

    /// <summary>So many strokes are writing however small they are, and show where its row runs.</summary>
    private const int FewestOfRow = 3;

    private const int FewestOfCell = 2;

    private readonly AlignedText aligned;
    private readonly double penWidth;

    /// <summary>For each written glyph, the stroke that holds most of its body.</summary>
    private readonly HashSet<Stroke> bodies;

    private UnexplainedInk(AlignedText aligned)
    {
        (this.aligned, penWidth) = (aligned, aligned.Lattice.Lines[0].Writing.StrokeWidth);
        var read = aligned.Written.SelectMany(BodiesOf).ToHashSet();
        var main = read.MaxBy(body => body.Ink)!;
        var inOneRow = read.Where(body =>
            aligned.IsParagraph || AreLevel(body, main) || !read.Any(other => AreStacked(body, other)));
        bodies = [.. inOneRow, .. aligned.Unlabelled.Select(other => other.Stroke)];
    }

    public static List<Stroke> In(AlignedText aligned)
    {
        if (aligned.Written.Count == 0)
        {
            return [];
        }

        var search = new UnexplainedInk(aligned);
        return [.. aligned.Lattice.Lines.SelectMany(search.InLine)];
    }

    /// <summary>A digit whose shape is not known may have any number of strokes.</summary>
    private static IEnumerable<Stroke> BodiesOf(WrittenGlyph glyph)
    {
        var strokes = glyph.Reading.Candidate.Strokes;
        int ShareOf(Stroke stroke) => stroke.Graph.Body.Area - stroke.Graph.Body.Without(glyph.Body).Area;
        return !glyph.Glyph.IsKnown ? strokes.Concat(glyph.Fragments)
            : strokes.Length == 1 ? strokes
            : [strokes.MaxBy(ShareOf)!];
    }

    private static bool AreLevel(Stroke one, Stroke other) => BoxOf(one).Intersect(BoxOf(other)).Height >= 0;

    /// <summary>Whether one lies wholly over the other, as no two parts of one word do.</summary>
    private static bool AreStacked(Stroke one, Stroke other)
    {
        var narrower = Math.Min(BoxOf(one).Width, BoxOf(other).Width);
        return !AreLevel(one, other) && BoxOf(one).Intersect(BoxOf(other)).Width > LeastStackedShare * narrower;
    }

    /// <summary>
    /// How many simple strokes, such as a digit or a hamza, it is worth. A small word is worth several.
    /// </summary>
    private static int WorthOf(Stroke stroke)
    {
        var ends = stroke.Graph.Nodes.Count(node => node.Neighbours.Count < 2);
        return Math.Max(1, ends - 2 + (stroke.Graph.Nodes.Any(node => node.IsOnLoop) ? 1 : 0));
    }

    private static int Median(IEnumerable<int> values) => values.Order().ElementAt(values.Count() / 2);

    private static PixelBox BoxOf(Stroke stroke) => stroke.Graph.Body.Box;

    private IEnumerable<Stroke> InLine(StrokeLine line)
    {
        var loose = line.Strokes.Where(IsLooseWriting).OrderBy(stroke => stroke.Bodily);
        var spare = loose.GroupBy(OwnerOf).SelectMany(own => Spare(own.Key, [.. own])).ToList();
        var fullest = spare.Select(stroke => spare.FindAll(other => IsNear(stroke, other)))
            .Where(IsWriting)
            .MaxBy(together => together.Sum(stroke => stroke.Ink));
        return fullest is null ? [] : RowOf(fullest, line);
    }

    /// <summary>Extra writing within the line has been found already.</summary>
    private bool IsLooseWriting(Stroke stroke) => !bodies.Contains(stroke)
        && IsMoreThanDots(stroke) && !aligned.Written.Exists(glyph => glyph.Vowels.Contains(stroke))
        && !aligned.Extra.Exists(extra => extra.Stroke == stroke)
        && !bodies.Any(body => NearlyTouch(stroke, body));

    /// <summary>Small writing is as low as a dash, but the model tells it from one.</summary>
    private bool IsMoreThanDots(Stroke stroke)
    {
        var (box, dot) = (BoxOf(stroke), HighestDash * Math.Min(penWidth, WidthOf(stroke)));
        return box.Height > dot
            || (!aligned.IsParagraph && stroke.Bodily > 0.5 && double.Hypot(box.Width, box.Height) > dot);
    }

    /// <summary>A note may be in a finer pen than the text.</summary>
    private static double WidthOf(Stroke stroke) =>
        stroke.Graph.Body.Area / Math.Max(1.0, stroke.Graph.Nodes.Sum(node => node.Length));

    private bool NearlyTouch(Stroke stroke, Stroke body)
    {
        var reach = WidestBreak * Math.Min(penWidth, WidthOf(stroke));
        return BoxOf(stroke).GapTo(BoxOf(body)) <= reach
            && stroke.Graph.Nodes.Any(node =>
                body.Graph.Nodes.Any(its => Vector2.Distance(node.Centre, its.Centre) <= reach));
    }

    private WrittenGlyph? OwnerOf(Stroke stroke) => aligned.Written.Find(glyph =>
        glyph.Marks.Concat(glyph.Fragments).Concat(glyph.Reading.Candidate.Strokes).Contains(stroke));

    /// <summary>
    /// Those of a letter's strokes that are neither its mark nor its stem. Those of no letter may be punctuation.
    /// </summary>
    private IEnumerable<Stroke> Spare(WrittenGlyph? owner, List<Stroke> strokes)
    {
        var small = strokes.FindAll(stroke => stroke.Ink < LargestMark && WorthOf(stroke) < FewestOfRow);
        if (owner is not (var glyph, _, var body))
        {
            return strokes.Except(small.Take(Math.Min(aligned.Text.Punctuation.Count, FewestOfRow)));
        }

        var isAbove = small.ToLookup(stroke => BoxOf(stroke).Y < body.Box.Bottom);
        var marks = MarksOf(glyph, small);
        var stems = glyph.IsOftenInTwoStrokes || glyph.HasBar ? 1 : 0;
        var above = isAbove[true].Take(marks + stems);
        return strokes.Except(above).Except(isAbove[false].Take(glyph.Mark.Above ? 0 : marks));
    }

    /// <summary>Some hands make each dot a short stroke. Others join them all into one.</summary>
    private static int MarksOf(Glyph glyph, List<Stroke> strokes) => glyph.Mark.Kind == MarkKind.None
        ? 0
        : Math.Clamp(strokes.Count(stroke => stroke.Ink < LargestDot), 1, glyph.Mark.Count);

    private bool IsNear(Stroke one, Stroke other) =>
        Math.Abs(BoxOf(one).CentreX - BoxOf(other).CentreX) < Reach * aligned.UnitPixels;

    /// <summary>
    /// A paragraph has hundreds of letters, and some are cut badly, so only what lies off its line counts.
    /// </summary>
    private bool IsWriting(List<Stroke> strokes)
    {
        if (!aligned.IsParagraph)
        {
            return strokes.Sum(WorthOf) >= FewestOfCell || strokes.Sum(stroke => stroke.Ink) > LeastInCell;
        }

        var offTheLine = strokes.FindAll(IsOffTheLine);
        return strokes.Count > FewestOfRow
            || offTheLine.Sum(WorthOf) >= FewestOfRow
            || offTheLine.Sum(stroke => stroke.Ink) > LeastInLine;
    }

    private bool IsOffTheLine(Stroke stroke)
    {
        var beside = bodies.Where(body => body.Line == stroke.Line && IsNear(stroke, body)).Select(BoxOf).ToList();
        return beside.Count == 0
            || BoxOf(stroke).CentreY < Median(beside.Select(box => box.Y))
            || BoxOf(stroke).CentreY > Median(beside.Select(box => box.Bottom));
    }

    /// <summary>All that stands in one row with these, since some of it will have passed for dots or letters.</summary>
    private List<Stroke> RowOf(List<Stroke> found, StrokeLine line)
    {
        var (top, bottom) = (Median(found.Select(one => BoxOf(one).Y)), Median(found.Select(one => BoxOf(one).Bottom)));
        var height = bottom - top;
        var level = line.Strokes.Where(stroke => BoxOf(stroke) is var box
            && box.CentreY > top && box.CentreY < bottom && box.Height < 2 * height
            && (box.Width < 1.5 * height || !bodies.Contains(stroke))
            && Math.Max(box.Width, box.Height) > WidestBreak * penWidth).ToList();
        var row = found.Intersect(level).ToList();
        bool IsBesideRow(Stroke next) => row.Exists(one => BoxOf(one).GapTo(BoxOf(next)) <= height);
        while (level.Except(row).FirstOrDefault(IsBesideRow) is { } joined)
        {
            row.Add(joined);
        }

        return found.Count >= FewestOfRow && row.Count >= FewestOfRow ? row : [.. found.Union(row.Except(bodies))];
    }
}
