namespace ScanStation.Forms.Finding;

/// <summary>The spots where the lettering of two pages differs most. A single dot is enough.</summary>
internal sealed class PrintDifference
{
    private const int MostSpots = 16;
    private const double ClearVote = 0.3;

    private const float LeastChange = 0.3f;

    /// <summary>Two scans of one print differ at its edges, but by less than this away from them.</summary>
    private const float LeastChangeOffEdges = 0.18f;

    /// <summary>In the blank's pixels. The dot of a small letter covers about twice as many.</summary>
    private const int LeastChangedPixels = 4;

    /// <summary>How far apart two blanks may lie that were learnt from scans.</summary>
    private const int BlankSlack = 3;

    private readonly Lettering firstPage;
    private readonly Lettering secondPage;
    private readonly List<Spot> spots;

    public PrintDifference(Lettering first, Lettering second)
    {
        (firstPage, secondPage) = (first, second);

        // Blanks that were learnt from scans also differ by wear and stray marks, so their prompts count most.
        var squares = first.Squares.Union(second.Squares).ToList();
        var otherPrompts = second.Page.Cells.Select(cell => (cell.Id, cell.Text));
        var changed = first.Page.Cells.ExceptBy(otherPrompts, cell => (cell.Id, cell.Text)).ToList();
        bool IsOfChangedPrompt(PixelBox square) => changed.Exists(cell => Lettering.IsNear(cell, square));
        spots = IsOfScans ? SpotsIn(squares.Where(IsOfChangedPrompt)) : [];
        spots = spots.Count > 0 ? spots : SpotsIn(squares);
    }

    private bool IsOfScans => firstPage.IsImported || secondPage.IsImported;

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

    private List<Spot> SpotsIn(IEnumerable<PixelBox> squares)
    {
        var differing = squares
            .Select(square => (Square: square, Amount: firstPage.Image.DifferenceFrom(secondPage.Image, square)))
            .Where(found => found.Amount > 0)
            .OrderByDescending(found => found.Amount)
            .Select(found => found.Square);

        // Blanks that were drawn lie exactly on each other, so the plain difference ranks their squares well.
        var compared = (IsOfScans ? differing : differing.Take(2 * MostSpots)).Select(SpotAt)
            .Select(spot => (Spot: spot, Changed: Compare(spot).Changed.Length));
        return
        [
            .. compared.Where(found => found.Changed >= LeastChangedPixels)
                .OrderByDescending(found => found.Changed)
                .Take(MostSpots)
                .Select(found => found.Spot),
        ];
    }

    private Spot SpotAt(PixelBox square)
    {
        PrintPatch Of(Lettering page) => PrintPatch.Of(page.Image, square).Blur();

        var (across, down, _) = IsOfScans ? Of(secondPage).ShiftOnto(Of(firstPage), BlankSlack) : default;
        return new Spot(square, BlankPatch.SlackAt(firstPage.Page, square), across, down);
    }

    private (PrintPatch First, PrintPatch Second, (byte X, byte Y)[] Changed) Compare(Spot spot)
    {
        var first = PrintPatch.Of(firstPage.Image, spot.Square).Blur();
        var second = PrintPatch.Of(secondPage.Image, spot.Square).Blur().Slid(spot.Across, spot.Down);
        var darkness = (float)Math.Max(firstPage.Darkness, secondPage.Darkness);
        var changed = IsOfScans
            ? first.PlacesApartFrom(second, LeastChangeOffEdges * darkness, slack: 1)
            : first.PlacesApartFrom(second, LeastChange * darkness, slack: 0);
        return (first, second, changed);
    }

    private double Vote(Spot spot, PlacedScan scan)
    {
        var seen = scan.TileAt(spot.Square);
        var (first, second, changed) = Compare(spot);
        var (toFirst, toSecond) = (seen.ShiftOnto(first, spot.Slack), seen.ShiftOnto(second, spot.Slack));
        var (onFirst, onSecond) = (seen.Slid(toFirst.Across, toFirst.Down), seen.Slid(toSecond.Across, toSecond.Down));

        // Toner and blur leave a scan's strokes lighter than the blank's, and a phone makes them bolder.
        var contrast = Math.Clamp(Math.Max(onFirst.ContrastTo(first), onSecond.ContrastTo(second)), 0.4, 1.3);
        double MisfitOf(PrintPatch blank, PrintPatch slid, int across, int down) =>
            changed.Sum(at => Squared(slid[at.X, at.Y] - contrast * blank.NearestTo(at.X + across, at.Y + down)));

        // Each blank must also explain what the other was laid on, or a lone dot could just be slid out of the way.
        var (apartAcross, apartDown) = (toSecond.Across - toFirst.Across, toSecond.Down - toFirst.Down);
        var firstMisfit = MisfitOf(first, onFirst, 0, 0) + MisfitOf(first, onSecond, apartAcross, apartDown);
        var secondMisfit = MisfitOf(second, onSecond, 0, 0) + MisfitOf(second, onFirst, -apartAcross, -apartDown);
        return (secondMisfit - firstMisfit) / (firstMisfit + secondMisfit + double.Epsilon);
    }

    private static double Squared(double value) => value * value;

    /// <summary>Some are kept for each pair of pages, so they hold no pixels.</summary>
    /// <param name="Across">With <paramref name="Down"/>, what slides the second blank onto the first.</param>
    private sealed record Spot(PixelBox Square, int Slack, int Across, int Down);
}
