namespace ScanStation.Imaging;

/// <summary>A region thinned to lines one pixel wide, by Guo and Hall's two-pass algorithm.</summary>
/// <remarks>Pixels are numbered row by row in <see cref="Frame"/>, which leaves a margin of one all round.</remarks>
internal sealed class Thinning
{
    private static readonly byte[][] RemovableInPass = [Removable(firstPass: true), Removable(firstPass: false)];

    public Thinning(Region region)
    {
        Frame = region.Box.Inflate(1);
        var width = Frame.Width;
        Around = [-width, 1 - width, 1, 1 + width, width, width - 1, -1, -1 - width];
        Region = region;

        using var ofGrid = Scratch.Of(width * Frame.Height, out Span<byte> grid);
        using var ofPixels = Scratch.Of(2 * region.Area, out Span<int> pixels);
        var removed = pixels[region.Area..];
        var count = 0;
        grid.Clear();
        foreach (var run in region.Runs)
        {
            var first = PixelAt(run.Start, run.Y);
            for (var pixel = first; pixel < first + run.Length; pixel++)
            {
                grid[pixel] = 1;
                pixels[count++] = pixel;
            }
        }

        for (var (pass, idlePasses) = (0, 0); idlePasses < 2; pass++)
        {
            var left = Peel(grid, pixels[..count], removed, RemovableInPass[pass % 2]);
            idlePasses = left == count ? idlePasses + 1 : 0;
            count = left;
        }

        Skeleton = pixels[..count].ToArray();
    }

    public PixelBox Frame { get; }

    /// <summary>What to add to a pixel's number to reach its eight neighbours, clockwise from the one above.</summary>
    public int[] Around { get; }

    public Region Region { get; }

    /// <summary>The pixels that remain. Each connected part of the region keeps at least one.</summary>
    public int[] Skeleton { get; }

    public int PixelAt(int x, int y) => (y - Frame.Y) * Frame.Width + x - Frame.X;

    public (int X, int Y) PlaceOf(int pixel) => (Frame.X + pixel % Frame.Width, Frame.Y + pixel / Frame.Width);

    /// <summary>Removes one layer, moves the pixels that stay to the front, and returns their count.</summary>
    private int Peel(Span<byte> grid, Span<int> pixels, Span<int> removed, byte[] removable)
    {
        var width = Frame.Width;
        var (kept, gone) = (0, 0);
        foreach (var pixel in pixels)
        {
            var (above, below) = (pixel - width, pixel + width);
            var pattern = grid[above] | grid[above + 1] << 1 | grid[pixel + 1] << 2 | grid[below + 1] << 3
                | grid[below] << 4 | grid[below - 1] << 5 | grid[pixel - 1] << 6 | grid[above - 1] << 7;
            // Written to both lists and counted in one, since a branch here would be mispredicted.
            (removed[gone], pixels[kept]) = (pixel, pixel);
            gone += removable[pattern];
            kept += 1 - removable[pattern];
        }

        foreach (var pixel in removed[..gone])
        {
            grid[pixel] = 0;
        }

        return kept;
    }

    /// <summary>For each pattern of eight neighbours, 1 if the pixel among them may go.</summary>
    private static byte[] Removable(bool firstPass)
    {
        var table = new byte[256];
        int[] sides = [0, 2, 4, 6];
        for (var pattern = 0; pattern < table.Length; pattern++)
        {
            bool Has(int neighbour) => (pattern >> (neighbour % 8) & 1) == 1;
            var branches = sides.Count(side => !Has(side) && (Has(side + 1) || Has(side + 2)));
            var pairsBefore = sides.Count(side => Has(side) || Has(side + 7));
            var pairsAfter = sides.Count(side => Has(side) || Has(side + 1));
            var facing = firstPass ? 6 : 2;
            var isShielded = Has(facing) && (Has(facing + 6) || Has(facing + 7) || !Has(facing + 1));
            var mayGo = branches == 1 && Math.Min(pairsBefore, pairsAfter) is 2 or 3 && !isShielded;
            table[pattern] = mayGo ? (byte)1 : (byte)0;
        }

        return table;
    }
}
