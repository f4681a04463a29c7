using System.Numerics.Tensors;

namespace ScanStation.Imaging;

/// <summary>The darkest or lightest level within a square window around each pixel.</summary>
internal static class GreyMorphology
{
    private delegate void Combine(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b, Span<byte> result);

    /// <summary>Thickens what is dark by the radius.</summary>
    public static GreyImage Darkest(GreyImage image, int radius) => Filter(image, radius, TensorPrimitives.Min);

    /// <summary>Thins what is dark by the radius.</summary>
    public static GreyImage Lightest(GreyImage image, int radius) => Filter(image, radius, TensorPrimitives.Max);

    /// <summary>Removes every dark thing that is thinner than the window, and leaves the rest as it is.</summary>
    public static GreyImage WithoutThinLines(GreyImage image, int radius) => Darkest(Lightest(image, radius), radius);

    private static GreyImage Filter(GreyImage image, int radius, Combine combine)
    {
        var result = GreyImage.Undefined(image.Width, image.Height);
        var column = new byte[image.Width];
        for (var y = 0; y < image.Height; y++)
        {
            image.Row(y).CopyTo(column);
            for (var line = Math.Max(0, y - radius); line <= Math.Min(image.Height - 1, y + radius); line++)
            {
                combine(column, image.Row(line), column);
            }

            var row = result.Row(y);
            column.CopyTo(row);
            for (var shift = 1; shift <= Math.Min(radius, image.Width - 1); shift++)
            {
                combine(row[shift..], column.AsSpan(..^shift), row[shift..]);
                combine(row[..^shift], column.AsSpan(shift), row[..^shift]);
            }
        }

        return result;
    }
}
