using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging.Filters;

/// <summary>
/// The quick way for <see cref="Reduction"/> from a colour scan at 300 DPI to its overview, on a processor with AVX2.
/// </summary>
internal static class QuarterRow
{
    private const int Factor = 4;
    private const int BlockBytes = Factor * ColourImage.Channels;
    private const int AtOnce = 8;

    /// <summary>A product with this, over two to the 20th, divides any block's sum by its 48 levels.</summary>
    private const int Reciprocal = 21_846;

    public static bool Suits(int channels, int factor) =>
        Avx2.IsSupported && channels == ColourImage.Channels && factor == Factor;

    /// <summary>Writes the means of four rows but for the last few, and returns how many it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Reduce(ReadOnlySpan<byte> rows, int stride, Span<byte> means)
    {
        var eights = MemoryMarshal.Cast<byte, ulong>(means);
        ref var top = ref MemoryMarshal.GetReference(rows[..((Factor - 1) * stride + means.Length * BlockBytes)]);
        foreach (ref var eight in eights)
        {
            // Each block is three of these squares of four bytes by four rows.
            var (a, b, c) = (Squares(ref top, 0, stride), Squares(ref top, 1, stride), Squares(ref top, 2, stride));
            var sums = Avx2.PermuteVar8x32(EveryThird(a, b, c), Vector256.Create(0, 3, 6, 1, 4, 7, 2, 5))
                + Avx2.PermuteVar8x32(EveryThird(c, a, b), Vector256.Create(1, 4, 7, 2, 5, 0, 3, 6))
                + Avx2.PermuteVar8x32(EveryThird(b, c, a), Vector256.Create(2, 5, 0, 3, 6, 1, 4, 7));
            var levels = (sums + Vector256.Create(Factor * BlockBytes / 2)) * Reciprocal >> 20;
            var narrow = Sse2.PackSignedSaturate(levels.GetLower(), levels.GetUpper());
            eight = Sse2.PackUnsignedSaturate(narrow, narrow).AsUInt64().ToScalar();
            top = ref Unsafe.Add(ref top, AtOnce * BlockBytes);
        }

        return eights.Length * AtOnce;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Squares(ref byte top, int vector, nint stride)
    {
        ref var first = ref Unsafe.Add(ref top, vector * Vector256<byte>.Count);
        var pairs = Pairs(ref first, 0) + Pairs(ref first, stride)
            + Pairs(ref first, 2 * stride) + Pairs(ref first, 3 * stride);
        return Avx2.MultiplyAddAdjacent(pairs, Vector256<short>.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> Pairs(ref byte first, nint offset) =>
        Avx2.MultiplyAddAdjacent(Vector256.LoadUnsafe(ref first, (nuint)offset), Vector256<sbyte>.One);

    /// <summary>Lanes 0, 3 and 6 of the first, 1, 4 and 7 of the second, and 2 and 5 of the third.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> EveryThird(Vector256<int> first, Vector256<int> second, Vector256<int> third) =>
        Avx2.Blend(Avx2.Blend(first, second, 0b1001_0010), third, 0b0010_0100);
}
