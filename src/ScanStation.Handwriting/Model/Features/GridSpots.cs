using System.Runtime.Intrinsics;
using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Model.Features;

/// <summary>
/// Where some points fall in a <see cref="FeatureGrid"/>. They are all placed before any is added, which is several
/// times as fast as taking each point the whole way.
/// </summary>
internal readonly ref struct GridSpots
{
    private const int AtOnce = 4;

    private readonly Scratch scratch;
    private readonly Span<(int Column, int Row)> cells;
    private readonly Span<Vector2> fractions;

    /// <summary>Stretches a window round a centre over a grid, or foveates as <see cref="FeatureGrid"/> does.</summary>
    /// <param name="size">Of the window; if foveated, the offset that lands halfway to the edge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GridSpots(ReadOnlySpan<StrokePoint> points, Vector2 centre, Vector2 size, bool isFoveated, int side)
    {
        var length = (points.Length + AtOnce - 1) & -AtOnce;
        scratch = Scratch.Of(2 * length, out Span<Vector2> room);
        fractions = room[..length];
        cells = MemoryMarshal.Cast<Vector2, (int, int)>(room[length..]);

        var (centres, sizes, last) = (Repeated(centre), Repeated(size), side - 1f);
        var within = MemoryMarshal.Cast<Vector2, Vector256<float>>(fractions);
        var wholes = MemoryMarshal.Cast<Vector2, Vector256<int>>(room[length..])[..within.Length];
        for (var i = 0; i < within.Length; i++)
        {
            var offsets = PlacesFrom(points, AtOnce * i) - centres;
            var places = isFoveated ? FeatureGrid.Foveate(offsets, sizes) : offsets / sizes;
            var at = Vector256.ClampNative(
                (places + Vector256.Create(0.5f)) * last, default, Vector256.Create(last - FeatureGrid.ShortOfEdge));
            wholes[i] = Vector256.ConvertToInt32Native(at);
            within[i] = at - Vector256.ConvertToSingle(wholes[i]);
        }
    }

    public GridSpot this[int point]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref readonly var cell = ref cells[point];
            ref readonly var fraction = ref fractions[point];
            return new GridSpot(cell.Column, cell.Row, fraction.X, fraction.Y);
        }
    }

    public void Dispose() => scratch.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Packed(Vector2 pair) => pair.AsVector128Unsafe().AsDouble().ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Repeated(Vector2 pair) => Vector256.Create(Packed(pair)).AsSingle();

    /// <summary>Past the last point, that is repeated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> PlacesFrom(ReadOnlySpan<StrokePoint> points, int first)
    {
        if (points[first..] is [_, _, _, _, ..] four)
        {
            return Vector256.Create(
                Packed(four[0].Place), Packed(four[1].Place), Packed(four[2].Place), Packed(four[3].Place)).AsSingle();
        }

        var last = points.Length - 1;
        return Vector256.Create(
            Packed(points[first].Place), Packed(points[Math.Min(first + 1, last)].Place),
            Packed(points[Math.Min(first + 2, last)].Place), Packed(points[last].Place)).AsSingle();
    }
}

/// <summary>A cell, and how far a point lies from it towards the next each way.</summary>
internal readonly record struct GridSpot(int Column, int Row, float Across, float Down);
