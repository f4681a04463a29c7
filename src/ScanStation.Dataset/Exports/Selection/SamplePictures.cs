using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Imaging.Filters;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>Cuts the pictures of a sample's items from its crops, with no ink but that of their labels.</summary>
internal sealed class SamplePictures(Station station, Sample sample, ExportOptions options) : IDisposable
{
    /// <summary>Paper around the ink: about 0.7 mm.</summary>
    private const int MarginPixels = 8;

    /// <summary>A mask holds a stroke's core. Its soft edge reaches this much further.</summary>
    private const int EdgePixels = 2;

    private Scan? colour;

    /// <summary>
    /// Without the writing that is not in the text. A person who accepts the sample does not label that.
    /// </summary>
    public GreyImage Ink => field ??= LabelledInk();

    public Region AllInk => field ??= Region.DarkerThan(Ink, GreyImage.White);

    /// <summary>The whole crop, in whose pixels the items' masks lie, showing only these items.</summary>
    public byte[] CropPng(IEnumerable<ExportItem> items)
    {
        var own = Region.Union(items.Select(item => item.Ink ?? AllInk));
        if (options.Pictures == PictureKind.Ink)
        {
            return Png.Encode(InkOf(own, Ink.Bounds));
        }

        using var picture = ColourOf(own, Ink.Bounds);
        return Png.Encode(picture);
    }

    public byte[] PngOf(ExportItem item)
    {
        if (options.Pictures == PictureKind.Ink)
        {
            return Png.Encode(InkOf(item));
        }

        using var picture = ColourOf(item.Ink ?? AllInk, BoxOf(item));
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
        var picture = item.Ink is { } own ? InkOf(own, box) : Ink.Crop(box);
        return options.Height is { } height ? Scaling.ToHeight(picture, height) : picture;
    }

    public void Dispose() => colour?.Dispose();

    private GreyImage LabelledInk()
    {
        var ink = ImageFile.ReadGrey(station.PathOf(sample.Ink));
        var unlabelled = sample.Segments.FindAll(part => part.IsOutsideText);
        if (unlabelled.Count == 0 || sample.Part == Part.Unligative)
        {
            return ink;
        }

        var labelled = sample.Segments.Where(part => part.Level == SegmentLevel.Word).Except(unlabelled);
        var (kept, dropped) = (Spread(MaskOf(labelled), ink.Bounds), Spread(MaskOf(unlabelled), ink.Bounds));

        // A stroke goes whole, with its faint parts, unless it runs into a letter.
        foreach (var stroke in Components.Of(Region.DarkerThan(ink, GreyImage.White)))
        {
            if (stroke.DarkerIn(dropped, 1).Area > 0)
            {
                stroke.Without(stroke.DarkerIn(kept, 1)).Paint(ink, GreyImage.White);
            }
        }

        return ink;
    }

    private static Region MaskOf(IEnumerable<SampleSegment> parts) =>
        Region.Union(parts.Select(part => StoredMask.Read(part.Mask)));

    private GreyImage InkOf(Region own, PixelBox box)
    {
        var (picture, kept) = (Ink.Crop(box), Spread(own, box));
        for (var i = 0; i < kept.Pixels.Length; i++)
        {
            picture.Pixels[i] |= kept.Pixels[i];
        }

        return picture;
    }

    /// <summary>
    /// All else becomes plain paper, since the crop also shows other pens and what was scribbled out.
    /// </summary>
    private ColourImage ColourOf(Region own, PixelBox box)
    {
        colour ??= ImageFile.Open(station.PathOf(sample.Image)).ReadFrame(0);
        var picture = colour.Image.Crop(box);
        byte[] paper = [PaperLevel(picture, 0), PaperLevel(picture, 1), PaperLevel(picture, 2)];
        var kept = Spread(own, box);
        for (var i = 0; i < kept.Pixels.Length; i++)
        {
            if (kept.Pixels[i] != 0)
            {
                paper.CopyTo(picture.Pixels[(i * ColourImage.Channels)..]);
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
