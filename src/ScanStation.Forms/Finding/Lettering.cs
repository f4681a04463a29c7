using System.Collections.Concurrent;
using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>What a page has printed on it besides its rules and squares. It tells pages and variants apart.</summary>
internal sealed class Lettering
{
    /// <summary>Tiles overlap, so that every dot lies well inside one.</summary>
    private const int TileStep = 32;

    private const float SolidDarkness = 0.6f;
    private const int LeastSolidPixels = 8;

    /// <summary>A prompt is printed within this distance of its cell.</summary>
    private const double PromptReachMm = 8;

    private readonly bool isImported;
    private readonly Region print;
    private readonly ConcurrentDictionary<Lettering, PrintDifference> differences = [];

    public Lettering(DesignPage page, Blank blank, bool isImported)
    {
        (Page, Image, this.isImported) = (page, blank.Image, isImported);
        var image = blank.Image.Crop(blank.Image.Bounds);
        foreach (var area in page.Boxes.SelectMany(Rules).Concat(page.Marks.Select(mark => mark.Inflate(1))))
        {
            image.Fill(Blank.Pixels(area), GreyImage.White);
        }

        print = Region.DarkerThan(image, (int)(GreyImage.White * (1 - SolidDarkness)));
        Squares = [.. SquaresOver(print)];
    }

    /// <summary>The squares of the blank that hold lettering.</summary>
    public IReadOnlyList<PixelBox> Squares { get; }

    public DesignPage Page { get; }

    public GreyImage Image { get; }

    public PrintDifference DifferenceFrom(Lettering other) =>
        differences.GetOrAdd(other, key => new PrintDifference(this, key));

    /// <summary>
    /// Whether this lettering is all there in a scan. Only missing print counts: stains and handwriting add
    /// darkness, but only another text or a tear takes it away.
    /// </summary>
    public bool IsPrintedOn(PlacedScan scan)
    {
        var lacking = Squares.Select(square => (Square: square, Print: Inspect(square, scan)))
            .Where(tile => tile.Print != PrintState.There)
            .ToList();
        var inPrompts = lacking.Count(tile => Page.Cells.Any(cell => IsNear(cell, tile.Square)));
        if (lacking.Count > Math.Max(3, 0.25 * Squares.Count))
        {
            return false;
        }

        // Another lab's sheets may each bear their own number. Ours name their design in the footer.
        return Page.IsFromFilledScan ? inPrompts <= Math.Max(2, 0.1 * Squares.Count)
            : isImported ? inPrompts <= 1
            : inPrompts == 0 && lacking.Count(tile => tile.Print == PrintState.Replaced) < 2;
    }

    /// <summary>Whether a square of the blank may hold a cell's prompt.</summary>
    public static bool IsNear(Cell cell, PixelBox square) =>
        cell.Box.Inflate(PromptReachMm).Contains(Blank.Millimetres(square).Centre);

    private static IEnumerable<MmBox> Rules(MmBox box)
    {
        const double halfWidthMm = 0.5;
        MmBox[] sides =
        [
            box with { Height = 0 }, box with { Y = box.Bottom, Height = 0 },
            box with { Width = 0 }, box with { X = box.Right, Width = 0 },
        ];
        return sides.Select(side => side.Inflate(halfWidthMm));
    }

    private static IEnumerable<PixelBox> SquaresOver(Region print) => print.Runs
        .GroupBy(run => (Column: (run.Start + run.End) / 2 / TileStep, Row: run.Y / TileStep))
        .Where(tile => tile.Sum(run => run.Length) >= LeastSolidPixels)
        .Select(tile => new PixelBox(tile.Key.Column * TileStep, tile.Key.Row * TileStep, TileStep, TileStep))
        .Select(square => square.Inflate((Tile.Side - TileStep) / 2));

    private PrintState Inspect(PixelBox square, PlacedScan scan)
    {
        // After blurring, a stroke that is a pixel out of place still shows at half its darkness.
        const float plainlyDark = 0.5f;
        const float faint = 0.15f;
        const int leastPixels = 5;
        var (found, slack) = scan.TileAt(square);
        var (printed, seen) = (Tile.Of(Image, square).Blurred(), found.Blurred());
        var strokes = print.Clip(square).Offset(-square.X, -square.Y).Runs
            .SelectMany(run => Enumerable.Range(run.Start, run.Length).Select(x => (X: x, run.Y)))
            .Where(at => printed[at.X, at.Y] > plainlyDark)
            .ToList();
        var shifts = Enumerable.Range(-slack, 2 * slack + 1).OrderBy(Math.Abs).ToList();
        bool IsThereAt(int across, int down) =>
            strokes.Count(at => seen[at.X + across, at.Y + down] < faint) < leastPixels;
        if (shifts.Exists(down => shifts.Exists(across => IsThereAt(across, down))))
        {
            return PrintState.There;
        }

        var added = Tile.Places.Count(at => seen[at.X, at.Y] > 2 * faint && printed[at.X, at.Y] < faint);
        return added < leastPixels ? PrintState.Gone : PrintState.Replaced;
    }

    private enum PrintState
    {
        There,
        Gone,
        Replaced,
    }
}
