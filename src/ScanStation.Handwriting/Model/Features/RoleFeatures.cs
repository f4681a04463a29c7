using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Model.Features;

/// <summary>Describes a whole stroke and its surroundings, to tell dots from letters.</summary>
internal static class RoleFeatures
{
    public const int Count = 4 * (2 * OwnSide * OwnSide + AroundSide * AroundSide) + Measures;

    private const int OwnSide = 4;
    private const int AroundSide = 7;
    private const int Measures = 10;
    private const float Reach = 1.2f;

    /// <summary>A neighbour with less ink than this may itself be a dot.</summary>
    private const float SmallInk = 0.35f;

    public static void Describe(Stroke stroke, StrokeLine line, Span<float> features)
    {
        features.Clear();
        var directions = new FeatureGrid(ref features, OwnSide);
        var traits = new FeatureGrid(ref features, OwnSide);
        var around = new FeatureGrid(ref features, AroundSide);
        var (centre, window) = (stroke.Extent.Centre, stroke.Extent.Window(smallest: 0.12f));
        foreach (ref readonly var point in stroke.Points.AsSpan())
        {
            directions.Add((point.Place - centre) / window, point.Directions);
            traits.Add((point.Place - centre) / window, point.Traits);
        }

        var (nearest, otherInk) = (Reach, 0f);
        foreach (ref readonly var point in line.Near(centre.X, Reach))
        {
            if (point.Stroke != stroke)
            {
                var isSmall = point.Stroke.Ink < SmallInk;
                var large = new Vector4(point.Ink, point.Directions.Y, point.Traits.X, 0);
                var place = FeatureGrid.Foveate(point.Place - centre, new Vector2(0.25f));
                around.Add(place, isSmall ? Vector4.UnitW * point.Ink : large);
                nearest = Math.Min(nearest, Vector2.Distance(point.Place, centre));
                otherInk += point.Ink;
            }
        }

        directions.Finish(2 / (window.X + window.Y));
        traits.Finish(2);
        around.Finish(3);
        var box = stroke.Graph.Body.Box;
        var pen = line.PenWidth * line.UnitPixels;
        ReadOnlySpan<float> measures =
        [
            MathF.Log(stroke.Ink),
            MathF.Log(stroke.Ink / line.PenWidth),
            MathF.Log(box.Width / pen),
            MathF.Log(box.Height / pen),
            MathF.Log((float)box.Width / box.Height),
            MathF.Sqrt(box.Width / line.UnitPixels),
            MathF.Sqrt(box.Height / line.UnitPixels),
            (float)stroke.Graph.Body.Area / (box.Width * box.Height),
            nearest,
            stroke.Ink / (stroke.Ink + otherInk),
        ];
        measures.CopyTo(features);
    }
}
