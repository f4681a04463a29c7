namespace ScanStation.Handwriting.Model.Ink;

/// <summary>A node of a stroke as the model sees it: levelled, and measured in letter lengths.</summary>
/// <param name="Directions">Its length that is level, upright, falling and rising.</param>
/// <param name="Traits">How far it is an end, a junction, a blot and part of a loop.</param>
/// <param name="Ink">Its area, as a length of stroke.</param>
internal readonly record struct StrokePoint(
    Stroke Stroke, int Index, Vector2 Place, Vector4 Directions, Vector4 Traits, float Ink)
{
    /// <summary>The places of some points in their list, from the leftmost to the rightmost.</summary>
    public static int[] LeftToRight(ReadOnlySpan<StrokePoint> points)
    {
        var (columns, order) = (new float[points.Length], new int[points.Length]);
        for (var i = 0; i < points.Length; i++)
        {
            (columns[i], order[i]) = (points[i].Place.X, i);
        }

        Array.Sort(columns, order);
        return order;
    }
}
