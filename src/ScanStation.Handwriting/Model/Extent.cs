using System.Numerics;

namespace ScanStation.Handwriting.Model;

/// <summary>The box round some points, in letter lengths.</summary>
internal readonly record struct Extent(Vector2 Min, Vector2 Max)
{
    public Vector2 Size => Max - Min;

    public Vector2 Centre => (Min + Max) / 2;

    public static Extent Of(ReadOnlySpan<StrokePoint> points)
    {
        var (min, max) = (points[0].Place, points[0].Place);
        foreach (ref readonly var point in points)
        {
            min = Vector2.MinNative(min, point.Place);
            max = Vector2.MaxNative(max, point.Place);
        }

        return new Extent(min, max);
    }

    public static Extent Of(IEnumerable<Vector2> places) =>
        new(places.Aggregate(Vector2.Min), places.Aggregate(Vector2.Max));

    /// <summary>Its size, widened so that a thin shape keeps its thinness when it is stretched over a grid.</summary>
    public Vector2 Window(float smallest) => Vector2.Max(Size, new Vector2(Math.Max(smallest, Size.Length() / 2)));
}
