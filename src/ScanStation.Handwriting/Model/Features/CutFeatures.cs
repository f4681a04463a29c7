using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Model.Features;

/// <summary>Describes the ink on the two sides of the link between a node and its parent.</summary>
/// <remarks>The near side is the one that the link reaches towards the upper right, where writing comes from.</remarks>
internal static class CutFeatures
{
    public const int Count = 4 * 3 * Side * Side + Measures;

    public const int NoCut = 0;
    public const int Outcomes = 3;

    private const int Side = 6;
    private const int Measures = 4;
    private const float Reach = 0.8f;

    /// <summary>The network's outcome that means a cut here, with the node's branch read first or last.</summary>
    public static int Outcome(StrokeNode node, bool branchFirst) => IsBranchNear(node) == branchFirst ? 1 : 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Describe(Stroke stroke, StrokeNode node, StrokeLine line, Span<float> features)
    {
        features.Clear();
        var near = new FeatureGrid(ref features, Side);
        var far = new FeatureGrid(ref features, Side);
        var traits = new FeatureGrid(ref features, Side);
        var centre = (stroke.Points[node.Index].Place + stroke.Points[node.Parent!.Index].Place) / 2;
        var isBranchNear = IsBranchNear(node);
        float nearInk = 0, farInk = 0;
        var points = line.Near(centre.X, Reach);
        using var spots = new GridSpots(points, centre, new Vector2(0.14f), isFoveated: true, Side);
        for (var i = 0; i < points.Length; i++)
        {
            ref readonly var point = ref points[i];
            var place = spots[i];
            if (point.Stroke != stroke)
            {
                traits.Add(place, new Vector4(0, 0, 0, point.Ink * (1 - point.Stroke.Chance(StrokeRole.Body))));
            }
            else if (node.Leads(point.Index) == isBranchNear)
            {
                near.Add(place, point.Directions);
                traits.AddIfAny(place, new Vector4(point.Traits.X, 0, point.Traits.Z + point.Traits.W, 0));
                nearInk += point.Ink;
            }
            else
            {
                far.Add(place, point.Directions);
                traits.AddIfAny(place, new Vector4(0, point.Traits.X, point.Traits.Z + point.Traits.W, 0));
                farInk += point.Ink;
            }
        }

        near.Finish(5);
        far.Finish(5);
        traits.Finish(4);
        ReadOnlySpan<float> measures =
            [MathF.Sqrt(nearInk), MathF.Sqrt(farInk), node.IsOnLoop ? 1 : 0, 5 * line.PenWidth];
        measures.CopyTo(features);
    }

    private static bool IsBranchNear(StrokeNode node) =>
        Vector2.Dot(node.Centre - node.Parent!.Centre, new Vector2(1, -0.5f)) > 0;
}
