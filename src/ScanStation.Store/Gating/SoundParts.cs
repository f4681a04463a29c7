using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store.Gating;

/// <summary>The part of a <see cref="SampleVerdict"/> that says which lines, words and letters may go out.</summary>
internal sealed class SoundParts(Sample sample, bool isByLines, bool isDoubted)
{
    /// <summary>A cut letter, and any part of a doubted sample, must be more likely right than wrong.</summary>
    public const double LeastConfidence = 0.5;

    private readonly List<SampleSegment> words = sample.Segments.FindAll(part => part.Level == SegmentLevel.Word);
    private readonly ParsedText text = ArabicText.Parse(sample.Text ?? "");

    /// <summary>Whether a sample is one line, word or letter, whose label then rests on no cut.</summary>
    public static bool IsOne(SegmentLevel level, Part part, ParsedText text) => part != Part.Unligative && level switch
    {
        SegmentLevel.Line => true,
        SegmentLevel.Word => text is { Words.Count: 1, Punctuation.Count: 0, Others.Count: 0 },
        _ => text is { Letters.Count: 1, Tokens.Count: 1 },
    };

    /// <summary>The letters of the sample's text that a part stands for.</summary>
    public static List<Letter> LettersOf(SampleSegment part, Sample sample, ParsedText text)
    {
        // A line that a person passed may skip a word of the text.
        var isWhole = text.Letters.Skip(part.FirstLetter - 1).Select(letter => letter.Character)
            .Take(CharactersOf(part).Count()).SequenceEqual(CharactersOf(part));
        var spelt = part is { Level: SegmentLevel.Line, IsDecided: true } && !isWhole
            ? sample.Segments.Where(
                word => word is { Level: SegmentLevel.Word, Text: not null } && word.Line == part.Number)
            : [part];
        return
        [
            .. spelt.OrderBy(one => one.Number)
                .SelectMany(one => text.Letters.Skip(one.FirstLetter - 1).Take(CharactersOf(one).Count())),
        ];
    }

    public bool Include(SampleSegment part)
    {
        if (part is { Text: null } or { Mask.Length: 0 })
        {
            return false;
        }

        return IsOne(part.Level, sample.Part, text)
            ? part is not { Level: SegmentLevel.Letter, Doubts.Count: > 0 }
            : part.Doubts.Count == 0 && IsWellCut(part) && IsSpelt(part);
    }

    private static IEnumerable<char> CharactersOf(SampleSegment part) =>
        part.Text is [_] ? part.Text : ArabicText.Parse(part.Text ?? "").Letters.Select(letter => letter.Character);

    private bool IsWellCut(SampleSegment part)
    {
        if (isByLines || !isDoubted || part.IsDecided)
        {
            return part.IsDecided || part.Level switch
            {
                SegmentLevel.Letter => part.Confidence >= LeastConfidence && !IsInDoubtedWord(part),
                SegmentLevel.SubWord => !IsInDoubtedWord(part),
                _ => true,
            };
        }

        // Whoever accepts a doubted sample vouches for its text, but not for where it was cut.
        return part.Confidence >= LeastConfidence && words.Count(word => word.Text is not null) == text.Words.Count;
    }

    private bool IsInDoubtedWord(SampleSegment part) => isByLines && words.Exists(word => word.Doubts.Count > 0
        && part.FirstLetter >= word.FirstLetter && part.FirstLetter < word.FirstLetter + CharactersOf(word).Count());

    /// <summary>A letter that was not found may be written all the same, so words and lines must be whole.</summary>
    private bool IsSpelt(SampleSegment part)
    {
        var letters = LettersOf(part, sample, text);
        return letters is [var first, ..]
            && letters.Select(letter => letter.Character).SequenceEqual(CharactersOf(part))
            && (part.Level is SegmentLevel.Letter or SegmentLevel.SubWord || AreEndsOfWords(first, letters[^1]));
    }

    private bool AreEndsOfWords(Letter first, Letter last) =>
        text.Words.Any(word => word.Letters[0] == first) && text.Words.Any(word => word.Letters[^1] == last);
}
