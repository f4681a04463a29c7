using System.Text.Json.Serialization;
using ScanStation.Script;

namespace ScanStation.Handwriting;

/// <summary>What was found in the ink of one sample.</summary>
/// <param name="Segments">Every line, word, sub-word, letter and piece; each level in reading order.</param>
/// <param name="Confidence">From 0 to 1.</param>
/// <param name="Doubts">Why the ink may not be the text; none where it fits or the text is unknown.</param>
/// <param name="Features">The structural features, as codes separated by spaces.</param>
/// <param name="FeatureScore">How well those fit the features that the text should have, from 0 to 1.</param>
internal sealed record Segmentation(
    IReadOnlyList<Segment> Segments,
    IReadOnlyList<LigatureCall> Ligatures,
    double Confidence,
    IReadOnlyList<Doubt> Doubts,
    string Features,
    double? FeatureScore);

internal enum SegmentLevel
{
    Line,
    Word,
    SubWord,
    Letter,
    Piece,
}

/// <summary>Some of a sample's ink, dots included, and the part of the text that it spells.</summary>
/// <param name="Number">From 1, in reading order, among the sample's segments of this level.</param>
/// <param name="Text">Null where the text is unknown, as for a piece or a word that the writer added.</param>
/// <param name="FirstLetter">The number of its first letter in the sample's text, from 1; 0 without a text.</param>
/// <param name="Shape">For letters only.</param>
internal sealed record Segment(
    SegmentLevel Level,
    int Number,
    Region Ink,
    string? Text = null,
    int FirstLetter = 0,
    Shape? Shape = null,
    double Confidence = 1)
{
    /// <summary>Why it is no sound example of its text, though the rest of its sample may be.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The number of its line in a paragraph; otherwise 0.</summary>
    public int Line { get; init; }

    /// <summary>Whether a person has said if it is to be exported.</summary>
    public bool IsDecided { get; init; }

    [JsonIgnore]
    public int LetterCount => ArabicText.Parse(Text ?? "").Letters.Count;
}

/// <summary>Whether this writer wrote a ligative pair, the letter of this number and the next, as a ligature.</summary>
/// <param name="Confidence">That the call is right, from 0.5 to 1.</param>
internal sealed record LigatureCall(int FirstLetter, string Pair, bool IsLigature, double Confidence)
{
    /// <summary>As <see cref="Learning.LigatureEvidence"/> writes it; null for lam-alef, which is always one.</summary>
    [JsonIgnore]
    public byte[]? Evidence { get; init; }
}
