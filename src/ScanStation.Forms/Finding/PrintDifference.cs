using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>The spots where the lettering of two pages differs most. A single dot is enough.</summary>
internal sealed class PrintDifference
{
    private const int MostSpots = 16;
    private const double ClearVote = 0.3;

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
            .. SquaresToCompare(first, second)
                .Where(square => !first.Image.Crop(square).Pixels.SequenceEqual(second.Image.Crop(square).Pixels))
                .Select(square => Compare(square, first.Image, second.Image))
                .Where(spot => spot.Changed.Length >= LeastChangedPixels)
                .OrderByDescending(spot => spot.Changed.Length)
                .Take(MostSpots),
        ];
    }

    /// <summary>From 1, where the scan is plainly the first page, to -1, where it is plainly the second.</summary>
    public double Vote(PlacedScan scan) => spots.Select(spot => Vote(spot, scan)).DefaultIfEmpty().Average();

    /// <summary>Whether the spots speak for the first page, and hardly any against it.</summary>
    public bool IsPlainlyFirst(PlacedScan scan)
    {
        var votes = spots.ConvertAll(spot => Vote(spot, scan));
        return votes.DefaultIfEmpty().Average() >= ClearVote
            && votes.Count(vote => vote < -ClearVote) <= votes.Count / 8;
    }

    /// <summary>
    /// Blanks made from filled sheets also differ by stray handwriting, so only their prompts are compared.
    /// </summary>
    private static IEnumerable<PixelBox> SquaresToCompare(Lettering first, Lettering second)
    {
        var squares = first.Squares.Union(second.Squares);
        var otherPrompts = second.Page.Cells.Select(cell => (cell.Id, cell.Text));
        var changed = first.Page.Cells.ExceptBy(otherPrompts, cell => (cell.Id, cell.Text)).ToList();
        return (first.Page.IsFromFilledScan || second.Page.IsFromFilledScan) && changed.Count > 0
            ? squares.Where(square => changed.Exists(cell => Lettering.IsNear(cell, square)))
            : squares;
    }

    private static Spot Compare(PixelBox square, GreyImage firstBlank, GreyImage secondBlank)
    {
        var first = Tile.Of(firstBlank, square).Blurred();
        var second = Tile.Of(secondBlank, square).Blurred().SlidOnto(first, BlankSlack);
        var changed = Array.FindAll(Tile.Places, at => Math.Abs(first[at.X, at.Y] - second[at.X, at.Y]) > LeastChange);
        return new Spot(square, first.ToPicture(), second.ToPicture(), changed);
    }

    private static double Vote(Spot spot, PlacedScan scan)
    {
        // Toner and blur leave a scan's strokes lighter than the blank's.
        const float contrast = 0.8f;
        var (found, slack) = scan.TileAt(spot.Square);
        var seen = found.Blurred();
        double MisfitOf(GreyImage picture)
        {
            var printed = new Tile(picture, GreyImage.White);
            var slid = seen.SlidOnto(printed, Math.Max(slack, BlankSlack));
            return spot.Changed.Sum(at => Math.Pow(slid[at.X, at.Y] - contrast * printed[at.X, at.Y], 2));
        }

        var (first, second) = (MisfitOf(spot.First), MisfitOf(spot.Second));
        return (second - first) / (first + second + double.Epsilon);
    }

    /// <summary>Thousands are kept, some for each pair of variants, so they are small.</summary>
    private sealed record Spot(PixelBox Square, GreyImage First, GreyImage Second, (byte X, byte Y)[] Changed);
}
