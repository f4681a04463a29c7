using System.Runtime.Intrinsics;
using SkiaSharp;

namespace ScanStation.Imaging.Codecs;

/// <summary>Four-byte pixels with premultiplied alpha, as the decoding libraries hand them over.</summary>
internal static class Rgba
{
    /// <summary>Lays the pixels over white paper.</summary>
    public static ColourImage OnWhite(ReadOnlySpan<byte> pixels, int width, int height, bool blueFirst = false)
    {
        var image = new ColourImage(width, height);
        var (red, blue) = blueFirst ? (2, 0) : (0, 2);
        for (var y = 0; y < height; y++)
        {
            var source = pixels.Slice(4 * y * width, 4 * width);
            var row = image.Row(y);
            for (var x = blueFirst ? 0 : CopyWhileOpaque(source, row); x < width; x++)
            {
                var paper = 255 - source[4 * x + 3];
                row[3 * x] = (byte)Math.Min(source[4 * x + red] + paper, 255);
                row[3 * x + 1] = (byte)Math.Min(source[4 * x + 1] + paper, 255);
                row[3 * x + 2] = (byte)Math.Min(source[4 * x + blue] + paper, 255);
            }
        }

        return image;
    }

    public static ColourImage OnWhite(SKBitmap bitmap) =>
        OnWhite(bitmap.GetPixelSpan(), bitmap.Width, bitmap.Height, bitmap.ColorType == SKColorType.Bgra8888);

    /// <summary>Drops the alpha of four pixels at a time, and returns how many pixels are done.</summary>
    private static int CopyWhileOpaque(ReadOnlySpan<byte> source, Span<byte> row)
    {
        var colours = Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
        var opaque = Vector128.Create(0xFF00_0000).AsByte();
        var x = 0;
        for (; 3 * x + Vector128<byte>.Count <= row.Length; x += 4)
        {
            var pixels = Vector128.Create(source[(4 * x)..]);
            if ((pixels & opaque) != opaque)
            {
                break;
            }

            Vector128.ShuffleNative(pixels, colours).CopyTo(row[(3 * x)..]);
        }

        return x;
    }
}
