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

    private static GreyImage Reduce(byte[] pixels, int width, int height, int channels, int factor)
    {
        var reduced = GreyImage.Undefined(width / factor, height / factor);
        var (stride, block) = (width * channels, factor * channels);
        var columnSums = new ushort[stride + Vector<ushort>.Count];
        var scale = 1f / (block * factor);
        for (var y = 0; y < reduced.Height; y++)
        {
            Array.Clear(columnSums);
            for (var line = 0; line < factor; line++)
            {
                Add(pixels.AsSpan((y * factor + line) * stride, stride), columnSums);
            }

            WriteMeans(columnSums, block, scale, reduced.Row(y));
        }

        return reduced;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteMeans(ushort[] columnSums, int block, float scale, Span<byte> row)
    {
        var isOneVector = block <= Vector<ushort>.Count && GreyImage.White / scale < ushort.MaxValue;
        var inBlock = Vector.LessThan(Vector<ushort>.Indices, new Vector<ushort>((ushort)block));
        for (var x = 0; x < row.Length; x++)
        {
            var sum = isOneVector
                ? Vector.Sum(new Vector<ushort>(columnSums, x * block) & inBlock)
                : SumOf(columnSums.AsSpan(x * block, block));
            row[x] = (byte)float.ConvertToIntegerNative<int>(sum * scale + 0.5f);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(ReadOnlySpan<byte> row, Span<ushort> sums)
    {
        var levels = MemoryMarshal.Cast<byte, Vector<byte>>(row);
        var totals = MemoryMarshal.Cast<ushort, Vector<ushort>>(sums);
        for (var i = 0; i < levels.Length; i++)
        {
            totals[2 * i] += Vector.WidenLower(levels[i]);
            totals[2 * i + 1] += Vector.WidenUpper(levels[i]);
        }

        for (var i = levels.Length * Vector<byte>.Count; i < row.Length; i++)
        {
            sums[i] += row[i];
        }
    }
}
