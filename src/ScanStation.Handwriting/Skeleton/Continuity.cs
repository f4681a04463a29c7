using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Skeleton;

internal enum FeatureKind
{
    End,
    Branch,
    Cross,

    /// <summary>A tooth that thinning has worn down to a peak in the stroke.</summary>
    SubtleBranch,

    /// <summary>A corner.</summary>
    Edge,
}

/// <param name="BisectorDegrees">For an edge, where its inside points: 0 is right, 90 up, -90 down.</param>
internal readonly record struct FeaturePoint(FeatureKind Kind, double BisectorDegrees = 0);

/// <summary>The skeleton between two feature points, from its left end to its right.</summary>
internal sealed record Continuity(StrokeNode[] Nodes, FeaturePoint Left, FeaturePoint Right)
{
    public static Continuity Between(FeaturePoint first, StrokeNode[] nodes, FeaturePoint last) =>
        nodes[0].Centre.X <= nodes[^1].Centre.X ? new(nodes, first, last) : new([.. nodes.Reverse()], last, first);

    /// <summary>The direction from one node to another, counter-clockwise from the right as on paper.</summary>
    public static double Degrees(StrokeNode from, StrokeNode to) => Degrees(to.Centre - from.Centre);

    public static double Degrees(Vector2 direction) => double.RadiansToDegrees(Math.Atan2(-direction.Y, direction.X));
}
