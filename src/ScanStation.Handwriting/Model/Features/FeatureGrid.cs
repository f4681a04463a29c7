using System.Runtime.Intrinsics;

namespace ScanStation.Handwriting.Model.Features;

/// <summary>A square of cells with four values each, laid over part of a feature vector.</summary>
/// <remarks>Its callers' gains only bring features near 1. To change any feature, fit the model again.</remarks>
internal readonly ref struct FeatureGrid
{
    /// <summary>A place stays this far short of the last cell, so that there is a next one to share with.</summary>
    public const float ShortOfEdge = 0.001f;

    private readonly Span<Vector4> cells;
    private readonly int side;

    /// <summary>Takes the grid's room from the front of the features that are not yet spoken for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FeatureGrid(scoped ref Span<float> features, int side)
    {
        this.side = side;
        cells = MemoryMarshal.Cast<float, Vector4>(features[..(4 * side * side)]);
        features = features[(4 * side * side)..];
    }

    /// <summary>Maps any offset into the grid, finely near the centre and ever more coarsely away from it.</summary>
    /// <param name="halfway">The offset that lands halfway to the edge.</param>
    public static Vector2 Foveate(Vector2 offset, Vector2 halfway) =>
        Foveate(offset.AsVector128().ToVector256(), halfway.AsVector128().ToVector256()).GetLower().AsVector2();

    /// <inheritdoc cref="Foveate(Vector2, Vector2)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Foveate(Vector256<float> offsets, Vector256<float> halfway) =>
        0.6f * offsets / (Vector256.Abs(offsets) + 1.4f * halfway);

    /// <param name="at">In cells, from 0 up to the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Share(Vector2 at, Vector4 value, Span<Vector4> cells, int side)
    {
        var (column, row) = (float.ConvertToIntegerNative<int>(at.X), float.ConvertToIntegerNative<int>(at.Y));
        Share(new GridSpot(column, row, at.X - column, at.Y - row), value, cells, side);
    }

    /// <summary>Shares a value among the four nearest cells.</summary>
    /// <param name="place">From -0.5 to 0.5 each way; beyond that, the edge.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector2 place, Vector4 value)
    {
        var last = side - 1;
        var at = Vector2.ClampNative((place + new Vector2(0.5f)) * last, Vector2.Zero, new Vector2(last - ShortOfEdge));
        Share(at, value, cells, side);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(GridSpot spot, Vector4 value) => Share(spot, value, cells, side);

    /// <summary>The same for a value that is mostly zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIfAny(GridSpot spot, Vector4 value)
    {
        if (value != Vector4.Zero)
        {
            Add(spot, value);
        }
    }

    /// <summary>Takes square roots, so that a little ink in a cell differs clearly from none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(float gain) => TakeRoots(cells, gain);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Share(GridSpot spot, Vector4 value, Span<Vector4> cells, int side)
    {
        var lower = value * spot.Down;
        var upper = value - lower;
        var right = new Vector4(spot.Across);
        var left = Vector4.One - right;
        ref var cell = ref MemoryMarshal.GetReference(cells.Slice(spot.Row * side + spot.Column, side + 2));
        cell += upper * left;
        Unsafe.Add(ref cell, 1) += upper * right;
        Unsafe.Add(ref cell, side) += lower * left;
        Unsafe.Add(ref cell, side + 1) += lower * right;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TakeRoots(Span<Vector4> cells, float gain)
    {
        foreach (ref var two in MemoryMarshal.Cast<Vector4, Vector256<float>>(cells))
        {
            two = Vector256.Sqrt(two * gain);
        }

        if (cells.Length % 2 == 1)
        {
            cells[^1] = Vector4.SquareRoot(cells[^1] * gain);
        }
    }
}
