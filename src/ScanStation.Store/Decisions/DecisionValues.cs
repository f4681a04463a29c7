using ScanStation.Imaging;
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
