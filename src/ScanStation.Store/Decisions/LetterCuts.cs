using ScanStation.Handwriting;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>Moves the cut between two neighbouring letters.</summary>
internal static class LetterCuts
{
    /// <summary>Shares the two letters' ink at a column. The first letter gets what lies to the right of it.</summary>
    public static CutDecision At(string text, Segment first, Segment second, int column)
    {
        var ink = Region.Union([first.Ink, second.Ink]);
        var cut = ink.Clip(PixelBox.FromEdges(column, ink.Box.Y, ink.Box.Right, ink.Box.Bottom));
        var right = WholeDots.Of(cut, ink, leastShare: 0.5);
        var left = ink.Without(right);
        return right.Area > 0 && left.Area > 0
            ? new CutDecision(text, first.FirstLetter, StoredMask.Write(right), StoredMask.Write(left))
            : throw new StationException(Say.CutLeavesNoInk);
    }

    /// <summary>
    /// The masks are kept, not the column, so that the letters stay as they were seen when methods change.
    /// </summary>
    public static IReadOnlyList<Segment> Apply(IReadOnlyList<Segment> segments, CutDecision cut, CropInk crop)
    {
        if (crop.Locate(StoredMask.Read(cut.FirstMask), StoredMask.Read(cut.SecondMask)) is not [var first, var second])
        {
            return segments;
        }

        var both = Region.Union([first, second]);
        return [.. segments.Select(segment =>
        {
            if (segment.Level == SegmentLevel.Piece || segment.Text is null)
            {
                return segment;
            }

            var (hasFirst, hasSecond) = (Holds(segment, cut.FirstLetter), Holds(segment, cut.FirstLetter + 1));
            var isMoved = segment.Level == SegmentLevel.Letter && (hasFirst || hasSecond);
            var rest = isMoved ? Region.Empty : segment.Ink.Without(both);
            var ink = Region.Union([rest, hasFirst ? first : Region.Empty, hasSecond ? second : Region.Empty]);
            return segment with { Ink = ink, Confidence = isMoved ? 1 : segment.Confidence };
        })];
    }

    private static bool Holds(Segment segment, int letter) =>
        letter >= segment.FirstLetter && letter < segment.FirstLetter + segment.LetterCount;
}
