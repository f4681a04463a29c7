using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Finding;

internal enum PrintState
{
    There,

    /// <summary>A dot or a piece of a stroke is missing.</summary>
    Worn,

    /// <summary>Most of it is missing: faded, covered or torn off.</summary>
    Gone,

    /// <summary>Much is missing, and other marks stand in its place.</summary>
    Replaced,
}

/// <summary>The strokes in one square of a blank, to be looked for in scans.</summary>
internal sealed class BlankPatch
{
    /// <summary>After blurring, a stroke that is a pixel out of place still shows this dark.</summary>
    private const float Faint = 0.15f;

    /// <summary>Fewer pixels than a printed dot has.</summary>
    private const int LeastPixels = 5;

    private readonly Lettering lettering;
    private readonly (byte X, byte Y)[] strokes;

    /// <param name="mask">Black where the blank has lettering.</param>
    public BlankPatch(Lettering lettering, PixelBox square, GreyImage mask)
    {
        (this.lettering, Square) = (lettering, square);
        var (printed, solid) = (PrintPatch.Of(lettering.Image, square).Blur(), mask.Crop(square));
        strokes =
            Array.FindAll(
                PrintPatch.Places, at => solid[at.X, at.Y] == 0 && printed[at.X, at.Y] > 0.5 * lettering.Darkness);

        var (page, box) = (lettering.Page, Blank.Millimetres(square));
        IsMark = page.Marks.Any(box.Overlaps);
        IsPrompt = !IsMark && page.Cells.Any(cell => cell.Text is not null && Lettering.IsNear(cell, square));
        Slack = SlackAt(page, square);
    }

    public PixelBox Square { get; }

    /// <summary>Whether it shows an alignment square.</summary>
    public bool IsMark { get; }

    public bool IsPrompt { get; }

    private int Slack { get; }

    private int MuchMissing => Math.Max(2 * LeastPixels, strokes.Length / 8);

    /// <summary>By how many pixels a square may be out of place: the farther from every rule, the more.</summary>
    public static int SlackAt(DesignPage page, PixelBox square) =>
        (int)Math.Min(PrintPatch.Border - 1, Math.Ceiling((0.6 + 0.06 * GapMm(page, square)) * Blank.PixelsPerMm));

    /// <summary>Only missing print counts: stains and handwriting add darkness, but take none away.</summary>
    public PrintState Inspect(PlacedScan scan)
    {
        var seen = scan.TileAt(Square);
        var (across, down, missing) = BestShift(seen, strokes);
        if (missing < LeastPixels)
        {
            return PrintState.There;
        }

        var printed = PrintPatch.Of(lettering.Image, Square).Blur();
        bool IsAdded((byte X, byte Y) at) =>
            seen[at.X + across, at.Y + down] > 2.5 * Faint && printed[at.X, at.Y] < Faint / 3;
        var isReplaced = missing >= MuchMissing
            && PrintPatch.Places.Count(IsAdded) >= Math.Max(2 * LeastPixels, missing / 2)
            && !IsAtEdgeOfPaper(seen, printed);
        return isReplaced ? PrintState.Replaced : 2 * missing > strokes.Length ? PrintState.Gone : PrintState.Worn;
    }

    /// <summary>Far from every box, a curl may have moved it by more than its slack.</summary>
    public bool IsFoundNearby(PlacedScan scan)
    {
        int[] steps = IsPrompt ? [] : [-2 * Slack, 0, 2 * Slack];
        var squares =
            from down in steps
            from across in steps
            select Square with { X = Square.X + across, Y = Square.Y + down };
        return squares.Any(square => BestShift(scan.TileAt(square), strokes).Missing < LeastPixels);
    }

    /// <summary>A bent corner turns the print on it, where no rule tells by how much.</summary>
    public bool IsFoundAskew(PlacedScan scan)
    {
        double[] turnsDegrees = [-7, 7, -14, 14];
        var seen = scan.TileAt(Square);
        return turnsDegrees.Any(degrees => BestShift(seen, StrokesTurnedBy(degrees)).Missing < MuchMissing);
    }

    /// <summary>
    /// Whether a broad dark band runs along one side, as the desk or the backing does past a cut or a tear.
    /// </summary>
    private static bool IsAtEdgeOfPaper(PrintPatch seen, PrintPatch printed)
    {
        const int outer = 2 - PrintPatch.Border;
        const int inner = outer + 4;
        bool IsDark(int x, int y) => seen[x, y] > 2 * Faint && printed[x, y] < Faint;
        bool IsBand(Func<int, int, bool> isDark, int first, int second) =>
            Enumerable.Range(0, PrintPatch.Side)
                .Count(along => isDark(along, first) && isDark(along, second)) > PrintPatch.Side / 2;

        Func<int, int, bool>[] ways = [IsDark, (y, x) => IsDark(x, y)];
        return ways.Any(
            way => IsBand(way, outer, inner) || IsBand(way, PrintPatch.Side - outer, PrintPatch.Side - inner));
    }

    private static double GapMm(DesignPage page, PixelBox square) =>
        page.Boxes.Min(box => Blank.Pixels(box).GapTo(square)) / Blank.PixelsPerMm;

    /// <summary>Those that the turn takes out of the square are left out.</summary>
    private (byte X, byte Y)[] StrokesTurnedBy(double degrees)
    {
        const double middle = PrintPatch.Side / 2.0;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        return
        [
            .. from at in strokes
               let x = Math.Round(middle + (at.X - middle) * cos - (at.Y - middle) * sin)
               let y = Math.Round(middle + (at.X - middle) * sin + (at.Y - middle) * cos)
               where x is >= 0 and < PrintPatch.Side && y is >= 0 and < PrintPatch.Side
               select ((byte)x, (byte)y),
        ];
    }

    /// <summary>
    /// The nearest shift at which the strokes are all there; else that at which the fewest are missing.
    /// </summary>
    private (int Across, int Down, int Missing) BestShift(PrintPatch seen, (byte X, byte Y)[] places)
    {
        var faint = Faint * (float)Math.Min(1, 1.25 * lettering.Darkness);
        var best = (Across: 0, Down: 0, Missing: int.MaxValue);
        foreach (var (across, down) in PrintPatch.Shifts.Take((2 * Slack + 1) * (2 * Slack + 1)))
        {
            var missing = 0;
            for (var i = 0; i < places.Length && missing < best.Missing; i++)
            {
                missing += seen[places[i].X + across, places[i].Y + down] < faint ? 1 : 0;
            }

            best = missing < best.Missing ? (across, down, missing) : best;
            if (missing < LeastPixels)
            {
                break;
            }
        }

        return best;
    }
}
