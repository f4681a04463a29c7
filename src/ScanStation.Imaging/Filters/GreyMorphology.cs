namespace ScanStation.Imaging.Filters;

/// <summary>The darkest or lightest level within a square window around each pixel.</summary>
internal static class GreyMorphology
{
    /// <summary>Thickens what is dark by the radius.</summary>
    public static GreyImage Darkest(GreyImage image, int radius) => Filter(image, radius, isLightest: false);

    /// <summary>Thins what is dark by the radius.</summary>
    public static GreyImage Lightest(GreyImage image, int radius) => Filter(image, radius, isLightest: true);

    /// <summary>Removes every dark thing that is thinner than the window, and leaves the rest as it is.</summary>
    public static GreyImage WithoutThinLines(GreyImage image, int radius) => Darkest(Lightest(image, radius), radius);

    private static GreyImage Filter(GreyImage image, int radius, bool isLightest)
    {
        var result = GreyImage.Undefined(image.Width, image.Height);

        // Its margins hold a level that never wins.
        var columns = new byte[image.Width + 2 * radius];
        Array.Fill(columns, isLightest ? byte.MinValue : byte.MaxValue);
        for (var y = 0; y < image.Height; y++)
        {
            var (top, bottom) = (Math.Max(0, y - radius), Math.Min(image.Height, y + radius + 1));
            var rows = image.Pixels.AsSpan(top * image.Width);
            Combine(rows, image.Width, bottom - top, isLightest, columns.AsSpan(radius, image.Width));
            Combine(columns, step: 1, 2 * radius + 1, isLightest, result.Row(y));
        }

        return result;
    }

    /// <summary>For each place, the winner among so many levels, a step apart, that start there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine(ReadOnlySpan<byte> levels, int step, int count, bool isLightest, Span<byte> winners)
    {
        // The lightest level is the darkest of the negative.
        var (flip, last) = ((byte)(isLightest ? byte.MaxValue : 0), winners.Length - Vector<byte>.Count);
        for (var x = 0; last < 0 && x < winners.Length; x++)
        {
            int darkest = byte.MaxValue;
            for (var i = 0; i < count; i++)
            {
                darkest = Math.Min(darkest, levels[x + i * step] ^ flip);
            }

            winners[x] = (byte)(darkest ^ flip);
        }

        // The last vector overlaps the one before it.
        for (var next = 0; last >= 0 && next < winners.Length; next += Vector<byte>.Count)
        {
            var (x, darkest, flips) = (Math.Min(next, last), Vector<byte>.AllBitsSet, new Vector<byte>(flip));
            var window = levels.Slice(x, (count - 1) * step + Vector<byte>.Count);
            for (nint at = 0, left = count; left > 0; at += step, left--)
            {
                darkest = Vector.Min(darkest, Vector.LoadUnsafe(in window[0], (nuint)at) ^ flips);
            }

            (darkest ^ flips).CopyTo(winners[x..]);
        }
    }
}
