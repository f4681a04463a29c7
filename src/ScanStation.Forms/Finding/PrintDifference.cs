using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>The spots where the lettering of two pages differs most. A single dot is enough.</summary>
internal sealed class PrintDifference
{
    private const int MostSpots = 16;

    /// <summary>Two scans of one print differ by less than this at the edges of its strokes.</summary>
    private const float LeastChange = 0.3f;

    /// <summary>In the blank's pixels. The dot of a small letter covers about twice as many.</summary>
    private const int LeastChangedPixels = 4;

    /// <summary>How far apart two blanks may lie that were learnt from scans.</summary>
    private const int BlankSlack = 3;

    private readonly List<Spot> spots;

    public PrintDifference(Lettering first, Lettering second)
    {
        spots =
        [
            .. first.Squares.Union(second.Squares)
                .Where(square => !first.Image.Crop(square).Pixels.SequenceEqual(second.Image.Crop(square).Pixels))
                .Select(square => Compare(square, first.Image, second.Image))
                .Where(spot => spot.Changed.Count >= LeastChangedPixels)
                .OrderByDescending(spot => spot.Changed.Count)
                .Take(MostSpots),
        ];
    }

    public bool IsNone => spots.Count == 0;

    /// <summary>From 1, where the scan is plainly the first page, to -1, where it is plainly the second.</summary>
    public double Vote(PlacedScan scan) => IsNone ? 0 : spots.Average(spot => Vote(spot, scan));

    private static Spot Compare(PixelBox square, GreyImage firstBlank, GreyImage secondBlank)
    {
        var first = Tile.Of(firstBlank, square).Blurred();
        var second = Tile.Of(secondBlank, square).Blurred().SlidOnto(BlankSlack, first);
        var changed = new List<(int, int)>();
        for (var y = 0; y < Tile.Side; y++)
        {
            for (var x = 0; x < Tile.Side; x++)
            {
                if (Math.Abs(first[x, y] - second[x, y]) > LeastChange)
                {
                    changed.Add((x, y));
                }
            }
        }

        return new Spot(square, first, second, changed);
    }

    private static double Vote(Spot spot, PlacedScan scan)
    {
        // Toner and blur leave a scan's strokes lighter than the blank's.
        const float contrast = 0.8f;
        var (found, slack) = scan.TileAt(spot.Square);
        var seen = found.Blurred();
        double MisfitOf(Tile printed)
        {
            var slid = seen.SlidOnto(Math.Max(slack, BlankSlack), printed);
            return spot.Changed.Sum(at => Math.Pow(slid[at.X, at.Y] - contrast * printed[at.X, at.Y], 2));
        }

        var (first, second) = (MisfitOf(spot.First), MisfitOf(spot.Second));
        return (second - first) / (first + second + double.Epsilon);
    }

    private sealed record Spot(PixelBox Square, Tile First, Tile Second, List<(int X, int Y)> Changed);
}
