using ScanStation.Imaging;

namespace ScanStation.Handwriting;

/// <summary>
/// Shows letters or pieces as PNG files of their image's size: by number for programs, in colour for people.
/// </summary>
internal static class SegmentPictures
{
    /// <summary>
    /// Neighbours differ in lightness as well as in hue, so that colour-blind readers can tell them apart.
    /// </summary>
    private static readonly byte[][] Colours =
    [
        [213, 94, 0], [0, 70, 160], [0, 158, 115], [130, 20, 110], [230, 159, 0], [20, 20, 20], [60, 160, 233],
    ];

    /// <summary>A letter's number in its text, or a piece's among the pieces.</summary>
    private static int LabelOf(Segment segment) =>
        segment.Level == SegmentLevel.Letter ? segment.FirstLetter : segment.Number;

    /// <summary>
    /// Each segment's pixels hold its label, and paper is 0. Past 255 labels the file has 16 bits a pixel.
    /// </summary>
    public static byte[] Labels(GreyImage image, IReadOnlyList<Segment> segments)
    {
        if (segments.Any(segment => LabelOf(segment) > byte.MaxValue))
        {
            return DeepLabels(image, segments);
        }

        var labels = new GreyImage(image.Width, image.Height);
        foreach (var segment in segments)
        {
            segment.Ink.Paint(labels, (byte)LabelOf(segment));
        }

        return Png.Encode(labels);
    }

    /// <summary>The segments in colours over a pale copy of the image, so that ink with no label still shows.</summary>
    public static byte[] Coloured(GreyImage image, IReadOnlyList<Segment> segments)
    {
        const int Paleness = 150;
        var pale = Array.ConvertAll(image.Pixels, level => (byte)(Paleness + level * (255 - Paleness) / 255));
        using var picture = ColourImage.From(new GreyImage(image.Width, image.Height, pale));
        foreach (var (x, y, label) in Pixels(segments))
        {
            Colours[(label - 1) % Colours.Length].CopyTo(picture.Row(y)[(x * ColourImage.Channels)..]);
        }

        return Png.Encode(picture);
    }

    private static byte[] DeepLabels(GreyImage image, IReadOnlyList<Segment> segments)
    {
        var labels = new ushort[image.Width * image.Height];
        foreach (var (x, y, label) in Pixels(segments))
        {
            labels[y * image.Width + x] = (ushort)label;
        }

        return Png.Encode(labels, image.Width);
    }

    private static IEnumerable<(int X, int Y, int Label)> Pixels(IReadOnlyList<Segment> segments) =>
        from segment in segments
        from run in segment.Ink.Runs
        from x in Enumerable.Range(run.Start, run.Length)
        select (x, run.Y, LabelOf(segment));
}
