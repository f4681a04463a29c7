using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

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
            if (block * factor * GreyImage.White <= ushort.MaxValue)
            {
                WriteSmallMeans(columnSums, block, factor, reduced.Row(y));
            }
            else
            {
                WriteMeans(columnSums, block, factor, reduced.Row(y));
            }
        }

        return reduced;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void SumColumns(ReadOnlySpan<byte> rows, int stride, Span<ushort> sums)
    {
        var x = 0;
        for (; x + Vector<byte>.Count <= stride; x += Vector<byte>.Count)
        {
            var (lower, upper) = (Vector<ushort>.Zero, Vector<ushort>.Zero);
            for (var at = x; at < rows.Length; at += stride)
            {
                var levels = new Vector<byte>(rows[at..]);
                if (Sse.IsSupported)
                {
                    // A scan is larger than the cache. Asking for an address never fails, even past its end.
                    Sse.Prefetch1((byte*)Unsafe.AsPointer(in rows[at]) + rows.Length);
                }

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
    private static void WriteSmallMeans(ushort[] sums, int block, int factor, Span<byte> row)
    {
        // Four sums are added as the parts of one long number, which a product then adds up.
        var (count, whole) = ((uint)(block * factor), block / SumsAtOnce);
        var (reciprocal, ofRest) = ((1UL << 32) / count + 1, (1UL << (16 * (block % SumsAtOnce))) - 1);
        ref var next = ref sums.AsSpan(0, row.Length * block + SumsAtOnce)[0];
        foreach (ref var level in row)
        {
            ref var fours = ref Unsafe.As<ushort, ulong>(ref next);
            var parts = Unsafe.Add(ref fours, whole) & ofRest;
            for (nint i = 0; i < whole; i++)
            {
                parts += Unsafe.Add(ref fours, i);
            }

            level = (byte)(((parts * 0x0001_0001_0001_0001 >> 48) + count / 2) * reciprocal >> 32);
            next = ref Unsafe.Add(ref next, block);
        }
    }

    private static void WriteMeans(ushort[] sums, int block, int factor, Span<byte> row)
    {
        for (var x = 0; x < row.Length; x++)
        {
            var sum = block * factor / 2;
            foreach (var ofColumn in sums.AsSpan(x * block, block))
            {
                sum += ofColumn;
            }

            row[x] = (byte)(sum / (block * factor));
        }
    }
}
