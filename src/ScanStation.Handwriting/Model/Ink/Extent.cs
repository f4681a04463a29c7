namespace ScanStation.Handwriting.Model.Ink;

/// <summary>The box round some points, in letter lengths.</summary>
internal readonly record struct Extent(Vector2 Min, Vector2 Max)
{
    public Vector2 Size => Max - Min;

    public Vector2 Centre => (Min + Max) / 2;

    /// <summary>Of no points.</summary>
    public static Extent None => new(new Vector2(float.MaxValue), new Vector2(float.MinValue));

    public static Extent Of(ReadOnlySpan<StrokePoint> points) => None.With(points);

    public static Extent Of(IEnumerable<Vector2> places) =>
        new(places.Aggregate(Vector2.Min), places.Aggregate(Vector2.Max));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Extent With(ReadOnlySpan<StrokePoint> points)
    {
        var (min, max) = (Min, Max);
        foreach (ref readonly var point in points)
        {
            min = Vector2.MinNative(min, point.Place);
            max = Vector2.MaxNative(max, point.Place);
        }

        return new Extent(min, max);
    }

    /// <summary>Its size, widened so that a thin shape keeps its thinness when it is stretched over a grid.</summary>
    public Vector2 Window(float smallest) => Vector2.Max(Size, new Vector2(Math.Max(smallest, Size.Length() / 2)));
}
