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

    private readonly DesignPage page;
    private readonly Region print;
    private readonly Blank blank;
    private readonly ConcurrentDictionary<Lettering, PrintDifference> differences = [];

    public Lettering(DesignPage page, Blank blank)
    {
        (this.page, this.blank) = (page, blank);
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

    public GreyImage Image => blank.Image;

    public PrintDifference DifferenceFrom(Lettering other) =>
        differences.GetOrAdd(other, key => new PrintDifference(this, key));

    /// <summary>
    /// Whether this lettering is all there in a scan. Only missing print counts: stains and handwriting add
    /// darkness, but only another text takes it away.
    /// </summary>
    public bool IsPrintedOn(PlacedScan scan)
    {
        var lacking = Squares.Where(square => IsLacking(square, scan)).ToList();
        if (page.IsFromFilledScan)
        {
            return lacking.Count <= Math.Max(2, 0.2 * Squares.Count);
        }

        var inPrompts = lacking.Count(IsNearCell);
        return inPrompts == 0 ? lacking.Count <= 0.25 * Squares.Count : inPrompts == 1 && lacking.Count <= 2;
    }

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

    private static bool HasDarknessAround(Tile tile, int x, int y)
    {
        const float faintestPrint = 0.2f;
        for (var i = 0; i < 9; i++)
        {
            if (tile[x + i % 3 - 1, y + i / 3 - 1] >= faintestPrint)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsNearCell(PixelBox square) =>
        page.Cells.Any(cell => cell.Box.Inflate(PromptReachMm).Contains(Blank.Millimetres(square).Centre));

    private bool IsLacking(PixelBox square, PlacedScan scan)
    {
        var (found, slack) = scan.TileAt(square);
        var seen = found.SlidOnto(slack, Tile.Of(Image, square));
        var expected = print.Clip(square).Offset(-square.X, -square.Y);
        var missing = expected.Runs.Sum(
            run => Enumerable.Range(run.Start, run.Length).Count(x => !HasDarknessAround(seen, x, run.Y)));
        return missing >= Math.Max(LeastSolidPixels, 0.15 * expected.Area);
    }
}
