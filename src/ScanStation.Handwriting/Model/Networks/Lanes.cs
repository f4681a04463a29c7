using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Handwriting.Model.Networks;

/// <summary>
/// A vector of sums, or of pairs of 16-bit numbers, so that one loop serves two widths. The runtime keeps its own
/// <see cref="Vector{T}"/> to 256 bits, even where 512 are twice as fast.
/// </summary>
internal interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Load(ref int source, nint offset);

    static abstract TVector Of(int value);

    /// <summary>Adds to each sum the two products of its pairs.</summary>
    static abstract TVector AddProduct(TVector sum, TVector terms, TVector factors);

    static abstract void Store(TVector values, ref int target, nint offset);
}

internal readonly struct WideLanes : ILanes<Vector512<int>>
{
    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;

    public static int Count => Vector512<int>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Load(ref int source, nint offset) =>
        Vector512.LoadUnsafe(ref source, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Of(int value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> AddProduct(Vector512<int> sum, Vector512<int> terms, Vector512<int> factors) =>
        sum + Avx512BW.MultiplyAddAdjacent(terms.AsInt16(), factors.AsInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector512<int> values, ref int target, nint offset) =>
        values.StoreUnsafe(ref target, (nuint)offset);
}

internal readonly struct UsualLanes : ILanes<Vector<int>>
{
    public static int Count => Vector<int>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Load(ref int source, nint offset) => Vector.LoadUnsafe(ref source, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Of(int value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> AddProduct(Vector<int> sum, Vector<int> terms, Vector<int> factors)
    {
        if (Avx2.IsSupported && Count == Vector256<int>.Count)
        {
            var products = Avx2.MultiplyAddAdjacent(terms.AsVector256().AsInt16(), factors.AsVector256().AsInt16());
            return sum + products.AsVector();
        }

        return sum + (terms << 16 >> 16) * (factors << 16 >> 16) + (terms >> 16) * (factors >> 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<int> values, ref int target, nint offset) =>
        values.StoreUnsafe(ref target, (nuint)offset);
}
