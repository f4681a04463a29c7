using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Structure;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Labels handwriting with its known text, from lines down to letters.</summary>
internal static class AlignedMethod
{
    /// <param name="blind">Its pieces are kept, and all of it where no letter is found.</param>
    public static Segmentation Label(
        Segmentation blind, List<Writing> lines, ParsedText text, bool isParagraph, LetterModel model)
    {
        var hearing = Hearing.Of(AlignedText.Fit(lines, text, isParagraph, model));
        var aligned = hearing.Aligned;
        var paragraph = isParagraph ? new ParagraphVerdict(hearing) : null;
        var (confidence, doubt) = paragraph?.Whole ?? CellVerdict.On(hearing);
        if (aligned.Written.Count == 0)
        {
            return blind with { Confidence = confidence, Doubt = doubt };
        }

        var found = new AlignedSegments(hearing, paragraph);
        var words = found.Words().ToList();
        var spelled =
            from word in words
            where word.Text is not null
            select (new Writing(Components.Of(word.Ink), lines[0].StrokeWidth), ArabicText.Parse(word.Text!).Letters);
        var (features, featureScore) = FeatureMatch.Of(spelled, aligned.UnitPixels);
        Segment[] segments =
        [
            .. isParagraph ? found.Lines() : [],
            .. words,
            .. found.SubWords(),
            .. found.Letters(),
            .. blind.Segments.Where(segment => segment.Level == SegmentLevel.Piece),
        ];
        var ligatures = LigatureJudge.Calls(aligned, model.Ligatures);
        return new Segmentation(segments, [.. ligatures], confidence, doubt, features, featureScore);
    }
}
