namespace ScanStation.Handwriting.Alignment;

/// <summary>Judges each word and line of a paragraph by itself, so that a doubt costs no more than it must.</summary>
internal sealed class ParagraphVerdict
{
    /// <summary>A paragraph has dozens of words that could raise a false alarm, so each is given more room.</summary>
    private const double WordLimit = 7;

    // The further log odds that these need in a paragraph.
    private const double CrossingRoom = 2;
    private const double DotsRoom = 4;

    /// <summary>Where more words than this share are in doubt, those that fit may fit by chance.</summary>
    private const double MostDoubtedShare = 0.4;

    private const int MostWordsNamed = 4;

    private readonly Hearing hearing;
    private readonly AlignedText aligned;
    private readonly ILookup<int, WrittenGlyph> written;
    private readonly List<int> missing;
    private readonly Dictionary<int, Verdict> words;

    public ParagraphVerdict(Hearing hearing)
    {
        (this.hearing, aligned) = (hearing, hearing.Aligned);
        written = aligned.Written.ToLookup(glyph => glyph.Glyph.Word);
        missing = [.. Enumerable.Range(0, aligned.Text.Words.Count).Where(word => !written.Contains(word))];
        words = written.ToDictionary(word => word.Key, word => Judge([.. word]));
    }

    public Verdict Whole
    {
        get
        {
            var extraLines = string.Join(", ", LinesWithExtra.Select(line => line + 1));
            Verdict[] verdicts =
            [
                Verdict.Found(missing.Count, NotFound(missing)),
                new(words.Values.Select(word => word.Confidence).DefaultIfEmpty(0).Min(), Miswritten(words.Keys)),
                Verdict.Found(
                    aligned.ExtraInk + hearing.Unexplained.Count,
                    $"Writing that is not in the text: line {extraLines}."),
            ];
            return new Verdict(verdicts.Min(verdict => verdict.Confidence), Join(verdicts.Select(one => one.Doubt)));
        }
    }

    private IEnumerable<int> LinesWithExtra =>
        aligned.Extra.Select(extra => extra.Stroke.Line).Union(hearing.Unexplained.Select(hearing.LineNearest));

    /// <summary>Null where enough of it is right for its words and lines to stand by themselves.</summary>
    private string? OnAll =>
        missing.Count + words.Values.Count(word => word.Doubt is not null) > MostDoubtedShare * aligned.Text.Words.Count
            ? "Much of the paragraph does not fit its text."
            : null;

    public string? OnWord(int word) => words[word].Doubt ?? OnAll ?? OnNeighbour(word);

    /// <param name="line">From 0.</param>
    public string? OnLine(int line)
    {
        var lacking = missing.FindAll(word => LinesBeside(word).Contains(line));
        var own = words.Keys.Where(word => written[word].Any(glyph => glyph.Line == line));
        var extra = LinesWithExtra.Contains(line) ? "Some writing is not in the text." : null;
        return Join([lacking.Count > 0 ? NotFound(lacking) : null, Miswritten(own), extra]) ?? OnAll;
    }

    private static string? Join(IEnumerable<string?> doubts) =>
        string.Join(' ', doubts.OfType<string>()) is { Length: > 0 } all ? all : null;

    private Verdict Judge(List<WrittenGlyph> word)
    {
        var number = word[0].Glyph.Word;
        var glyphs = aligned.Glyphs.Count(glyph => glyph.Word == number);
        var misfit = Verdict.Misfit(word, glyphs, extraInk: 0) - WordLimit;
        var rivals = hearing.Rivals.Where(
            rival => aligned.Glyphs[rival.Glyph].Word == number && rival.Kind != RivalKind.Undotted);
        Verdict[] verdicts =
        [
            Verdict.Judge(misfit, $"The writing does not look like \"{aligned.Text.Words[number].Text}\"."),
            Verdict.Judge(Verdict.Crossing(word) - CrossingRoom, "The writing looks crossed out."),
            Verdict.OnRivals(rivals, word, glyphs, DotsRoom),
        ];
        return verdicts.MinBy(verdict => verdict.Confidence)!;
    }

    /// <summary>A word may have taken strokes of a missing one beside it, or lost some to extra writing.</summary>
    private string? OnNeighbour(int word)
    {
        var (first, last) = (written[word].First(), written[word].Last());
        var isBesideExtra = aligned.Extra.Exists(extra =>
            extra.GlyphsBefore >= first.Place && extra.GlyphsBefore <= last.Place + 1
                && extra.Stroke.Line == first.Line);
        return isBesideExtra || missing.Contains(word - 1) || missing.Contains(word + 1)
            ? "It stands beside a missing or an extra word."
            : null;
    }

    private IEnumerable<int> LinesBeside(int word)
    {
        var before = aligned.Written.FindLast(glyph => glyph.Glyph.Word < word);
        var after = aligned.Written.Find(glyph => glyph.Glyph.Word > word);
        return new[] { before?.Line, after?.Line }.OfType<int>();
    }

    private string NotFound(List<int> some) => $"Not found: {Name(some)}.";

    private string? Miswritten(IEnumerable<int> some) =>
        some.Where(word => words[word].Doubt is not null).ToList() is { Count: > 0 } doubted
            ? $"Miswritten or crossed out: {Name(doubted)}."
            : null;

    private string Name(List<int> some)
    {
        var names = string.Join(", ", some.Take(MostWordsNamed).Select(word => $"\"{aligned.Text.Words[word].Text}\""));
        return some.Count > MostWordsNamed ? $"{names} and {some.Count - MostWordsNamed} more" : names;
    }
}
