using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Checks;
using ScanStation.Handwriting.Paths;
using ScanStation.Script;

namespace ScanStation.Handwriting.Labelling;

/// <summary>Gathers aligned ink into letters, sub-words, words and lines, each with its own text.</summary>
/// <remarks>
/// A letter that was not found has no segment. It stays in the text of its sub-word, word and line, since it has
/// nearly always been run into a neighbour rather than left out.
/// </remarks>
internal sealed class AlignedSegments
{
    /// <summary>
    /// In letter lengths. Less than this beside a cell's word may be a letter of it that was cut badly.
    /// </summary>
    private const float LeastSureExtraInk = 2;

    private readonly WeighedText weighed;
    private readonly AlignedText aligned;
    private readonly ParagraphChecks? paragraph;
    private readonly bool isTyped;

    /// <summary>The letters of every word that was found, and the strokes of other writing, in reading order.</summary>
    private readonly List<Part> parts;

    /// <summary>The places of the lines that have any.</summary>
    private readonly List<int> lines;

    /// <param name="paragraph">Null for a cell.</param>
    /// <param name="isTyped">Whether all of the text's marks and punctuation are known to be written.</param>
    public AlignedSegments(WeighedText weighed, ParagraphChecks? paragraph, bool isTyped)
    {
        this.isTyped = isTyped;
        (this.weighed, aligned, this.paragraph) = (weighed, weighed.Aligned, paragraph);
        var letters = aligned.Written.GroupBy(written => written.Glyph.Word).SelectMany(word => PartsOf([.. word]));
        var others = aligned.Unlabelled.Select(other => PartOf(other) with { IsInText = true });
        parts = [.. letters.Concat(aligned.Extra.Select(PartOf)).Concat(others).OrderBy(part => part.Place)];
        lines = [.. parts.Select(part => part.Line).Distinct().Order()];
    }

    public IEnumerable<Segment> Letters() => parts
        .Where(part => part.Letter is not null && part.Ink.Area > 0)
        .Select((part, i) => Join(SegmentLevel.Letter, i, [part]) with
        {
            Shape = part.Letter!.Shape,
            Doubts = part.Flaw is { } flaw ? [flaw] : [],
        });

    public IEnumerable<Segment> SubWords() =>
        Runs((before, part) => before.Letter is not null && part.Letter is { CharacterShape.JoinsPrevious: true })
            .Select((run, i) => Join(SegmentLevel.SubWord, i, run));

    /// <summary>A word that the writer broke at the end of a line is one segment on each line.</summary>
    public IEnumerable<Segment> Words()
    {
        var words = Runs((before, part) => before.Word == part.Word && before.IsInText == part.IsInText)
            .Select((run, i) => Join(SegmentLevel.Word, i, run) with { Doubts = DoubtsOfWord(run[0]) })
            .ToList();
        var unexplained = weighed.Unexplained.Select((ink, i) =>
            new Segment(SegmentLevel.Word, words.Count + i + 1, ink, Confidence: 0)
            {
                Line = paragraph is null ? 0 : lines.IndexOf(weighed.LineNearest(ink)) + 1,
                Doubts = [Assessment.Raise(DoubtKind.NotInText)],
            });
        return words.Concat(unexplained);
    }

    /// <summary>A line that holds extra writing has no text, since no text would be true of it.</summary>
    public IEnumerable<Segment> Lines() => parts.GroupBy(part => part.Line).OrderBy(line => line.Key).Select(Line);

    private static IEnumerable<(int Number, Region Ink, WrittenGlyph Glyph)> LetterInks(WrittenGlyph written)
    {
        var (letter, alef, _) = written.Glyph;
        if (alef is null)
        {
            return [(letter.Number, Region.Union([written.WholeBody, .. written.MarkInk]), written)];
        }

        var (lamInk, alefInk) = LamAlef.Split(written.WholeBody);
        return [(letter.Number, lamInk, written), (alef.Number, Region.Union([alefInk, .. written.MarkInk]), written)];
    }

    private Segment Join(SegmentLevel level, int index, List<Part> run)
    {
        var ink = run.Count == 1 ? run[0].Ink : Region.Union(run.Select(part => part.Ink));
        var line = paragraph is null ? 0 : lines.IndexOf(run[0].Line) + 1;
        var segment =
            new Segment(level, index + 1, ink, Confidence: run.Average(part => part.Confidence)) { Line = line };
        var letters = run.Select(part => part.Letter).OfType<Letter>().ToList();
        var text = string.Concat(
            letters.Select(one => level == SegmentLevel.Word ? SpellingOf(one.Number) : $"{one.Character}"));
        return letters.Count == 0 || run.Exists(part => !part.IsInText)
            ? segment
            : segment with { Text = text, FirstLetter = letters[0].Number };
    }

    /// <summary>A letter with its vowel marks, unless there is plainly no ink for them.</summary>
    private string SpellingOf(int number)
    {
        var spelling = aligned.Text.Spellings[number - 1];
        var isBare = !isTyped && spelling.Length > 1
            && aligned.Written.Find(written => written.Glyph.Spells(number)) is { } glyph
            && !WrittenVowels.MayBeOn(glyph, aligned);
        return isBare ? ArabicText.WithoutMarks(spelling) : spelling;
    }

    private IReadOnlyList<Doubt> DoubtsOfWord(Part first)
    {
        if (first.Word is not { } word)
        {
            var isSurelyExtra = paragraph is not null
                || (aligned.ExtraInk >= LeastSureExtraInk && aligned.Written.Count == aligned.Glyphs.Length);
            return !first.IsInText && isSurelyExtra ? [Assessment.Raise(DoubtKind.NotInText)] : [];
        }

        var tokens = aligned.Text.Tokens;
        var letters = aligned.Text.Words[word].Letters;
        var start = tokens.Index().First(
            token => token.Item.Kind == TokenKind.Letter && token.Item.LettersBefore == letters[0].Number - 1).Index;
        var isJoined =
            new[] { start - 1, start + letters.Count }.Any(i => tokens.ElementAtOrDefault(i)?.Kind == TokenKind.Other);
        var doubts = paragraph?.OnWord(word) ?? [];
        return doubts.Count == 0 && isJoined ? [Assessment.Raise(DoubtKind.JoinedToOtherScript)] : doubts;
    }

    private IEnumerable<Part> PartsOf(List<WrittenGlyph> written)
    {
        var inks = written.SelectMany(LetterInks).ToDictionary(letter => letter.Number);
        var (word, line) = (written[0].Glyph.Word, written[0].Line);
        foreach (var letter in aligned.Text.Words[word].Letters)
        {
            if (!inks.TryGetValue(letter.Number, out var found))
            {
                yield return new Part(letter, word, letter.Number, line, Region.Empty, Confidence: 0);
                continue;
            }

            line = found.Glyph.Line;
            yield return new Part(letter, word, letter.Number, line, found.Ink, weighed.ConfidenceIn(found.Glyph))
            {
                Flaw = letter == found.Glyph.Glyph.LastLetter ? DotRivals.FlawOf(found.Glyph) : null,
            };
        }
    }

    private Part PartOf(ExtraStroke extra)
    {
        var lettersBefore = aligned.Glyphs.Take(extra.GlyphsBefore).Sum(glyph => glyph.LetterCount);
        return new Part(Letter: null, Word: null, lettersBefore + 0.5, extra.Stroke.Line, extra.Ink, Confidence: 0);
    }

    private Segment Line(IGrouping<int, Part> line, int index)
    {
        var segment = Join(SegmentLevel.Line, index, [.. line]);
        var punctuation = new WrittenPunctuation(aligned, line.Key);
        var stray = aligned.Stray.Where(stroke => stroke.Line == line.Key).Select(stroke => stroke.Graph.Body);
        var near = stray.Where(ink => ink.Box.GapTo(segment.Ink.Box) <= aligned.UnitPixels);
        return segment with
        {
            Ink = Region.Union([segment.Ink, .. near, .. punctuation.Ink]),
            Text = segment.Text is null || line.Any(IsSplitRun) ? null : TextOf(line, punctuation),
            Doubts = paragraph?.OnLine(line.Key) ?? [],
        };
    }

    /// <summary>Nobody knows where in a run of other text its line ends.</summary>
    private bool IsSplitRun(Part part) =>
        part.Letter is null && parts.Exists(other => other.Place == part.Place && other.Line != part.Line);

    /// <summary>Divides the parts wherever a line ends or a part does not continue the one before it.</summary>
    private List<List<Part>> Runs(Func<Part, Part, bool> continues)
    {
        var runs = new List<List<Part>>();
        foreach (var part in parts)
        {
            if (runs is not [.., [.., var before]] || before.Line != part.Line || !continues(before, part))
            {
                runs.Add([]);
            }

            runs[^1].Add(part);
        }

        return runs.FindAll(run => run.Exists(part => part.Ink.Area > 0));
    }

    /// <summary>A line's part of the text, with the punctuation that was written with it.</summary>
    private string TextOf(IEnumerable<Part> line, WrittenPunctuation punctuation)
    {
        var (places, tokens) = (line.Select(part => part.Place).ToHashSet(), aligned.Text.Tokens);
        var kept = tokens.Where((token, i) => token.Kind switch
        {
            TokenKind.Letter => places.Contains(token.LettersBefore + 1),
            TokenKind.Other => places.Contains(token.LettersBefore + 0.5),
            TokenKind.Punctuation => (isTyped || punctuation.Follows(token.LettersBefore))
                && places.Contains(OpensWord(i) ? token.LettersBefore + 1 : Math.Max(1, token.LettersBefore)),
            _ => true,
        });
        var spelt = kept.Select(
            token => token.Kind == TokenKind.Letter ? SpellingOf(token.LettersBefore + 1) : token.Text);
        return ArabicText.Verbatim(string.Concat(spelt));

        // A bracket or a quotation mark that opens a word goes with that word.
        bool OpensWord(int i) =>
            tokens.Take(i).LastOrDefault(IsNoMark)?.Kind != TokenKind.Letter
            && tokens.Skip(i).FirstOrDefault(IsNoMark)?.Kind == TokenKind.Letter;

        static bool IsNoMark(Token token) => token.Kind != TokenKind.Punctuation;
    }

    /// <param name="Letter">Null for writing that gets no label.</param>
    /// <param name="Place">In reading order: a letter's number, or between two.</param>
    private sealed record Part(Letter? Letter, int? Word, double Place, int Line, Region Ink, double Confidence)
    {
        /// <summary>False for extra writing.</summary>
        public bool IsInText { get; init; } = Letter is not null;

        public Doubt? Flaw { get; init; }
    }
}
