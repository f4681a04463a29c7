using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Skeleton;

/// <summary>Cuts sub-words into graphemes without their text, after Abandah and Jamour (2010), Section II.B.</summary>
internal static class SkeletonMethod
{
    private const double SteepestDegrees = 45;
    private const double LevelDegrees = 6;

    /// <summary>
    /// The share of a continuity skipped on its left. The paper's quarter cuts left of where experts do.
    /// </summary>
    private const double SearchStart = 0.4;

    // The rest are in stroke widths.
    private const double NodeLength = 0.5;
    private const double ShortestJoin = 1.3;

    /// <summary>A stroke thicker than this is part of a letter, not a join.</summary>
    private const double ThickestJoin = 1.4;

    /// <summary>Less skeleton than this on one side of a cut is a hook or a spur, not a grapheme.</summary>
    private const double ShortestGrapheme = 4;

    /// <summary>The graphemes in reading order, each with its dots.</summary>
    public static List<Region> Cut(IReadOnlyList<SubWordInk> subWords, double strokeWidth) =>
    [
        .. from subWord in subWords
           from grapheme in SubWordInk.Attach(Cut(subWord.Body, strokeWidth), subWord.Secondaries)
           select grapheme.Ink,
    ];

    private static List<Region> Cut(Region body, double strokeWidth)
    {
        var step = Math.Max(2, (int)Math.Round(NodeLength * strokeWidth));
        var graph = new StrokeGraph(body, StrokeGraph.Thin(body, strokeWidth), step);
        var cuts = Continuities.Of(graph, strokeWidth)
            .Select(continuity => (Continuity: continuity, Node: CutPoint(continuity.Nodes, strokeWidth)))
            .Where(cut => !cut.Node.IsOnLoop && PartsEnough(cut.Node, graph, strokeWidth))
            .Where(cut => IsJoin(cut.Continuity, graph, strokeWidth))
            .Select(cut => cut.Node)
            .ToHashSet();

        var parts = new int[graph.Nodes.Length];
        var count = 1;
        foreach (var node in graph.Nodes.Skip(1))
        {
            parts[node.Index] = cuts.Contains(node) ? count++ : parts[node.Parent!.Index];
        }

        return [.. graph.Split(count, parts).Where(part => part.Area > 0).OrderByDescending(part => part.Box.CentreX)];
    }

    /// <summary>The paper's five rules.</summary>
    private static bool IsJoin(Continuity continuity, StrokeGraph graph, double strokeWidth)
    {
        var (nodes, left, right) = continuity;
        return Math.Abs(Continuity.Degrees(nodes[0], nodes[^1])) <= SteepestDegrees
            && nodes.Sum(node => node.Length) >= ShortestJoin * strokeWidth
            && right is { Kind: not FeatureKind.Edge } or { BisectorDegrees: >= 45 or <= -135 }
            && left.Kind != FeatureKind.End
            && left is { Kind: not FeatureKind.Edge } or { BisectorDegrees: >= -155 and <= 65 }
            && !IsCovered(nodes, graph, strokeWidth, side: -1)
            && !IsCovered(nodes, graph, strokeWidth, side: 1);
    }

    /// <summary>
    /// Whether ink lies over (-1) or under (1) all of it, and also to the upper left or the lower right.
    /// </summary>
    private static bool IsCovered(StrokeNode[] nodes, StrokeGraph graph, double strokeWidth, int side)
    {
        var straight = new Vector2(0, side);
        var slanted = Vector2.Normalize(new Vector2(side, side));
        return Array.TrueForAll(nodes, node => Meets(node, straight) && Meets(node, slanted));

        bool Meets(StrokeNode from, Vector2 direction) => Array.Exists(graph.Nodes, other =>
        {
            var offset = other.Centre - from.Centre;
            return Vector2.Dot(offset, direction) > strokeWidth
                && Math.Abs(Vector2.Cross(offset, direction)) < strokeWidth / 2;
        });
    }

    /// <summary>
    /// The node whose link to its parent is cut: the first level one past the left quarter, if it is thin.
    /// </summary>
    private static StrokeNode CutPoint(StrokeNode[] nodes, double strokeWidth)
    {
        var links = Enumerable.Range(0, nodes.Length - 1).Skip((int)(SearchStart * (nodes.Length - 1))).ToList();
        var link = links.FirstOrDefault(IsLevel, (nodes.Length - 1) / 2);
        if (Thickness(link) > ThickestJoin * strokeWidth)
        {
            link = links.MinBy(Thickness);
        }

        return nodes[link].Index > nodes[link + 1].Index ? nodes[link] : nodes[link + 1];

        bool IsLevel(int i) =>
            Math.Abs(Continuity.Degrees(nodes[Math.Max(0, i - 1)], nodes[i + 1])) <= LevelDegrees;

        double Thickness(int i) =>
            (double)(nodes[i].Area + nodes[i + 1].Area) / (nodes[i].Length + nodes[i + 1].Length);
    }

    private static bool PartsEnough(StrokeNode cut, StrokeGraph graph, double strokeWidth)
    {
        var branch = graph.Nodes[cut.Index..cut.BranchEnd].Sum(node => node.Length);
        var rest = graph.Nodes.Sum(node => node.Length) - branch;
        return Math.Min(branch, rest) >= ShortestGrapheme * strokeWidth;
    }
}
