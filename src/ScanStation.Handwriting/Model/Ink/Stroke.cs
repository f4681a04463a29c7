using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Model.Ink;

/// <summary>What a connected body is in the writing.</summary>
internal enum StrokeRole
{
    /// <summary>The greater part of one or more letters.</summary>
    Body,

    /// <summary>A lesser part that stands apart: Tah's stem, Kaf's bar, or what a faint pen broke off.</summary>
    Fragment,

    /// <summary>A hamza or a madda that belongs to another letter.</summary>
    Hamza,

    OneDot,
    TwoDots,
    ThreeDots,
}

/// <summary>One connected body of a line. The unit of length is the skeleton of the sample's average letter.</summary>
internal sealed class Stroke
{
    /// <summary>Ink beyond this many times what the pen leaves along a node is a blot, such as a filled loop.</summary>
    private const float BlotFrom = 1.2f;

    /// <summary>An end or a junction counts for as much as this length of stroke.</summary>
    private const float PointWeight = 0.1f;

    /// <summary>
    /// A stroke starts where this much of its ink lies further right, which discounts a tail or a bar.
    /// </summary>
    private const float StartInk = 0.5f;

    /// <summary>A stroke less likely than this to be a letter's body is surely a dot.</summary>
    private const float LeastBodily = 0.02f;

    private const float DotWeight = 0.25f;

    private static readonly int RoleCount = Enum.GetValues<StrokeRole>().Length;

    /// <param name="toUnits">From the image's pixels.</param>
    /// <param name="areaPerUnit">The pixels of ink in one unit of stroke.</param>
    public Stroke(StrokeGraph graph, int line, Matrix3x2 toUnits, float areaPerUnit)
    {
        (Graph, Line) = (graph, line);
        (Points, RunningInk) = (new StrokePoint[graph.Nodes.Length], new double[graph.Nodes.Length + 1]);
        foreach (var node in graph.Nodes)
        {
            Points[node.Index] = Describe(node, toUnits, areaPerUnit);
            RunningInk[node.Index + 1] = RunningInk[node.Index] + Points[node.Index].Ink;
        }

        Extent = Extent.Of(Points);
        Ink = (float)RunningInk[^1];
        Start = MeanOfRightmost();
    }

    public StrokeGraph Graph { get; }

    /// <summary>The place of its line in the sample, from 0.</summary>
    public int Line { get; }

    /// <summary>One for each node of the graph, in its order.</summary>
    public StrokePoint[] Points { get; }

    public Extent Extent { get; }

    public float Ink { get; }

    /// <summary>For each point, the ink of those before it; and last, of all.</summary>
    public double[] RunningInk { get; }

    /// <summary>Strokes are read from the highest of these to the lowest.</summary>
    public float Start { get; }

    /// <summary>The probability of each <see cref="StrokeRole"/>, once the line has been read.</summary>
    public float[] Roles { get; } = new float[RoleCount];

    /// <summary>The probability that it is some of a letter's body.</summary>
    public float Bodily => Chance(StrokeRole.Body) + Chance(StrokeRole.Fragment);

    public bool MayBeBody => Bodily >= LeastBodily;

    /// <summary>The number of dots to expect in it.</summary>
    public float Dots => Chance(StrokeRole.OneDot) + 2 * Chance(StrokeRole.TwoDots) + 3 * Chance(StrokeRole.ThreeDots);

    /// <summary>What each unit of its ink is to a letter beside it. Dots count by their number.</summary>
    public Vector4 AsNeighbour => new(0, Bodily, DotWeight * Dots / Ink, Chance(StrokeRole.Hamza));

    public float Chance(StrokeRole role) => Roles[(int)role];

    private StrokePoint Describe(StrokeNode node, Matrix3x2 toUnits, float areaPerUnit)
    {
        var directions = Vector4.Zero;
        var length = 0f;
        foreach (var neighbour in node.Neighbours)
        {
            // Doubling the angle makes opposite directions one.
            var half = Vector2.TransformNormal(neighbour.Centre - node.Centre, toUnits) / 2;
            var (level, falling) = (half.X * half.X - half.Y * half.Y, 2 * half.X * half.Y);
            var size = Math.Max(half.Length(), float.Epsilon);
            directions += Vector4.Max(new Vector4(level, -level, falling, -falling), Vector4.Zero) / size;
            length += size;
        }

        var ink = node.Area / areaPerUnit;
        var traits = new Vector4(
            node.Neighbours.Count < 2 ? PointWeight : 0,
            node.Neighbours.Count > 2 ? PointWeight / 2 : 0,
            Math.Max(0, ink - BlotFrom * length),
            node.IsOnLoop ? length : 0);
        return new StrokePoint(this, node.Index, Vector2.Transform(node.Centre, toUnits), directions, traits, ink);
    }

    private float MeanOfRightmost()
    {
        float sum = 0, ink = 0;
        var order = StrokePoint.LeftToRight(Points);
        for (var i = order.Length - 1; i >= 0 && ink < StartInk; i--)
        {
            ref readonly var point = ref Points[order[i]];
            sum += point.Ink * point.Place.X;
            ink += point.Ink;
        }

        return sum / ink;
    }
}
