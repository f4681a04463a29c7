using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScanStation.Imaging;

/// <summary>Makes images smaller by a whole factor, each pixel the mean of its block.</summary>
internal static class Reduction
{
    /// <summary>The mean of the three channels too. The factor is at most 256.</summary>
    public static GreyImage ToGrey(ColourImage image, int factor) =>
        Reduce(image.Buffer, image.Width, image.Height, ColourImage.Channels, factor);

    public static GreyImage Of(GreyImage image, int factor) =>
        Reduce(image.Pixels, image.Width, image.Height, channels: 1, factor);

    private static GreyImage Reduce(ReadOnlySpan<byte> pixels, int width, int height, int channels, int factor)
    {
        var reduced = GreyImage.Undefined(width / factor, height / factor);
        var (stride, block) = (width * channels, factor * channels);
        var columnSums = new ushort[stride + Vector<ushort>.Count];
        for (var y = 0; y < reduced.Height; y++)
        {
            SumColumns(pixels.Slice(y * factor * stride, factor * stride), stride, columnSums);
            WriteMeans(columnSums, block, factor, reduced.Row(y));
        }

        return reduced;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumColumns(ReadOnlySpan<byte> rows, int stride, Span<ushort> sums)
    {
        var x = 0;
        for (; x + Vector<byte>.Count <= stride; x += Vector<byte>.Count)
        {
            var (lower, upper) = (Vector<ushort>.Zero, Vector<ushort>.Zero);
            for (var at = x; at < rows.Length; at += stride)
            {
                var levels = new Vector<byte>(rows[at..]);
                lower += Vector.WidenLower(levels);
                upper += Vector.WidenUpper(levels);
            }

            lower.CopyTo(sums[x..]);
            upper.CopyTo(sums[(x + Vector<ushort>.Count)..]);
        }

        for (; x < stride; x++)
        {
            sums[x] = 0;
            for (var at = x; at < rows.Length; at += stride)
            {
                sums[x] += rows[at];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteMeans(Span<ushort> sums, int block, int factor, Span<byte> row)
    {
        var scale = 1f / (block * factor);
        var isSmall = block * factor * GreyImage.White <= ushort.MaxValue;
        if (isSmall)
        {
            AddFollowing(sums[..(row.Length * block + Vector<ushort>.Count)], block);
        }

        for (var x = 0; x < row.Length; x++)
        {
            var sum = isSmall ? sums[x * block] : SumOf(sums.Slice(x * block, block));
            row[x] = (byte)float.ConvertToIntegerNative<int>(sum * scale + 0.5f);
        }
    }

    /// <summary>Makes each sum that of a block which starts there. Vectors do all sooner than a loop does the few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFollowing(Span<ushort> sums, int block)
    {
        ref var first = ref MemoryMarshal.GetReference(sums);
        for (nuint x = 0; (int)x + block + Vector<ushort>.Count <= sums.Length; x += (nuint)Vector<ushort>.Count)
        {
            var sum = Vector<ushort>.Zero;
            for (var at = x; at < x + (nuint)block; at++)
            {
                sum += Vector.LoadUnsafe(ref first, at);
            }

            sum.StoreUnsafe(ref first, x);
        }
    }

    private static int SumOf(ReadOnlySpan<ushort> columnSums)
    {
        var sum = 0;
        foreach (var columnSum in columnSums)
        {
            sum += columnSum;
        }

        return sum;
    }
}
