using ScanStation.Handwriting;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>Moves ink that a person pointed at into a letter or a word, and out of all others.</summary>
internal static class GivenStrokes
{
    private static readonly Doubt Repaired = new(Check.Review, DoubtKind.WordAddedByRepair);

    public static IReadOnlyList<Segment> Apply(IReadOnlyList<Segment> segments, StrokeDecision given, CropInk crop)
    {
        if (crop.Locate(StoredMask.Read(given.Mask)) is not [var stroke])
        {
            return segments;
        }

        var text = ArabicText.Parse(given.Text);
        var word = text.Words.Last(word => word.Letters[0].Number <= given.FirstLetter);
        var letter = given.Level == SegmentLevel.Letter ? given.FirstLetter : NearestLetter(segments, word, stroke);
        var taker = letter ?? given.FirstLetter;
        var holder = Find(segments, SegmentLevel.Word, taker);
        var line = holder?.Line ?? NearestLine(segments, stroke);

        List<Segment> all = [.. segments];
        var isNewWord = word.Letters.All(one => Find(segments, SegmentLevel.Word, one.Number) is null);
        if (isNewWord)
        {
            all.Add(new Segment(SegmentLevel.Word, 0, stroke, word.Text, word.Letters[0].Number) { Line = line });
        }

        if (letter is not null && Find(segments, SegmentLevel.Letter, taker) is null)
        {
            var (character, shape, _) = text.Letters[taker - 1];
            all.Add(new Segment(SegmentLevel.Letter, 0, stroke, $"{character}", taker, shape) { Line = line });
        }

        IReadOnlyList<Doubt> DoubtsOf(Segment line) => isNewWord && line.Doubts.Count == 0 ? [Repaired] : line.Doubts;
        return Renumbered(all.Select(segment => segment.Level switch
        {
            SegmentLevel.Piece => segment,
            SegmentLevel.Line when segment.Number == line =>
                With(segment, stroke) with { Doubts = DoubtsOf(segment) },
            SegmentLevel.Word when Holds(segment, taker) => With(segment, stroke),
            SegmentLevel.SubWord when Holds(segment, letter) => With(segment, stroke),
            SegmentLevel.Letter when Holds(segment, letter) =>
                With(segment, stroke) with { Confidence = 1, Doubts = [] },
            _ => segment with { Ink = segment.Ink.Without(stroke) },
        }));
    }

    private static Segment? Find(IReadOnlyList<Segment> segments, SegmentLevel level, int letter) =>
        segments.FirstOrDefault(segment => segment.Level == level && Holds(segment, letter));

    private static Segment With(Segment segment, Region stroke) =>
        segment with { Ink = Region.Union([segment.Ink, stroke]) };

    private static bool Holds(Segment segment, int? letter) =>
        letter >= segment.FirstLetter && letter < segment.FirstLetter + segment.LetterCount;

    private static int? NearestLetter(IReadOnlyList<Segment> segments, Word word, Region stroke) => word.Letters
        .Select(letter => Find(segments, SegmentLevel.Letter, letter.Number))
        .OfType<Segment>()
        .MinBy(one => one.Ink.Box.GapTo(stroke.Box) + Math.Abs(one.Ink.Box.CentreX - stroke.Box.CentreX))?.FirstLetter;

    /// <summary>0 in a cell, which has none.</summary>
    private static int NearestLine(IReadOnlyList<Segment> segments, Region stroke) => segments
        .Where(segment => segment.Level == SegmentLevel.Line)
        .MinBy(one => one.Ink.Box.GapTo(stroke.Box) + Math.Abs(one.Ink.Box.CentreY - stroke.Box.CentreY))?.Number ?? 0;

    /// <summary>Drops what has lost all its ink, and puts what is new in its place. Lines keep their numbers.</summary>
    private static List<Segment> Renumbered(IEnumerable<Segment> segments)
    {
        var numbered = new List<Segment>();
        foreach (var level in segments.Where(segment => segment.Ink.Area > 0).GroupBy(segment => segment.Level))
        {
            var ordered = level.Where(segment => segment.Number > 0).ToList();
            foreach (var added in level.Where(segment => segment.Number == 0))
            {
                var before = ordered.FindLastIndex(one => one.Text is not null && one.FirstLetter < added.FirstLetter);
                ordered.Insert(before + 1, added);
            }

            var keepsNumbers = level.Key == SegmentLevel.Line;
            numbered.AddRange(ordered.Select((one, i) => keepsNumbers ? one : one with { Number = i + 1 }));
        }

        return numbered;
    }
}
