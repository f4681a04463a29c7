using ScanStation.Handwriting;
using ScanStation.Handwriting.Checks;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Script;

namespace ScanStation.Dataset.Segmenting;

/// <summary>One line of segments.jsonl.</summary>
/// <param name="MatchesText">Null for a method that does not use the text.</param>
internal sealed record SegmentReport(
    string File, string Text, SegmentationMethod Method, double Confidence, bool? MatchesText)
{
    private const int Digits = 3;

    public Message? Doubt => Script.Doubts.Doubt.Describe(Doubts);

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    public string? Note { get; init; }

    /// <summary>The text of the other writers' images that it looks like, where that is not its own.</summary>
    public string? Resembles { get; init; }

    /// <summary>Why the image could not be read.</summary>
    public Message? Error { get; init; }

    public string Features { get; init; } = "";

    public double? FeatureScore { get; init; }

    public IReadOnlyList<LigatureCall> Ligatures { get; init; } = [];

    public IReadOnlyList<Entry> Segments { get; init; } = [];

    public static SegmentReport Unread(LabelledImage row, SegmentationMethod method, Message error) =>
        new(row.File, row.Text, method, Confidence: 0, Matches(method, false)) { Error = error };

    public static SegmentReport Of(LabelledImage row, SegmentationMethod method, Segmentation found) =>
        new(row.File, row.Text, method, Math.Round(found.Confidence, Digits), Matches(method, found.Doubts.Count == 0))
        {
            Doubts = found.Doubts,
            Note = NoteOn(row.Text, method),
            Features = found.Features,
            FeatureScore = found.FeatureScore is { } score ? Math.Round(score, Digits) : null,
            Ligatures = [.. found.Ligatures.Select(Rounded)],
            Segments = [.. found.Segments.Select(ToEntry)],
        };

    /// <summary>Adds what other writers' images say.</summary>
    public SegmentReport With(PeerComparison? peers) =>
        peers?.Overrule(
            Text, MatchesText is null ? null : new Assessment(Confidence, Doubts)) is var (confidence, doubts)
            ? this with
            {
                MatchesText = doubts.Count == 0,
                Confidence = Math.Round(confidence, Digits),
                Doubts = doubts,
                Resembles = peers.IsUnlike ? peers.Resembles : null,
            }
            : this;

    /// <summary>What was not labelled or not checked, if anything.</summary>
    private static string? NoteOn(string text, SegmentationMethod method)
    {
        var parsed = ArabicText.Parse(text);
        var glyphs = method == SegmentationMethod.Aligned ? Glyph.Of(parsed) : [];
        var unjudged = glyphs.Where(glyph => !glyph.IsKnown).Select(glyph => glyph.Text).Order().Distinct();
        (string What, IEnumerable<string> Texts)[] notes =
        [
            ("Not labelled", parsed.Others.Select(other => other.Text)),
            ("Labelled by their place, with no check of their shape", unjudged),
        ];
        var said = notes.Where(note => note.Texts.Any())
            .Select(note => $"{note.What}: {string.Join(", ", note.Texts)}.");
        return said.Any() ? string.Join(' ', said) : null;
    }

    private static bool? Matches(SegmentationMethod method, bool matches) =>
        method == SegmentationMethod.Aligned ? matches : null;

    private static LigatureCall Rounded(LigatureCall call) =>
        call with { Confidence = Math.Round(call.Confidence, Digits) };

    private static Entry ToEntry(Segment segment)
    {
        var box = segment.Ink.Box;
        return new Entry(
            segment.Level,
            segment.Number,
            [box.X, box.Y, box.Width, box.Height],
            segment.Text,
            segment.FirstLetter,
            segment.Shape,
            Math.Round(segment.Confidence, Digits),
            Script.Doubts.Doubt.Describe(segment.Doubts));
    }

    internal sealed record Entry(
        SegmentLevel Level,
        int Number,
        int[] Box,
        string? Text,
        int FirstLetter,
        Shape? Shape,
        double Confidence,
        Message? Doubt);
}
