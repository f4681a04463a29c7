using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Projection;
using ScanStation.Handwriting.Skeleton;

namespace ScanStation.Handwriting;

/// <summary>Lines, sub-words and pieces, found without the text.</summary>
internal static class BlindMethods
{
    /// <summary>A piece with more stroke than this many body heights most likely holds more than one letter.</summary>
    private const double LongestPiece = 3;

    /// <param name="lines">Each with some ink.</param>
    /// <returns>Its confidence is the share of the ink that is in pieces small enough to be one letter.</returns>
    public static Segmentation Cut(List<Writing> lines, bool isParagraph, bool bySkeleton)
    {
        var (subWords, pieces) = (new List<Region>(), new List<Region>());
        var plausibleInk = 0.0;
        foreach (var line in lines)
        {
            var found = SubWordFinder.Find(line);
            var cut = bySkeleton
                ? SkeletonMethod.Cut(found, line.StrokeWidth)
                : ProjectionMethod.Cut(found, line.StrokeWidth);
            subWords.AddRange(found.Select(subWord => subWord.Ink));
            pieces.AddRange(cut);
            var largestArea = LongestPiece * line.BodyHeight() * line.StrokeWidth;
            plausibleInk += cut.Where(piece => piece.Area <= largestArea).Sum(piece => piece.Area);
        }

        var lineInks = isParagraph ? lines.ConvertAll(line => Region.Union(line.Bodies)) : [];
        return Gather(lineInks, subWords, pieces, plausibleInk / lines.Sum(line => line.Area));
    }

    /// <summary>Whatever ink there is, as one sub-word and one piece.</summary>
    public static Segmentation Uncut(Writing writing)
    {
        List<Region> all = writing.Area == 0 ? [] : [Region.Union(writing.Bodies)];
        return Gather([], all, all, confidence: 0);
    }

    private static Segmentation Gather(
        List<Region> lines, List<Region> subWords, List<Region> pieces, double confidence)
    {
        Segment[] segments =
        [
            .. Number(SegmentLevel.Line, lines),
            .. Number(SegmentLevel.SubWord, subWords),
            .. Number(SegmentLevel.Piece, pieces),
        ];
        return new Segmentation(segments, [], confidence, Doubts: [], Features: "", FeatureScore: null);
    }

    private static IEnumerable<Segment> Number(SegmentLevel level, List<Region> regions) =>
        regions.Select((region, i) => new Segment(level, i + 1, region));
}
