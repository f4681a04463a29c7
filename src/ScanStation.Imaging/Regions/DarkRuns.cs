using System.Runtime.Intrinsics;

namespace ScanStation.Imaging.Regions;

/// <summary>Finds the runs of an image that are darker than a threshold, with one bit for each pixel.</summary>
internal static class DarkRuns
{
    private const int Lanes = 64;

    /// <param name="areas">Where to look.</param>
    /// <param name="threshold">Above 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Region Among(ReadOnlySpan<Run> areas, GreyImage image, int threshold)
    {
        using var runs = new RunList();
        var lightestDark = (byte)Math.Min(threshold - 1, byte.MaxValue);
        ReadOnlySpan<byte> pixels = image.Pixels;
        foreach (var (y, from, to) in areas)
        {
            var row = pixels[(y * image.Width)..];
            var (start, wasDark) = (-1, 0UL);
            for (var x = from; x <= to; x += Lanes)
            {
                var within = to - x < Lanes ? (1UL << (to - x)) - 1 : ulong.MaxValue;
                var dark = DarkBits(row[x..], lightestDark) & within;
                for (var edges = dark ^ (dark << 1 | wasDark); edges != 0; edges &= edges - 1)
                {
                    var edge = x + BitOperations.TrailingZeroCount(edges);
                    if (start >= 0)
                    {
                        runs.Add(new Run(y, start, edge));
                    }

                    start = start < 0 ? edge : -1;
                }

                wasDark = dark >> (Lanes - 1);
            }
        }

        return runs.ToRegion();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DarkBits(ReadOnlySpan<byte> levels, byte lightestDark)
    {
        if (levels.Length >= Lanes)
        {
            var isDark = Vector512.LessThanOrEqual(Vector512.Create(levels), Vector512.Create(lightestDark));
            return isDark.ExtractMostSignificantBits();
        }

        var bits = 0UL;
        for (var i = 0; i < levels.Length; i++)
        {
            bits |= (levels[i] <= lightestDark ? 1UL : 0) << i;
        }

        return bits;
    }
}
