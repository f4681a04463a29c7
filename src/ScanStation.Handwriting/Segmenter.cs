using ScanStation.Handwriting.Checks;
using ScanStation.Handwriting.Labelling;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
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
/// Segments the handwriting of samples. Safe on any thread, and the same ink gives the same result.
/// </summary>
internal static class Segmenter
{
    /// <summary>Raised whenever results change, so that stored samples can be brought up to date.</summary>
    public const int Version = 11;

    /// <summary>Twice a full page. Aligning takes memory in proportion to the square of the text's length.</summary>
    private const int MostLetters = 3000;

    /// <summary>Enough to spread the cost of each stage's start, and few enough to hold all their lattices.</summary>
    private const int MostAtOnce = 32;

    /// <inheritdoc cref="PromptedInk.Of"/>
    public static Segmentation Segment(
        GreyImage ink, string? text, bool isParagraph, SegmentationMethod method = SegmentationMethod.Aligned) =>
        SegmentTogether([PromptedInk.Of(ink, text, isParagraph)], method, model: null)[0];

    /// <summary>
    /// Gives each sample what it would get alone, but sooner: each stage does several before the next begins, and so
    /// finds its code and its weights still in the processor's cache.
    /// </summary>
    public static List<Segmentation> Segment(IEnumerable<PromptedInk> samples) =>
        [.. samples.Chunk(MostAtOnce).SelectMany(some => SegmentTogether(some, SegmentationMethod.Aligned, null))];

    /// <summary>Segments an image that comes from no form, and so may hold one line or several.</summary>
    /// <param name="model">For the aligned method; null for the shipped one.</param>
    public static Segmentation SegmentLoose(GreyImage image, string text, SegmentationMethod method, LetterModel? model)
    {
        var writing = InkFinder.Find(image);
        var isParagraph = Paragraphs.IsOne(writing, method == SegmentationMethod.Aligned ? text : null);
        return SegmentTogether([new PromptedInk(writing, text, isParagraph)], method, model)[0];
    }

    /// <summary>The text as letters, or null where the aligned method cannot use it.</summary>
    public static ParsedText? Alignable(string? text) =>
        ArabicText.Parse(text ?? "") is { Letters.Count: > 0 and <= MostLetters } parsed ? parsed : null;

    private static List<Segmentation> SegmentTogether(
        PromptedInk[] samples, SegmentationMethod method, LetterModel? model)
    {
        var cuts = samples.Select(sample => CutBlindly(sample, method)).ToList();
        var toAlign = cuts.Select(cut => cut.ToAlign).OfType<UnalignedText>().ToList();
        var aligned = new Queue<Segmentation>(
            toAlign.Count == 0 ? [] : AlignedMethod.Label(toAlign, model ?? LetterModel.Shipped));
        return cuts.ConvertAll(cut => cut.ToAlign is null ? cut.Blind : aligned.Dequeue());
    }

    private static BlindCut CutBlindly(PromptedInk sample, SegmentationMethod method)
    {
        var (writing, text, isParagraph) = sample;
        var parsed = method == SegmentationMethod.Aligned ? Alignable(text) : null;
        if (writing.Area == 0 || writing.IsNoise)
        {
            var doubt = Assessment.Raise(writing.IsNoise ? DoubtKind.Speckle : DoubtKind.NoWriting);
            return new BlindCut(BlindMethods.Uncut(writing) with { Doubts = parsed is null ? [] : [doubt] }, null);
        }

        var lines = isParagraph ? LineFinder.Find(writing) : [writing];
        var blind = BlindMethods.Cut(lines, isParagraph, bySkeleton: method == SegmentationMethod.Skeleton);
        return new BlindCut(blind, parsed is null
            ? null
            : new UnalignedText(blind, lines, parsed, isParagraph) { IsTyped = sample.IsTyped });
    }

    /// <param name="ToAlign">Null where the blind cut is all that can be done.</param>
    private sealed record BlindCut(Segmentation Blind, UnalignedText? ToAlign);
}
