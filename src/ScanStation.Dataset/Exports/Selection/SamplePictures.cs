using ScanStation.Imaging;
using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>Cuts the pictures of a sample's items from its crops, without the ink of their neighbours.</summary>
internal sealed class SamplePictures(Station station, Sample sample, ExportOptions options) : IDisposable
{
    /// <summary>Paper around the ink: about 0.7 mm.</summary>
    private const int MarginPixels = 8;

    /// <summary>A mask holds a stroke's core. Its soft edge reaches this much further.</summary>
    private const int EdgePixels = 2;

    private Scan? colour;

    public GreyImage Ink => field ??= ImageFile.ReadGrey(station.PathOf(sample.Ink));

    public Region AllInk => field ??= Region.DarkerThan(Ink, GreyImage.White);

    /// <summary>The stored crop, in whose pixels the items' masks lie.</summary>
    public byte[] CropPng() =>
        File.ReadAllBytes(station.PathOf(options.Pictures == PictureKind.Ink ? sample.Ink : sample.Image));

    public byte[] PngOf(ExportItem item)
    {
        if (options.Pictures == PictureKind.Ink)
        {
            return Png.Encode(InkOf(item));
        }

        using var picture = ColourOf(item);
        using var scaled = options.Height is { } height ? Scaling.ToHeight(picture, height) : null;
        return Png.Encode(scaled ?? picture);
    }

    /// <summary>The part of the crop that an item's picture shows. Only the ink's may reach past its edge.</summary>
    public PixelBox BoxOf(ExportItem item)
    {
        var box = (item.Ink ?? AllInk).Box.Inflate(MarginPixels);
        return options.Pictures == PictureKind.Ink ? box : box.Intersect(Ink.Bounds);
    }

    public GreyImage InkOf(ExportItem item)
    {
        var box = (item.Ink ?? AllInk).Box.Inflate(MarginPixels);
        var picture = Ink.Crop(box);
        if (item.Ink is { } own)
        {
            var kept = Spread(own, box);
            for (var i = 0; i < kept.Pixels.Length; i++)
            {
                picture.Pixels[i] |= kept.Pixels[i];
            }
        }

        return options.Height is { } height ? Scaling.ToHeight(picture, height) : picture;
    }

    public void Dispose() => colour?.Dispose();

    private ColourImage ColourOf(ExportItem item)
    {
        colour ??= ImageFile.Open(station.PathOf(sample.Image)).ReadFrame(0);
        var box = BoxOf(item);
        var picture = colour.Image.Crop(box);
        if (item.Ink is { } own)
        {
            byte[] paper = [PaperLevel(picture, 0), PaperLevel(picture, 1), PaperLevel(picture, 2)];
            var (kept, inked) = (Spread(own, box), Spread(AllInk.Clip(box.Inflate(EdgePixels)), box));
            for (var i = 0; i < kept.Pixels.Length; i++)
            {
                if (inked.Pixels[i] < kept.Pixels[i])
                {
                    paper.CopyTo(picture.Pixels[(i * ColourImage.Channels)..]);
                }
            }
        }

        return picture;
    }

    /// <summary>A picture of the box that is black on the region and its soft edge, and white elsewhere.</summary>
    private static GreyImage Spread(Region region, PixelBox box)
    {
        var spread = GreyImage.Blank(box.Width, box.Height);
        foreach (var run in region.Runs)
        {
            spread.Fill(new PixelBox(run.Start - box.X, run.Y - box.Y, run.Length, 1).Inflate(EdgePixels), 0);
        }

        return spread;
    }

    /// <summary>The median of one channel: with its margin, most of any picture is paper.</summary>
    private static byte PaperLevel(ColourImage picture, int channel)
    {
        var levels = new Histogram();
        for (var i = channel; i < picture.Pixels.Length; i += ColourImage.Channels)
        {
            levels.Add(picture.Buffer[i]);
        }

        return (byte)levels.Percentile(0.5);
    }
}
