using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Model.Features;

/// <summary>Describes the ink between two boundaries, with what lies round it, as a candidate letter.</summary>
internal static class LetterFeatures
{
    public const int Count = 4 * (ShapeSide * ShapeSide + TraitSide * TraitSide + AroundSide * AroundSide) + Measures;

    private const int ShapeSide = 7;
    private const int TraitSide = 5;
    private const int AroundSide = 7;
    private const int PerBoundary = 6;
    private const int Measures = 2 * PerBoundary + 6;

    /// <summary>
    /// Enough to see the joins and the dots. A model that saw further would learn words, not letters.
    /// </summary>
    private const float Reach = 0.35f;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Describe(Candidate candidate, StrokeLine line, Span<float> features)
    {
        features.Clear();
        var directions = new FeatureGrid(ref features, ShapeSide);
        var traits = new FeatureGrid(ref features, TraitSide);
        var extent = candidate.Extent;
        var (centre, window) = (extent.Centre, extent.Window(smallest: 0.15f));
        var ink = 0f;
        foreach (var points in candidate.Stretches)
        {
            using var ofShape = new GridSpots(points, centre, window, isFoveated: false, ShapeSide);
            using var ofTraits = new GridSpots(points, centre, window, isFoveated: false, TraitSide);
            for (var i = 0; i < points.Length; i++)
            {
                ref readonly var point = ref points[i];
                directions.Add(ofShape[i], point.Directions);
                traits.AddIfAny(ofTraits[i], point.Traits);
                ink += point.Ink;
            }
        }

        directions.Finish(8 / (window.X + window.Y));
        traits.Finish(5);
        DescribeSurroundings(candidate, extent, line, ref features);
        DescribeBoundary(candidate.From, centre, window, features);
        DescribeBoundary(candidate.To, centre, window, features[PerBoundary..]);
        ReadOnlySpan<float> measures =
        [
            MathF.Log(ink),
            MathF.Sqrt(extent.Size.X),
            MathF.Sqrt(extent.Size.Y),
            MathF.Log(window.X / window.Y),
            MathF.Log(candidate.Strokes.Length),
            5 * line.PenWidth,
        ];
        measures.CopyTo(features[(2 * PerBoundary)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeSurroundings(
        Candidate candidate, Extent extent, StrokeLine line, ref Span<float> features)
    {
        var grid = new FeatureGrid(ref features, AroundSide);
        var halfway = extent.Size * 0.35f + new Vector2(0.08f);
        var (stroke, isTouched, kind) = (candidate.Strokes[0], true, Vector4.UnitX);
        var points = line.Near(extent.Centre.X, extent.Size.X / 2 + Reach);
        using var spots = new GridSpots(points, extent.Centre, halfway, isFoveated: true, AroundSide);
        for (var i = 0; i < points.Length; i++)
        {
            ref readonly var point = ref points[i];
            if (point.Stroke != stroke)
            {
                stroke = point.Stroke;
                isTouched = candidate.Touches(stroke);
                kind = isTouched ? Vector4.UnitX : stroke.AsNeighbour;
            }

            if (!isTouched || !candidate.Holds(stroke, point.Index))
            {
                grid.Add(spots[i], point.Ink * kind);
            }
        }

        grid.Finish(4);
    }

    private static void DescribeBoundary(Boundary boundary, Vector2 centre, Vector2 window, Span<float> features)
    {
        if (boundary.Node is not { } node)
        {
            features[0] = 1;
            return;
        }

        var heading = (node.Centre - node.Parent!.Centre) * (boundary.BranchFirst ? -1 : 1);
        features[1] = node.IsOnLoop ? 1 : 0;
        (2 * (boundary.Place - centre) / window).CopyTo(features[2..]);
        (heading / Math.Max(1, heading.Length())).CopyTo(features[4..]);
    }
}
