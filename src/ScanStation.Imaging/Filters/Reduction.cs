namespace ScanStation.Imaging.Filters;

/// <summary>Makes images smaller by a whole factor, each pixel the mean of its block.</summary>
internal static class Reduction
{
    private const int SumsAtOnce = 4;

    /// <summary>So few means are worked out at a time that the next rows arrive from memory meanwhile.</summary>
    private const int StretchPixels = 32;

    /// <summary>The mean of the three channels too. The factor is at most 256.</summary>
    public static GreyImage ToGrey(ColourImage image, int factor) =>
        Reduce(image.Buffer, image.Width, image.Height, ColourImage.Channels, factor);

    public static GreyImage Of(GreyImage image, int factor) =>
        Reduce(image.Pixels, image.Width, image.Height, channels: 1, factor);

    private static GreyImage Reduce(ReadOnlySpan<byte> pixels, int width, int height, int channels, int factor)
    {
        var reduced = GreyImage.Undefined(width / factor, height / factor);
        var (stride, block) = (width * channels, factor * channels);
        var columnSums = new ushort[StretchPixels * block + SumsAtOnce];
        for (var y = 0; y < reduced.Height; y++)
        {
            var rows = pixels.Slice(y * factor * stride, factor * stride);
            var done = QuarterRow.Suits(channels, factor) ? QuarterRow.Reduce(rows, stride, reduced.Row(y)) : 0;
            for (var x = done; x < reduced.Width; x += StretchPixels)
            {
                var means = reduced.Row(y).Slice(x, Math.Min(StretchPixels, reduced.Width - x));
                SumColumns(rows[(x * block)..], stride, factor, columnSums.AsSpan(0, means.Length * block));
                if (block * factor * GreyImage.White <= ushort.MaxValue)
                {
                    WriteSmallMeans(columnSums, block, factor, means);
                }
                else
                {
                    WriteMeans(columnSums, block, factor, means);
                }
            }
        }

        return reduced;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumColumns(ReadOnlySpan<byte> rows, int stride, int count, Span<ushort> sums)
    {
        var (x, end) = (0, count * stride);
        for (; x + Vector<byte>.Count <= sums.Length; x += Vector<byte>.Count)
        {
            var (lower, upper) = (Vector<ushort>.Zero, Vector<ushort>.Zero);
            ref readonly var top = ref rows.Slice(x, end - stride + Vector<byte>.Count)[0];
            for (nint at = 0; at < end; at += stride)
            {
                var levels = Vector.LoadUnsafe(in top, (nuint)at);
                lower += Vector.WidenLower(levels);
                upper += Vector.WidenUpper(levels);
            }

            lower.CopyTo(sums[x..]);
            upper.CopyTo(sums[(x + Vector<ushort>.Count)..]);
        }

        for (; x < sums.Length; x++)
        {
            sums[x] = 0;
            for (var at = 0; at < end; at += stride)
            {
                sums[x] += rows[at + x];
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
