using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;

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

/// <summary>
/// Segments the handwriting of one sample. Safe on any thread, and the same ink gives the same result.
/// </summary>
internal static class Segmenter
{
    /// <summary>Raised whenever results change, so that stored samples can be brought up to date.</summary>
    public const int Version = 8;

    /// <summary>Twice a full page. Aligning takes memory in proportion to the square of the text's length.</summary>
    private const int MostLetters = 3000;

    /// <param name="ink">Dark handwriting on light paper.</param>
    /// <param name="text">What the writer was asked to write. Without an Arabic text, there are no letters.</param>
    public static Segmentation Segment(
        GreyImage ink, string? text, bool isParagraph, SegmentationMethod method = SegmentationMethod.Aligned) =>
        Segment(InkFinder.Find(ink), text, isParagraph, method, model: null);

    /// <summary>Segments an image that comes from no form, and so may hold one line or several.</summary>
    /// <param name="model">For the aligned method; null for the shipped one.</param>
    public static Segmentation SegmentLoose(GreyImage image, string text, SegmentationMethod method, LetterModel? model)
    {
        var writing = InkFinder.Find(image);
        var isParagraph = Paragraphs.IsOne(writing, method == SegmentationMethod.Aligned ? text : null);
        return Segment(writing, text, isParagraph, method, model);
    }

    /// <summary>Loads the model, and has the code made ready, which the first sample would wait for.</summary>
    public static void WarmUp()
    {
        var cell = GreyImage.Blank(120, 80);
        cell.Fill(new PixelBox(20, 50, 80, 4), 0);
        cell.Fill(new PixelBox(20, 15, 4, 39), 0);
        cell.Fill(new PixelBox(96, 40, 4, 14), 0);
        Segment(cell, "با", isParagraph: false);
    }

    /// <summary>The text as letters, or null where the aligned method cannot use it.</summary>
    public static ParsedText? Alignable(string? text) =>
        ArabicText.Parse(text ?? "") is { Letters.Count: > 0 and <= MostLetters } parsed ? parsed : null;

    private static Segmentation Segment(
        Writing writing, string? text, bool isParagraph, SegmentationMethod method, LetterModel? model)
    {
        var parsed = method == SegmentationMethod.Aligned ? Alignable(text) : null;
        if (writing.Area == 0 || writing.IsNoise)
        {
            var doubt = writing.IsNoise ? "This is speckle or a blot, not handwriting." : "There is no writing.";
            return BlindMethods.Uncut(writing) with { Doubt = parsed is null ? null : doubt };
        }

        var lines = isParagraph ? LineFinder.Find(writing) : [writing];
        var blind = BlindMethods.Cut(lines, isParagraph, bySkeleton: method == SegmentationMethod.Skeleton);
        return parsed is null
            ? blind
            : AlignedMethod.Label(blind, lines, parsed, isParagraph, model ?? LetterModel.Shipped);
    }
}
