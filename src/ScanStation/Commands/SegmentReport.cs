using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Commands;

/// <summary>One line of segments.jsonl.</summary>
/// <param name="MatchesText">Null for a method that does not use the text.</param>
internal sealed record SegmentReport(
    string File, string Text, SegmentationMethod Method, double Confidence, bool? MatchesText)
{
    private const int Digits = 3;

    public string? Doubt { get; init; }

    /// <summary>The text of the other writers' images that it looks like, where that is not its own.</summary>
    public string? Resembles { get; init; }

    /// <summary>Why the image could not be read.</summary>
    public string? Error { get; init; }

    public string Features { get; init; } = "";

    public double? FeatureScore { get; init; }

    public IReadOnlyList<LigatureCall> Ligatures { get; init; } = [];

    public IReadOnlyList<Entry> Segments { get; init; } = [];

    public static SegmentReport Unread(LabelledImage row, SegmentationMethod method, string error) =>
        new(row.File, row.Text, method, Confidence: 0, Matches(method, false)) { Error = error };

    public static SegmentReport Of(LabelledImage row, SegmentationMethod method, Segmentation found) =>
        new(row.File, row.Text, method, Math.Round(found.Confidence, Digits), Matches(method, found.Doubt is null))
        {
            Doubt = found.Doubt,
            Features = found.Features,
            FeatureScore = found.FeatureScore is { } score ? Math.Round(score, Digits) : null,
            Ligatures = [.. found.Ligatures.Select(Rounded)],
            Segments = [.. found.Segments.Select(ToEntry)],
        };

    /// <summary>Adds what other writers' images say. They know this text, which the letter model may not.</summary>
    public SegmentReport With(PeerVerdict? peers) =>
        peers is not null && (peers.IsUnlike || MatchesText is null || (Doubt is not null && peers.IsClearlyAlike))
            ? this with
            {
                MatchesText = !peers.IsUnlike,
                Confidence = Math.Round(peers.Confidence, Digits),
                Doubt = peers.Doubt,
                Resembles = peers.IsUnlike ? peers.Resembles : null,
            }
            : this;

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
            Math.Round(segment.Confidence, Digits));
    }

    internal sealed record Entry(
        SegmentLevel Level, int Number, int[] Box, string? Text, int FirstLetter, Shape? Shape, double Confidence);
}
