using ScanStation.Handwriting;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>Applies what people said of single lines, words and letters.</summary>
internal static class PartDecisions
{
    private static readonly Doubt LeftOut = new(Check.Review, DoubtKind.LeftOut);

    /// <summary>
    /// Names a part by what it spells, so that a decision lapses if a later method reads it otherwise.
    /// </summary>
    public static string KeyOf(Segment part, IReadOnlyList<Segment> all)
    {
        var spelt = part.Level == SegmentLevel.Line ? WordsOf(part, all) : [part];
        return string.Join(' ', spelt.Select(segment => $"{segment.FirstLetter}{segment.Text}"));
    }

    /// <summary>
    /// For a decision that was made under another text. A letter that was left out stays out whatever it is called
    /// now, and a word or a line does while it spells the same.
    /// </summary>
    public static IReadOnlyList<Segment> ApplyByInk(
        IReadOnlyList<Segment> segments, PartDecision decision, CropInk crop)
    {
        static string Spelling(string key) => string.Concat(key.Where(letter => !char.IsAsciiDigit(letter)));
        if (decision.Mask is null || crop.Locate(StoredMask.Read(decision.Mask)) is not [var ink])
        {
            return segments;
        }

        var parts = segments.Where(part => part.Level == decision.Level)
            .Where(part => 2 * part.Ink.Without(ink).Area < part.Ink.Area)
            .Where(part => part.Level == SegmentLevel.Letter
                || Spelling(KeyOf(part, segments)) == Spelling(decision.Key));
        return Apply(segments, decision, [.. parts]);
    }

    /// <param name="isTyped">
    /// Whether a person typed each line, whose text then stays whatever the aligner found.
    /// </param>
    public static IReadOnlyList<Segment> Apply(
        IReadOnlyList<Segment> segments, PartDecision decision, bool isTyped = false) => Apply(
        segments,
        decision,
        [.. segments.Where(part => part.Level == decision.Level && KeyOf(part, segments) == decision.Key)],
        isTyped);

    private static List<Segment> Apply(
        IReadOnlyList<Segment> segments, PartDecision decision, List<Segment> parts, bool isTyped = false)
    {
        var lines = parts.Where(part => part.Level == SegmentLevel.Line).Select(line => line.Number).ToHashSet();
        return [.. segments.Select(segment =>
        {
            if (parts.Contains(segment))
            {
                var sound = isTyped && segment.Text is not null ? segment : Spelt(segment, segments);
                return decision.IsSound
                    ? sound with { Doubts = [], IsDecided = true }
                    : segment with { Doubts = [.. segment.Doubts.DefaultIfEmpty(LeftOut)], IsDecided = true };
            }

            // Whoever vouches for a line has seen its words too.
            var isVouchedFor = segment is { Level: SegmentLevel.Word, Text: not null, IsDecided: false }
                && decision.IsSound && lines.Contains(segment.Line);
            return isVouchedFor ? segment with { Doubts = [] } : segment;
        })];
    }

    private static List<Segment> WordsOf(Segment line, IReadOnlyList<Segment> all) =>
        [.. all.Where(word => word is { Level: SegmentLevel.Word, Text: not null } && word.Line == line.Number)];

    /// <summary>A line with extra writing, or whose words were repaired, becomes just its words.</summary>
    private static Segment Spelt(Segment part, IReadOnlyList<Segment> all)
    {
        if (part.Level != SegmentLevel.Line || WordsOf(part, all) is not [var first, ..] words)
        {
            return part;
        }

        var spelt = ArabicText.Parse(part.Text ?? "").Letters.Select(letter => letter.Character);
        return spelt.SequenceEqual(words.SelectMany(word => ArabicText.Normalize(word.Text!))) ? part
            : part with
            {
                Text = string.Join(' ', words.Select(word => word.Text)),
                FirstLetter = first.FirstLetter,
                Ink = Region.Union(words.Select(word => word.Ink)),
                Confidence = words.Average(word => word.Confidence),
            };
    }
}
