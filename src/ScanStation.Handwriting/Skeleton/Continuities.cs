using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Skeleton;

/// <summary>Finds a skeleton's feature points and the continuities between them (Sections II.B.1 to II.B.3).</summary>
internal static class Continuities
{
    /// <summary>The polygon stays within this many stroke widths of the skeleton.</summary>
    private const double PolygonTolerance = 0.35;

    /// <summary>A subtle branch is the highest point within this many stroke widths along the skeleton.</summary>
    private const double PeakWindow = 1.2;

    /// <summary>It rises this many stroke widths above the stroke on both sides.</summary>
    private const double PeakRise = 0.35;

    /// <summary>A corner wider than this that opens up or down is only the bottom or the top of a curve.</summary>
    private const double WideEdgeDegrees = 65;

    private const double UprightToleranceDegrees = 30;

    public static IEnumerable<Continuity> Of(StrokeGraph graph, double strokeWidth) =>
        Paths(graph).SelectMany(path => Divide(path, strokeWidth));

    /// <summary>The runs of nodes between end, branch and cross points. A ring that has none is left out.</summary>
    private static IEnumerable<StrokeNode[]> Paths(StrokeGraph graph)
    {
        foreach (var start in graph.Nodes.Where(node => node.Neighbours.Count != 2))
        {
            foreach (var second in start.Neighbours)
            {
                List<StrokeNode> path = [start, second];
                while (path[^1].Neighbours is [var one, var other])
                {
                    path.Add(one == path[^2] ? other : one);
                }

                // Each path is met from both ends. One that returns to its start is a loop, which is never cut.
                if (start.Index < path[^1].Index)
                {
                    yield return [.. path];
                }
            }
        }
    }

    private static IEnumerable<Continuity> Divide(StrokeNode[] path, double strokeWidth)
    {
        var points = new SortedList<int, FeaturePoint>
        {
            [0] = SimplePoint(path[0]),
            [path.Length - 1] = SimplePoint(path[^1]),
        };
        for (var i = 1; i < path.Length - 1; i++)
        {
            if (IsPeak(path, i, strokeWidth))
            {
                points[i] = new FeaturePoint(FeatureKind.SubtleBranch);
            }
        }

        foreach (var (first, last) in points.Keys.Zip(points.Keys.Skip(1)).ToList())
        {
            AddEdges(path, [first, .. Vertices(path, first, last, PolygonTolerance * strokeWidth), last], points);
        }

        return points.Zip(points.Skip(1), (a, b) => Continuity.Between(a.Value, path[a.Key..(b.Key + 1)], b.Value));
    }

    private static FeaturePoint SimplePoint(StrokeNode node) => new(node.Neighbours.Count switch
    {
        1 => FeatureKind.End,
        3 => FeatureKind.Branch,
        _ => FeatureKind.Cross,
    });

    private static bool IsPeak(StrokeNode[] path, int at, double strokeWidth)
    {
        var reach = (int)Math.Ceiling(PeakWindow * strokeWidth / path[at].Length);
        var top = path[at].Centre.Y;
        var before = path[Math.Max(0, at - reach)..at].Select(node => node.Centre.Y - top);
        var after = path.Skip(at + 1).Take(reach).Select(node => node.Centre.Y - top);
        return before.Min() > 0 && after.Min() >= 0 && Math.Min(before.Max(), after.Max()) >= PeakRise * strokeWidth;
    }

    /// <summary>The inner vertices of a polygon that follows the path, by Douglas and Peucker's rule.</summary>
    private static List<int> Vertices(StrokeNode[] path, int first, int last, double tolerance)
    {
        var chord = path[last].Centre - path[first].Centre;
        var (furthest, distance) = (0, tolerance * chord.Length());
        for (var i = first + 1; i < last; i++)
        {
            var away = Math.Abs(Vector2.Cross(chord, path[i].Centre - path[first].Centre));
            if (away > distance)
            {
                (furthest, distance) = (i, away);
            }
        }

        return furthest == 0
            ? []
            : [.. Vertices(path, first, furthest, tolerance), furthest, .. Vertices(path, furthest, last, tolerance)];
    }

    private static void AddEdges(StrokeNode[] path, int[] polygon, SortedList<int, FeaturePoint> points)
    {
        for (var i = 1; i < polygon.Length - 1; i++)
        {
            var corner = path[polygon[i]].Centre;
            var back = Vector2.Normalize(path[polygon[i - 1]].Centre - corner);
            var forth = Vector2.Normalize(path[polygon[i + 1]].Centre - corner);
            var edgeDegrees = double.RadiansToDegrees(Math.Acos(Math.Clamp(Vector2.Dot(back, forth), -1, 1)));
            var bisector = Continuity.Degrees(back + forth);
            if (edgeDegrees < WideEdgeDegrees || Math.Abs(Math.Abs(bisector) - 90) > UprightToleranceDegrees)
            {
                points[polygon[i]] = new FeaturePoint(FeatureKind.Edge, bisector);
            }
        }
    }
}
