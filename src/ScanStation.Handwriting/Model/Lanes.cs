using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ScanStation.Handwriting.Model;

/// <summary>
/// A vector of floats, so that one loop serves two widths. The runtime keeps its own <see cref="Vector{T}"/> to 256
/// bits, even where 512 are twice as fast.
/// </summary>
internal interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Load(ref float source, nint offset);

    static abstract TVector Of(float value);

    static abstract TVector AddProduct(TVector sum, TVector terms, TVector factors);

    static abstract void Store(TVector values, ref float target, nint offset);
}

internal readonly struct WideLanes : ILanes<Vector512<float>>
{
    public static int Count => Vector512<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Load(ref float source, nint offset) =>
        Vector512.LoadUnsafe(ref source, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Of(float value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> AddProduct(Vector512<float> sum, Vector512<float> terms, Vector512<float> factors) =>
        Vector512.MultiplyAddEstimate(terms, factors, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector512<float> values, ref float target, nint offset) =>
        values.StoreUnsafe(ref target, (nuint)offset);
}

internal readonly struct UsualLanes : ILanes<Vector<float>>
{
    public static int Count => Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Load(ref float source, nint offset) => Vector.LoadUnsafe(ref source, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Of(float value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> AddProduct(Vector<float> sum, Vector<float> terms, Vector<float> factors) =>
        Vector.MultiplyAddEstimate(terms, factors, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<float> values, ref float target, nint offset) =>
        values.StoreUnsafe(ref target, (nuint)offset);
}
