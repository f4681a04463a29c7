namespace ScanStation.Handwriting.Tests;

internal static class Segmentations
{
    public static List<Segment> At(this Segmentation found, SegmentLevel level) =>
        [.. found.Segments.Where(segment => segment.Level == level)];

    public static string[] TextsAt(this Segmentation found, SegmentLevel level) =>
        [.. found.At(level).Select(segment => segment.Text)];

    public static bool Holds(this Segment segment, int x, int y) => segment.Ink.Clip(new PixelBox(x, y, 1, 1)).Area > 0;

    public static int SharedArea(this Region a, Region b) => a.Area + b.Area - Region.Union([a, b]).Area;

    extension(Segmentation found)
    {
        /// <summary>As a reviewer reads it.</summary>
        public string Doubt => Script.Doubts.Doubt.Describe(found.Doubts)?.ToString();
    }

    extension(Segment part)
    {
        public string Doubt => Script.Doubts.Doubt.Describe(part.Doubts)?.ToString();
    }
}
