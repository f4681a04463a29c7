using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Gathers aligned ink into letters, sub-words, words and lines, each with its own text.</summary>
/// <remarks>
/// A letter that was not found has no segment. It stays in the text of its sub-word, word and line, since it has
/// nearly always been run into a neighbour rather than left out.
/// </remarks>
internal sealed class AlignedSegments
{
    private readonly AlignedText aligned;

    /// <summary>The letters of every word that was found, and the strokes of extra writing, in reading order.</summary>
    private readonly List<Part> parts;

    public AlignedSegments(AlignedText aligned)
    {
        this.aligned = aligned;
        var letters = aligned.Written.GroupBy(written => written.Glyph.Word).SelectMany(word => PartsOf([.. word]));
        parts = [.. letters.Concat(aligned.Extra.Select(PartOf)).OrderBy(part => part.Place)];
    }

    public IEnumerable<Segment> Letters() => parts
        .Where(part => part.Letter is not null && part.Ink.Area > 0)
        .Select((part, i) => Join(SegmentLevel.Letter, i, [part]) with { Shape = part.Letter!.Shape });

    public IEnumerable<Segment> SubWords() =>
        Runs((before, part) => before.Letter is not null && part.Letter is { CharacterShape.JoinsPrevious: true })
            .Select((run, i) => Join(SegmentLevel.SubWord, i, run));

    /// <summary>A word that the writer broke at the end of a line is one segment on each line.</summary>
    public IEnumerable<Segment> Words() =>
        Runs((before, part) => before.Word == part.Word).Select((run, i) => Join(SegmentLevel.Word, i, run));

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

    private static Segment Join(SegmentLevel level, int index, List<Part> run)
    {
        var ink = run.Count == 1 ? run[0].Ink : Region.Union(run.Select(part => part.Ink));
        var confidence = run.Average(part => part.Confidence);
        if (run.Exists(part => part.Letter is null))
        {
            return new Segment(level, index + 1, ink, Confidence: confidence);
        }

        var text = string.Concat(run.Select(part => part.Letter!.Character));
        return new Segment(level, index + 1, ink, text, run[0].Letter!.Number, Confidence: confidence);
    }

    private IEnumerable<Part> PartsOf(List<WrittenGlyph> written)
    {
        var inks = written.SelectMany(LetterInks).ToDictionary(letter => letter.Number);
        var (word, line) = (written[0].Glyph.Word, written[0].Line);
        foreach (var letter in aligned.Text.Words[word].Letters)
        {
            var isFound = inks.TryGetValue(letter.Number, out var found);
            line = isFound ? found.Glyph.Line : line;
            var (ink, confidence) = isFound ? (found.Ink, found.Glyph.Confidence) : (Region.Empty, 0);
            yield return new Part(letter, word, letter.Number, line, ink, confidence);
        }
    }

    private Part PartOf(ExtraStroke extra)
    {
        var lettersBefore = extra.GlyphsBefore == 0 ? 0 : aligned.Glyphs[extra.GlyphsBefore - 1].LastLetter.Number;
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
            Text = segment.Text is null ? null : TextOf([.. line.Select(part => part.Letter!.Number)], punctuation),
        };
    }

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

    /// <summary>
    /// Some letters of the text, with the spaces between them and the punctuation that was written with them.
    /// </summary>
    private string TextOf(HashSet<int> letterNumbers, WrittenPunctuation punctuation)
    {
        var kept = new List<char>();
        var (whole, number, isAfterSpace) = (aligned.Text.Text, 0, true);
        for (var i = 0; i < whole.Length; i++)
        {
            var isLetter = Alphabet.Contains(whole[i]);
            number += isLetter ? 1 : 0;

            // A bracket or a quotation mark that opens a word goes with that word.
            var opensWord = !isLetter && isAfterSpace && whole.Skip(i).TakeWhile(c => c != ' ').Any(Alphabet.Contains);
            var isOnLine = letterNumbers.Contains(opensWord ? number + 1 : Math.Max(1, number));
            if (whole[i] == ' ' || (isOnLine && (isLetter || punctuation.Follows(number))))
            {
                kept.Add(whole[i]);
            }

            isAfterSpace = whole[i] == ' ' || (isAfterSpace && !isLetter);
        }

        return ArabicText.Normalize(string.Concat(kept));
    }

    /// <param name="Letter">Null for extra writing.</param>
    /// <param name="Place">In reading order: a letter's number, or between two.</param>
    private sealed record Part(Letter? Letter, int? Word, double Place, int Line, Region Ink, double Confidence);
}
