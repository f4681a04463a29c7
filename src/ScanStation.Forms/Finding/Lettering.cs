using System.Collections.Concurrent;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Tracing;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Finding;

/// <summary>What a page has printed on it besides its rules. It tells pages, variants and the way up apart.</summary>
internal sealed class Lettering
{
    /// <summary>Tiles overlap, so that every dot lies well inside one.</summary>
    private const int TileStep = 32;

    private const int LeastSolidPixels = 8;

    /// <summary>A longer solid shape is a bar.</summary>
    private const double LargestMarkMm = 30;

    /// <summary>A prompt is printed within this distance of its cell.</summary>
    public const double PromptReachMm = 14;

    private readonly ConcurrentDictionary<Lettering, PrintDifference> differences = [];
    private readonly Lazy<List<BlankPatch>> tiles;

    public Lettering(DesignPage page, Blank blank, bool isImported)
    {
        (Page, Image, IsImported) = (page, blank.Image, isImported);
        var image = isImported ? WithoutLongLines(blank.Image.Unpack()) : blank.Image.Unpack();
        foreach (var side in page.RuledBoxes.SelectMany(box => box.Sides))
        {
            image.Fill(Blank.Pixels(side.Box.Inflate(0.5)), GreyImage.White);
        }

        Darkness = isImported ? DarknessOf(image) : 1;
        var print = Region.DarkerThan(image, (int)(GreyImage.White * (1 - 0.6 * Darkness)));
        Squares = [.. SquaresOver(print)];
        tiles = new(() => TilesOf(print));
    }

    /// <summary>The squares of the blank that hold lettering or marks.</summary>
    public IReadOnlyList<PixelBox> Squares { get; }

    public DesignPage Page { get; }

    public PackedImage Image { get; }

    public bool IsImported { get; }

    /// <summary>How dark its letters are, up to 1 for black.</summary>
    public double Darkness { get; }

    public PrintDifference DifferenceFrom(Lettering other) =>
        differences.GetOrAdd(other, key => new PrintDifference(this, key));

    public PrintCheck CheckOn(PlacedScan scan)
    {
        var shown = tiles.Value.Where(tile => scan.Shows(tile.Square));
        return new PrintCheck(this, scan, [.. shown.Select(tile => (tile, tile.Inspect(scan)))]);
    }

    /// <summary>Whether a square of the blank may hold a cell's prompt.</summary>
    public static bool IsNear(Cell cell, PixelBox square) =>
        cell.Box.Inflate(PromptReachMm, cell.Part == Part.Unligative ? 3 * PromptReachMm : PromptReachMm)
            .Contains(Blank.Millimetres(square).Centre);

    private List<BlankPatch> TilesOf(Region print)
    {
        var mask = GreyImage.Blank(Image.Bounds.Width, Image.Bounds.Height);
        print.Paint(mask, 0);
        return [.. Squares.Select(square => new BlankPatch(this, square, mask))];
    }

    /// <summary>Frames, guide lines and the rules of printed boxes say no more than the cells' own rules do.</summary>
    private static GreyImage WithoutLongLines(GreyImage blank)
    {
        var image = new PageRules(blank).EraseFrom(blank);
        var solids = Components.Of(
            Region.DarkerThan(GreyMorphology.WithoutThinLines(blank, Blank.Pixels(PageRules.ThickestMm / 2)), 128));
        foreach (var solid in solids.Where(
            solid => Math.Max(solid.Box.Width, solid.Box.Height) < Blank.Pixels(LargestMarkMm)))
        {
            Array.ForEach(
                solid.Runs, run => blank.Row(run.Y)[run.Start..run.End].CopyTo(image.Row(run.Y)[run.Start..]));
        }

        return image;
    }

    private static double DarknessOf(GreyImage lettering)
    {
        // Black squares must not hide that the prompts are grey.
        const int faintestPrint = 200;
        var solids = GreyMorphology.WithoutThinLines(lettering, radius: 4).Pixels;
        var levels = new Histogram();
        for (var i = 0; i < solids.Length; i++)
        {
            if (lettering.Pixels[i] < faintestPrint && solids[i] >= faintestPrint)
            {
                levels.Add(lettering.Pixels[i]);
            }
        }

        const int fewestPixels = 500;
        return levels.Total < fewestPixels ? 1 : 1 - levels.Percentile(0.1) / 255.0;
    }

    private static IEnumerable<PixelBox> SquaresOver(Region print) => print.Runs
        .GroupBy(run => (Column: (run.Start + run.End) / 2 / TileStep, Row: run.Y / TileStep))
        .Where(tile => tile.Sum(run => run.Length) >= LeastSolidPixels)
        .Select(tile => new PixelBox(tile.Key.Column * TileStep, tile.Key.Row * TileStep, TileStep, TileStep))
        .Select(square => square.Inflate((PrintPatch.Side - TileStep) / 2));
}
