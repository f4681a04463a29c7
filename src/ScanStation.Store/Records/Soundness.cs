using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Store.Records;

/// <summary>Which of a sample's lines, words and letters are sure enough to be exported.</summary>
/// <param name="sample">With its segments.</param>
internal sealed class Soundness(Sample sample)
{
    /// <summary>A cut letter, and any part of a doubted sample, must be more likely right than wrong.</summary>
    private const double LeastConfidence = 0.5;

    private readonly List<SampleSegment> words = sample.Segments.FindAll(part => part.Level == SegmentLevel.Word);

    /// <summary>Whether its doubt lies in certain lines, and leaves the rest alone.</summary>
    public bool IsByParts { get; } = (sample.Flaw is null || sample.IsReviewed)
        && sample.Segments.Exists(
            part => part.Level == SegmentLevel.Line && (part.Doubt is not null || part.IsDecided));

    /// <summary>Whether anything of it may be exported now.</summary>
    public bool IsOpen => sample.Status == SampleStatus.Ok || (sample.Status == SampleStatus.Flagged && IsByParts);

    private bool HasAllWords =>
        words.Count(word => word.Text is not null) == ArabicText.Parse(sample.Text ?? "").Words.Count;

    public bool Holds(SampleSegment part)
    {
        if (!IsOpen || part is { Text: null } or { Mask.Length: 0 } or { Doubt: not null })
        {
            return false;
        }

        if (IsByParts || sample.Doubt is null || part.IsDecided)
        {
            return part.Level != SegmentLevel.Letter || part.IsDecided
                || (part.Confidence >= LeastConfidence && !IsInDoubtedWord(part));
        }

        // Whoever accepts a doubted sample vouches for its text, but not for where it was cut.
        return part.Confidence >= LeastConfidence && HasAllWords;
    }

    private bool IsInDoubtedWord(SampleSegment letter) => IsByParts && words.Exists(word =>
        word.Doubt is not null && letter.FirstLetter >= word.FirstLetter
        && letter.FirstLetter < word.FirstLetter + word.Text?.Length);
}
