namespace ScanStation.Handwriting.Hands;

/// <summary>Follows the edges of ink, between its pixels and the paper's.</summary>
internal static class Outlines
{
    // Right, down, left and up.
    private static readonly int[] Across = [1, 0, -1, 0];
    private static readonly int[] Down = [0, 1, 0, -1];

    /// <summary>Each closed outline, holes too, as the corners of pixels with the ink to the right.</summary>
    public static IEnumerable<List<(int X, int Y)>> Of(Region ink)
    {
        const byte inked = 1, followed = 2;
        var box = ink.Box.Inflate(1);
        var (moved, mask) = (ink.Offset(-box.X, -box.Y), new GreyImage(box.Width, box.Height));
        moved.Paint(mask, inked);

        // Every outline runs up the left end of some run.
        foreach (var (row, start, _) in moved.Runs.Where(run => mask[run.Start, run.Y] != followed))
        {
            var (x, y, way, outline) = (start, row + 1, 3, new List<(int, int)>());
            do
            {
                if (way == 3)
                {
                    mask[x, y - 1] = followed;
                }

                (x, y) = (x + Across[way], y + Down[way]);
                outline.Add((x, y));
                way = NextWay(mask, x, y, way);
            }
            while ((x, y, way) != (start, row + 1, 3));

            yield return outline;
        }
    }

    private static int NextWay(GreyImage mask, int x, int y, int way)
    {
        // The pixel ahead on the right, going this way from a corner.
        bool IsInked(int heading) => mask[heading is 0 or 3 ? x : x - 1, heading is 0 or 1 ? y : y - 1] != 0;

        var left = (way + 3) % 4;
        return IsInked(left) ? left : IsInked(way) ? way : (way + 1) % 4;
    }
}
