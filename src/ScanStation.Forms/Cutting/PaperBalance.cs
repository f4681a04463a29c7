using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>Turns a colour crop into grey levels in which the paper is white, whatever its tint and shading.</summary>
internal static class PaperBalance
{
    /// <summary>About 16 mm: too large for handwriting to cover, small enough to follow a shadow.</summary>
    private const int PatchSide = 192;

    private const int SampleStep = 7;
    private const double PaperPercentile = 0.75;

    /// <summary>A patch darker than this share of the crop's paper is a blot or the backing, and no shadow.</summary>
    private const double DarkestShadow = 0.75;

    /// <summary>Each pixel takes its darkest channel, so that red ink is as dark as blue or black.</summary>
    public static GreyImage Lightness(ColourImage crop)
    {
        var lightness = GreyImage.Undefined(crop.Width, crop.Height);
        var patches = Patches(lightness.Bounds).Select(patch => (Box: patch, Paper: PaperOf(crop, patch))).ToList();
        var lightest = patches.MaxBy(patch => patch.Paper.Sum()).Paper;
        foreach (var (box, own) in patches)
        {
            var paper = own.Sum() >= DarkestShadow * lightest.Sum() ? own : lightest;
            var gains = Array.ConvertAll(paper, level => (ushort)(255 * DarkestChannel.UnitGain / Math.Max(level, 64)));
            for (var y = box.Y; y < box.Bottom; y++)
            {
                DarkestChannel.Of(crop, box.X, y, gains, lightness.Row(y).Slice(box.X, box.Width));
            }
        }

        return lightness;
    }

    private static IEnumerable<PixelBox> Patches(PixelBox whole)
    {
        var (columns, rows) = (Math.Max(1, whole.Width / PatchSide), Math.Max(1, whole.Height / PatchSide));
        return
            from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            select PixelBox.FromEdges(
                column * whole.Width / columns,
                row * whole.Height / rows,
                (column + 1) * whole.Width / columns,
                (row + 1) * whole.Height / rows);
    }

    private static int[] PaperOf(ColourImage crop, PixelBox patch)
    {
        Histogram[] channels = [new(), new(), new()];
        for (var y = patch.Y; y < patch.Bottom; y += SampleStep)
        {
            var row = crop.Row(y);
            for (var x = patch.X; x < patch.Right; x += SampleStep)
            {
                channels[0].Add(row[3 * x]);
                channels[1].Add(row[3 * x + 1]);
                channels[2].Add(row[3 * x + 2]);
            }
        }

        return Array.ConvertAll(channels, channel => channel.Percentile(PaperPercentile));
    }
}
