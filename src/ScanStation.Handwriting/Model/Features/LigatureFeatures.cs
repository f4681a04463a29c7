using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Model.Features;

/// <summary>Describes how two joined letters lie to each other, but not which letters they are.</summary>
internal static class LigatureFeatures
{
    public const int Count = 4 * (PairSide * PairSide + 2 * JoinSide * JoinSide + PartSide * PartSide) + Measures;

    /// <summary>The network's outcome that means a ligature.</summary>
    public const int Ligature = 1;
    public const int Outcomes = 2;

    private const int PairSide = 7;
    private const int JoinSide = 5;
    private const int PartSide = 5;
    private const int Measures = 8;

    public static void Describe(Candidate firstLetter, Candidate secondLetter, Span<float> features)
    {
        var (first, second) = (PointsOf(firstLetter), PointsOf(secondLetter));
        var (upper, lower) = (Extent.Of(first), Extent.Of(second));
        var whole = Extent.Of([upper.Min, upper.Max, lower.Min, lower.Max]);
        var window = whole.Window(smallest: 0.15f);
        var size = (window.X + window.Y) / 2;
        var join = firstLetter.To.Node is null ? new Vector2(upper.Min.X, upper.Max.Y) : firstLetter.To.Place;

        features.Clear();
        var pair = new FeatureGrid(ref features, PairSide);
        var parts = new FeatureGrid(ref features, PartSide);
        foreach (var (points, part) in new[] { (first, Vector4.UnitX), (second, Vector4.UnitY) })
        {
            var aroundJoin = new FeatureGrid(ref features, JoinSide);
            foreach (var point in points)
            {
                var place = (point.Place - whole.Centre) / window;
                pair.Add(place, point.Directions);
                parts.Add(place, point.Ink * part + new Vector4(0, 0, point.Traits.X, point.Traits.Z + point.Traits.W));
                aroundJoin.Add(FeatureGrid.Foveate(point.Place - join, new Vector2(0.2f * size)), point.Directions);
            }

            aroundJoin.Finish(4 / size);
        }

        pair.Finish(4 / size);
        parts.Finish(3 / size);
        ((upper.Min - lower.Max) / size).CopyTo(features);
        ((upper.Max - lower.Min) / size).CopyTo(features[2..]);
        ((upper.Centre - lower.Centre) / size).CopyTo(features[4..]);
        features[6] = MathF.Log(window.X / window.Y);
        features[7] = firstLetter.To.Node is null ? 1 : 0;
    }

    private static StrokePoint[] PointsOf(Candidate letter)
    {
        var points = new List<StrokePoint>();
        letter.CollectPoints(points);
        return [.. points];
    }
}
