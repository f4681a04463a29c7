using ScanStation.Handwriting;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>Which page of which design a scan shows, and whose it is.</summary>
/// <param name="Squares">The squares' centres in the scan, in the design's order; null to find them.</param>
internal sealed record PageAssignment(
    string DesignId, int Variant, int Page, string WriterId, IReadOnlyList<PixelPoint>? Squares = null);

/// <param name="Text">The sample's text at the time. With another text the letter's number would mean another.</param>
internal sealed record LigatureDecision(string Text, int FirstLetter, bool IsLigature);

/// <summary>The masks that a person gave to a letter and the next, as <see cref="StoredMask"/> writes them.</summary>
internal sealed record CutDecision(string Text, int FirstLetter, byte[] FirstMask, byte[] SecondMask);

/// <summary>Whether a line, a word or a letter is a sound example of its text.</summary>
/// <param name="Key">As <see cref="PartDecisions.KeyOf"/> gives it.</param>
/// <param name="Line">The number that a line had, for the history.</param>
internal sealed record PartDecision(string Text, SegmentLevel Level, string Key, bool IsSound, int Line = 0)
{
    /// <summary>The ink of a part that is left out, by which it is known under another text.</summary>
    public byte[]? Mask { get; init; }
}

/// <summary>Some ink that a person gave to the letter, or to the word, that starts with a letter's number.</summary>
internal sealed record StrokeDecision(string Text, SegmentLevel Level, int FirstLetter, byte[] Mask)
{
    /// <summary>That letter or word; null where the text has none.</summary>
    public string? NameOfTaker() => Level switch
    {
        SegmentLevel.Letter => ArabicText.Parse(Text).Letters.ElementAtOrDefault(FirstLetter - 1)?.Character.ToString(),
        SegmentLevel.Word =>
            ArabicText.Parse(Text).Words.FirstOrDefault(word => word.Letters[0].Number == FirstLetter)?.Text,
        _ => null,
    };
}

/// <summary>Some pixels of the crop that a person erased from the ink, or brought back into it.</summary>
internal sealed record InkDecision(bool IsErased, byte[] Mask);

/// <summary>What a person read in a line of free writing, which is known by its ink.</summary>
/// <param name="Text">Null for a line that is left out.</param>
/// <param name="Number">The number that it had, for the history.</param>
internal sealed record LineDecision(string? Text, int Number, byte[] Mask);

/// <summary>Whether another form is the same person's.</summary>
internal sealed record PersonDecision(string Writer, bool IsSame);

/// <summary>Who decides, and on which screen, if several things are confirmed together.</summary>
internal sealed record Signature(string? Reviewer, string? Screen = null);
