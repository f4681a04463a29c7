namespace ScanStation.Imaging.Regions;

/// <summary>A region thinned to lines one pixel wide, by Guo and Hall's two-pass algorithm.</summary>
/// <remarks>Pixels are numbered row by row in <see cref="Frame"/>, which leaves a margin of one all round.</remarks>
internal sealed class Thinning
{
    private const int WordBits = 64;

    /// <summary>The grid has one bit for each pixel, and each row starts a word.</summary>
    private readonly int wordsInRow;

    public Thinning(Region region)
    {
        Frame = region.Box.Inflate(1);
        var width = Frame.Width;
        Around = [-width, 1 - width, 1, 1 + width, width, width - 1, -1, -1 - width];
        (Region, wordsInRow) = (region, (width + WordBits - 1) / WordBits);

        // A spare word lies before each grid, and a spare vector after it.
        var length = 1 + wordsInRow * Frame.Height + Vector<ulong>.Count;
        using var room = Scratch.Of(2 * length, out Span<ulong> grids);
        grids.Clear();
        var grid = grids[..length];
        var halfway = grids[length..];
        Draw(grid[1..]);
        for (var isChanging = true; isChanging;)
        {
            isChanging = Peel(grid, halfway, isFirstPass: true);
            isChanging |= Peel(halfway, grid, isFirstPass: false);
        }

        Skeleton = PixelsOf(grid[1..]);
    }

    public PixelBox Frame { get; }

    /// <summary>What to add to a pixel's number to reach its eight neighbours, clockwise from the one above.</summary>
    public int[] Around { get; }

    public Region Region { get; }

    /// <summary>The pixels that remain. Each connected part of the region keeps at least one.</summary>
    public int[] Skeleton { get; }

    public int PixelAt(int x, int y) => (y - Frame.Y) * Frame.Width + x - Frame.X;

    public (int X, int Y) PlaceOf(int pixel) => (Frame.X + pixel % Frame.Width, Frame.Y + pixel / Frame.Width);

    private void Draw(Span<ulong> grid)
    {
        foreach (var run in Region.Runs)
        {
            var row = grid[((run.Y - Frame.Y) * wordsInRow)..];
            for (var (x, end) = (run.Start - Frame.X, run.End - Frame.X); x < end; x = (x | WordBits - 1) + 1)
            {
                var count = Math.Min(end - x, WordBits);
                row[x / WordBits] |= ulong.MaxValue >> (WordBits - count) << (x % WordBits);
            }
        }
    }

    /// <summary>Writes a grid without one layer of its pixels, and returns whether any went.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Peel(ReadOnlySpan<ulong> grid, Span<ulong> peeled, bool isFirstPass)
    {
        var anyGone = Vector<ulong>.Zero;
        for (var at = 1 + wordsInRow; at <= wordsInRow * (Frame.Height - 1); at += Vector<ulong>.Count)
        {
            var (northWest, north, northEast) = ThreeAt(grid, at - wordsInRow);
            var (west, here, east) = ThreeAt(grid, at);
            var (southWest, south, southEast) = ThreeAt(grid, at + wordsInRow);
            var branches = new Tally(
                ~north & (northEast | east), ~east & (southEast | south),
                ~south & (southWest | west), ~west & (northWest | north));
            var before = new Tally(north | northWest, east | northEast, south | southEast, west | southWest);
            var after = new Tally(north | northEast, east | southEast, south | southWest, west | northWest);
            var isShielded = isFirstPass
                ? west & (south | southWest | ~northWest)
                : east & (north | northEast | ~southEast);
            var hasTwoOrThreePairs = before.Several & after.Several & ~(before.All & after.All);
            var gone = here & branches.Any & ~branches.Several & hasTwoOrThreePairs & ~isShielded;
            (here ^ gone).CopyTo(peeled[at..]);
            anyGone |= gone;
        }

        return anyGone != Vector<ulong>.Zero;
    }

    /// <summary>Some words of pixels, between the left and the right neighbour of each pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<ulong>, Vector<ulong>, Vector<ulong>) ThreeAt(ReadOnlySpan<ulong> grid, int at)
    {
        ref readonly var first = ref grid.Slice(at - 1, Vector<ulong>.Count + 2)[0];
        var (earlier, words) = (Vector.LoadUnsafe(in first), Vector.LoadUnsafe(in first, 1));
        var later = Vector.LoadUnsafe(in first, 2);
        return (words << 1 | earlier >>> (WordBits - 1), words, words >>> 1 | later << (WordBits - 1));
    }

    private int[] PixelsOf(ReadOnlySpan<ulong> grid)
    {
        using var room = Scratch.Of(Region.Area, out Span<int> pixels);
        var count = 0;
        for (var y = 0; y < Frame.Height; y++)
        {
            for (var word = 0; word < wordsInRow; word++)
            {
                for (var bits = grid[y * wordsInRow + word]; bits != 0; bits &= bits - 1)
                {
                    pixels[count++] = y * Frame.Width + word * WordBits + BitOperations.TrailingZeroCount(bits);
                }
            }
        }

        return pixels[..count].ToArray();
    }

    /// <summary>For each pixel, how many of four conditions hold.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Tally(Vector<ulong> a, Vector<ulong> b, Vector<ulong> c, Vector<ulong> d)
    {
        public Vector<ulong> Any { get; } = a | b | c | d;

        public Vector<ulong> Several { get; } = a & b | c & d | (a | b) & (c | d);

        public Vector<ulong> All { get; } = a & b & c & d;
    }
}
