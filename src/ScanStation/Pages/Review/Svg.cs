namespace ScanStation.Pages.Review;

/// <summary>Ink and boxes as SVG attributes, in the pixels of a sample's crop.</summary>
internal static class Svg
{
    /// <summary>The least paper to show around a close-up, about 3 mm.</summary>
    private const int MarginPixels = 36;

    public static string PathOf(Region ink) =>
        string.Concat(ink.Runs.Select(run => $"M{run.Start} {run.Y}h{run.Length}v1H{run.Start}z"));

    public static string ViewOf(PixelBox box) => $"{box.X} {box.Y} {box.Width} {box.Height}";

    public static string CloseUpOf(PixelBox box, int margin = MarginPixels) => ViewOf(box.Inflate(margin));
}
