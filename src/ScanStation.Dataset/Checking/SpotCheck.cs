using ScanStation.Forms.Designs;

namespace ScanStation.Dataset.Checking;

internal enum SpotKind
{
    Words,
    Letters,
    Ligatures,
}

/// <summary>One label that was drawn to be judged.</summary>
/// <param name="Writer">A digest of their id, as a withdrawal remembers it.</param>
/// <param name="Letter">The number of its first letter in the sample's text.</param>
/// <param name="Call">Whether a pair is called a ligature; null for a word or a letter.</param>
/// <param name="IsWrong">Null until it is judged.</param>
internal sealed record SpotItem(
    SpotKind Kind,
    string Writer,
    string PageId,
    string SampleId,
    Part Part,
    int Letter,
    string Text,
    bool? Call,
    double Confidence,
    bool? IsWrong = null)
{
    public string Key => FormattableString.Invariant($"{Kind}-{SampleId}-{Letter}");
}

/// <summary>A random draw of the labels that would be exported. Any start of its list is a random draw too.</summary>
/// <param name="Number">From 1, among the station's draws.</param>
/// <param name="SegmenterVersion">Of the method that made the labels.</param>
/// <param name="Writers">Digests of all whose labels could have been drawn.</param>
internal sealed record SpotCheck(
    int Number, DateTime DrawnAt, int SegmenterVersion, IReadOnlyList<string> Writers, IReadOnlyList<SpotItem> Items);
