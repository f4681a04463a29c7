using System.Numerics.Tensors;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;
using ScanStation.Imaging.Filters;
using ScanStation.Imaging.Warping;

namespace ScanStation.Forms.Finding;

/// <summary>A scan seen through one placement, so that its print can be compared with blank pages.</summary>
/// <param name="paper">The usual grey level of its paper.</param>
internal sealed class PlacedScan(ColourImage scan, Placement placement, int paper)
{
    private readonly Dictionary<PixelBox, PrintPatch> tiles = [];

    public Placement Placement => placement;

    /// <summary>Whether a square of the blank lies within the scan.</summary>
    public bool Shows(PixelBox square) => placement.Of(Blank.Millimetres(square)).Corners().All(scan.Contains);

    /// <summary>The scan's tile for a square of the blank, against the paper around it.</summary>
    public PrintPatch TileAt(PixelBox square)
    {
        // Anything darker is a printed square or the backing, and no shadow.
        const double darkestShadow = 0.55;
        if (!tiles.TryGetValue(square, out var tile))
        {
            var area = square.Inflate(PrintPatch.Border);
            var picture = Warp.SampleGrey(scan, placement.Of(Blank.Millimetres(area)), area.Width, area.Height);
            var lightest = Math.Max(new Histogram(picture).Percentile(0.8), 1 + (int)(darkestShadow * paper));
            tiles.Add(square, tile = new PrintPatch(picture, lightest).Blur());
        }

        return tile;
    }

    /// <summary>The correlation of the ink in some areas with what is usual there.</summary>
    public double LikenessTo(IReadOnlyList<UsualInk> usual)
    {
        double InkIn(MmBox box)
        {
            var size = Blank.Pixels(box);
            var picture = Warp.SampleGrey(scan, placement.Of(box), Math.Max(1, size.Width), Math.Max(1, size.Height));
            return Region.DarkerThan(picture, new Histogram(picture).Percentile(0.8) * 4 / 5).Area;
        }

        static double[] LessMean(double[] values) => [.. values.Select(value => value - values.Average())];
        return TensorPrimitives.CosineSimilarity<double>(
            LessMean([.. usual.Select(area => InkIn(area.Box))]),
            LessMean([.. usual.Select(area => (double)area.Pixels)]));
    }

    public FormCode? ReadCode(MmBox code)
    {
        const double quietZoneMm = 3.5;
        const double pixelsPerMm = 12;
        var area = code.Inflate(quietZoneMm);
        var (width, height) = ((int)(area.Width * pixelsPerMm), (int)(area.Height * pixelsPerMm));
        var picture = Warp.SampleGrey(scan, placement.Of(area), width, height);

        // Halving turns a dithered code back into solid modules.
        // Some serials look like a code's own corner marks, and mislead the search for them. But we know where it lies.
        const int side = 5 * FormCode.Side;
        return FormCode.Read(picture) ?? FormCode.Read(Reduction.Of(picture, 2))
            ?? FormCode.ReadInPlace(Warp.SampleGrey(scan, placement.Of(code), side, side));
    }
}
