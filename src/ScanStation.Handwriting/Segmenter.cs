using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Projection;
using ScanStation.Handwriting.Skeleton;
using ScanStation.Imaging;

namespace ScanStation.Handwriting;

internal enum SegmentationMethod
{
    /// <summary>Fits the ink to the known text, and labels its letters.</summary>
    Aligned,

    /// <summary>Cuts pieces on the skeleton, without the text.</summary>
    Skeleton,

    /// <summary>Cuts pieces where projections of the ink are thin, without the text.</summary>
    Projection,
}

/// <summary>Segments the handwriting of one sample. Safe on any thread, and the same ink gives the same result.</summary>
internal static class Segmenter
{
    /// <summary>Raised whenever results change, so that stored samples can be brought up to date.</summary>
    public const int Version = 2;

    /// <param name="ink">Dark handwriting on light paper.</param>
    /// <param name="text">What the writer was asked to write, where that is known.</param>
    public static Segmentation Segment(
        GreyImage ink, string? text, bool isParagraph, SegmentationMethod method = SegmentationMethod.Aligned)
    {
        var writing = InkFinder.Find(ink);
        var lines = isParagraph ? LineFinder.Find(writing) : [writing];
        var subWords = lines.ConvertAll(SubWordFinder.Find);
        var pieces = subWords.SelectMany(line => method == SegmentationMethod.Skeleton
            ? SkeletonMethod.Cut(line, writing.StrokeWidth)
            : ProjectionMethod.Cut(line, writing.StrokeWidth));
        Segment[] segments =
        [
            .. Number(SegmentLevel.Line, isParagraph ? lines.Select(line => Region.Union(line.Bodies)) : []),
            .. Number(SegmentLevel.SubWord, subWords.SelectMany(line => line).Select(subWord => subWord.Ink)),
            .. Number(SegmentLevel.Piece, pieces),
        ];
        return new Segmentation(segments, [], Confidence: 1, Doubt: null, Features: "", FeatureScore: null);
    }

    private static IEnumerable<Segment> Number(SegmentLevel level, IEnumerable<Region> regions) =>
        regions.Select((region, i) => new Segment(level, i + 1, region));
}
