using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScanStation.Imaging;

/// <summary>Makes images smaller by a whole factor, each pixel the mean of its block.</summary>
internal static class Reduction
{
    private const int SumsAtOnce = 4;

    /// <summary>The mean of the three channels too. The factor is at most 256.</summary>
    public static GreyImage ToGrey(ColourImage image, int factor) =>
        Reduce(image.Buffer, image.Width, image.Height, ColourImage.Channels, factor);

    public static GreyImage Of(GreyImage image, int factor) =>
        Reduce(image.Pixels, image.Width, image.Height, channels: 1, factor);

    private static GreyImage Reduce(ReadOnlySpan<byte> pixels, int width, int height, int channels, int factor)
    {
        var reduced = GreyImage.Undefined(width / factor, height / factor);
        var (stride, block) = (width * channels, factor * channels);
        var columnSums = new ushort[stride + SumsAtOnce];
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
    private static void WriteMeans(ReadOnlySpan<ushort> columnSums, int block, int factor, Span<byte> row)
    {
        var scale = 1f / (block * factor);
        var isSmall = block * factor * GreyImage.White <= ushort.MaxValue;
        for (var x = 0; x < row.Length; x++)
        {
            var onwards = columnSums[(x * block)..];
            var sum = isSmall ? SmallSumOf(onwards, block) : SumOf(onwards[..block]);
            row[x] = (byte)float.ConvertToIntegerNative<int>(sum * scale + 0.5f);
        }
    }

    /// <summary>Adds the first few as the four parts of one long number, which a product then adds up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SmallSumOf(ReadOnlySpan<ushort> columnSums, int count)
    {
        var fours = MemoryMarshal.Cast<ushort, ulong>(columnSums);
        var (whole, rest) = (count >>> 2, count & (SumsAtOnce - 1));
        var parts = fours[whole] & ((1UL << (16 * rest)) - 1);
        for (var i = 0; i < whole; i++)
        {
            parts += fours[i];
        }

        return (int)(parts * 0x0001_0001_0001_0001 >> 48);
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
