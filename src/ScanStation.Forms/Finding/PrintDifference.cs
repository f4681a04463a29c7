using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>The spots where the lettering of two pages differs most. A single dot is enough.</summary>
internal sealed class PrintDifference
{
    private const int MostSpots = 16;
    private const double ClearVote = 0.3;

    private const float LeastChange = 0.3f;

    /// <summary>Two scans of one print differ at the edges of its strokes, but by less than this away from them.</summary>
    private const float LeastChangeOffEdges = 0.18f;

    /// <summary>In the blank's pixels. The dot of a small letter covers about twice as many.</summary>
    private const int LeastChangedPixels = 4;

    /// <summary>How far apart two blanks may lie that were learnt from scans.</summary>
    private const int BlankSlack = 3;

    private readonly List<Spot> spots;

    public PrintDifference(Lettering first, Lettering second)
    {
        // Blanks that were learnt from scans also differ by wear and stray marks, so their prompts count most.
        var squares = first.Squares.Union(second.Squares).ToList();
        var otherPrompts = second.Page.Cells.Select(cell => (cell.Id, cell.Text));
        var changed = first.Page.Cells.ExceptBy(otherPrompts, cell => (cell.Id, cell.Text)).ToList();
        bool IsOfChangedPrompt(PixelBox square) => changed.Exists(cell => Lettering.IsNear(cell, square));
        spots = first.IsImported || second.IsImported ? SpotsIn(squares.Where(IsOfChangedPrompt), first, second) : [];
        spots = spots.Count > 0 ? spots : SpotsIn(squares, first, second);
    }

    /// <summary>From 1, where the scan is plainly the first page, to -1, where it is plainly the second.</summary>
    public double Vote(PlacedScan scan) => Votes(scan).DefaultIfEmpty().Average();

    /// <summary>Whether the spots speak for the first page, and hardly any against it.</summary>
    public bool IsPlainlyFirst(PlacedScan scan)
    {
        var votes = Votes(scan);
        return votes.DefaultIfEmpty().Average() >= ClearVote
            && votes.Count(vote => vote < -ClearVote) <= votes.Count / 8;
    }

    private List<double> Votes(PlacedScan scan) =>
        [.. spots.Where(spot => scan.Shows(spot.Square)).Select(spot => Vote(spot, scan))];

    private static List<Spot> SpotsIn(IEnumerable<PixelBox> squares, Lettering first, Lettering second) =>
    [
        .. squares.Where(square => !first.Image.Crop(square).Pixels.SequenceEqual(second.Image.Crop(square).Pixels))
            .Select(square => Compare(square, first, second))
            .Where(spot => spot.Changed.Length >= LeastChangedPixels)
            .OrderByDescending(spot => spot.Changed.Length)
            .Take(MostSpots),
    ];

    private static Spot Compare(PixelBox square, Lettering firstPage, Lettering secondPage)
    {
        var first = Tile.Of(firstPage.Image, square).Blurred();
        var second = Tile.Of(secondPage.Image, square).Blurred().SlidOnto(first, BlankSlack);
        var darkness = (float)Math.Max(firstPage.Darkness, secondPage.Darkness);
        var changed = firstPage.IsImported || secondPage.IsImported
            ? first.PlacesApartFrom(second, LeastChangeOffEdges * darkness, slack: 1)
            : first.PlacesApartFrom(second, LeastChange * darkness, slack: 0);
        return new Spot(
            square, PrintedTile.SlackAt(firstPage.Page, square), first.ToPicture(), second.ToPicture(), changed);
    }

    private static double Vote(Spot spot, PlacedScan scan)
    {
        var seen = scan.TileAt(spot.Square);
        var (first, second) = (new Tile(spot.First, GreyImage.White), new Tile(spot.Second, GreyImage.White));
        var (onFirst, onSecond) = (seen.SlidOnto(first, spot.Slack), seen.SlidOnto(second, spot.Slack));

        // Toner and blur leave a scan's strokes lighter than the blank's, and a phone makes them bolder.
        var contrast = Math.Clamp(Math.Max(onFirst.ContrastTo(first), onSecond.ContrastTo(second)), 0.4, 1.3);
        double firstMisfit = 0, secondMisfit = 0;
        foreach (var (x, y) in spot.Changed)
        {
            var offFirst = onFirst[x, y] - contrast * first[x, y];
            var offSecond = onSecond[x, y] - contrast * second[x, y];
            firstMisfit += offFirst * offFirst;
            secondMisfit += offSecond * offSecond;
        }

        return (secondMisfit - firstMisfit) / (firstMisfit + secondMisfit + double.Epsilon);
    }

    /// <summary>Thousands are kept, some for each pair of variants, so they are small.</summary>
    private sealed record Spot(
        PixelBox Square, int Slack, GreyImage First, GreyImage Second, (byte X, byte Y)[] Changed);
}
