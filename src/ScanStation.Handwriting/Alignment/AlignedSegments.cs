using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Gathers aligned ink into letters, sub-words, words and lines, each with the text that it really holds.</summary>
internal sealed class AlignedSegments
{
    private readonly AlignedText aligned;

    /// <summary>The letters, and the strokes of extra writing, in reading order.</summary>
    private readonly List<Part> parts;

    public AlignedSegments(AlignedText aligned)
    {
        this.aligned = aligned;
        parts = [.. aligned.Written.SelectMany(LettersOf).Concat(aligned.Extra.Select(PartOf)).OrderBy(part => part.Place)];
    }

    public IEnumerable<Segment> Letters() => parts.Where(part => part.Letter is not null).Select((part, i) =>
        Join(SegmentLevel.Letter, i, [part]) with { Shape = part.Letter!.Shape });

    public IEnumerable<Segment> SubWords() =>
        Runs((before, part) => part.Letter is { CharacterShape.JoinsPrevious: true } && before.Word == part.Word
            && before.Letter is { CharacterShape.JoinsNext: true })
        .Select((run, i) => Join(SegmentLevel.SubWord, i, run));

    /// <summary>A word that the writer broke at the end of a line is one segment on each line.</summary>
    public IEnumerable<Segment> Words() =>
        Runs((before, part) => before.Word == part.Word).Select((run, i) => Join(SegmentLevel.Word, i, run));

    /// <summary>A line that holds extra writing has no text, since no text would be true of it.</summary>
    public IEnumerable<Segment> Lines() => parts.GroupBy(part => part.Line).Select((line, i) =>
    {
        var segment = Join(SegmentLevel.Line, i, [.. line]);
        var stray = aligned.Stray.Where(stroke => stroke.Line == line.Key).Select(stroke => stroke.Graph.Body);
        var near = segment.Ink.Box.Inflate((int)aligned.UnitPixels);
        return segment with
        {
            Ink = Region.Union(stray.Where(ink => near.GapTo(ink.Box) == 0).Append(segment.Ink)),
            Text = segment.Text is null ? null : TextOf(line.Select(part => part.Letter!.Number).ToHashSet()),
        };
    });

    private static IEnumerable<Part> LettersOf(WrittenGlyph written)
    {
        var glyph = written.Glyph;
        var whole = new Part(glyph.Letter, glyph.Word, glyph.Letter.Number, written.Line, written.WholeBody, written.Confidence);
        if (glyph.Alef is not { } alef)
        {
            return [whole with { Ink = Region.Union([whole.Ink, .. written.MarkInk]) }];
        }

        var (lamInk, alefInk) = LamAlef.Split(whole.Ink);
        Part[] pair =
        [
            whole with { Ink = lamInk },
            whole with { Letter = alef, Place = alef.Number, Ink = Region.Union([alefInk, .. written.MarkInk]) },
        ];
        return pair.Where(part => part.Ink.Area > 0);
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

    private Part PartOf(ExtraStroke extra)
    {
        var lettersBefore = extra.GlyphsBefore == 0 ? 0 : aligned.Glyphs[extra.GlyphsBefore - 1].LastLetter.Number;
        return new Part(null, Word: null, lettersBefore + 0.5, extra.Stroke.Line, extra.Ink, Confidence: 0);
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

        return runs;
    }

    /// <summary>Some letters of the text, with the spaces between them and the punctuation that goes with them.</summary>
    private string TextOf(HashSet<int> letterNumbers)
    {
        var kept = new List<char>();
        var number = 0;
        var isAfterSpace = true;
        foreach (var character in aligned.Text.Text)
        {
            var isLetter = Alphabet.Contains(character);
            number += isLetter ? 1 : 0;

            // A bracket or a quotation mark that opens a word goes with that word.
            var owner = !isLetter && isAfterSpace && number < aligned.Text.Letters.Count ? number + 1 : number;
            if (character == ' ' || letterNumbers.Contains(owner))
            {
                kept.Add(character);
            }

            isAfterSpace = character == ' ' || (isAfterSpace && !isLetter);
        }

        return ArabicText.Normalize(string.Concat(kept));
    }

    /// <param name="Letter">Null for extra writing.</param>
    /// <param name="Place">In reading order: a letter's number, or between two.</param>
    private sealed record Part(Letter? Letter, int? Word, double Place, int Line, Region Ink, double Confidence);
}
