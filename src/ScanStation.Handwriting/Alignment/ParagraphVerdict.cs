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

    public Verdict Whole => Verdict.All(
        Verdict.Found(missing.Count, Naming(DoubtKind.WordsMissing, missing)),
        new Verdict(words.Values.Select(word => word.Confidence).DefaultIfEmpty(0).Min(), Miswritten(words.Keys)),
        Verdict.Found(aligned.ExtraInk + hearing.Unexplained.Count, ExtraIn(LinesWithExtra)));

    private IEnumerable<int> LinesWithExtra =>
        aligned.Extra.Select(extra => extra.Stroke.Line).Union(hearing.Unexplained.Select(hearing.LineNearest));

    /// <summary>Whether so little of it is right that its words and lines cannot stand by themselves.</summary>
    private bool IsMostlyUnlike =>
        missing.Count + words.Values.Count(word => !word.IsSound) > MostDoubtedShare * aligned.Text.Words.Count;

    public IReadOnlyList<Doubt> OnWord(int word) => words[word] switch
    {
        { IsSound: false } own => own.Doubts,
        _ when IsMostlyUnlike => [Verdict.Raise(DoubtKind.MostlyUnlikeText)],
        _ => IsBesideWrongWord(word) ? [Verdict.Raise(DoubtKind.BesideWrongWord)] : [],
    };

    /// <param name="line">From 0.</param>
    public List<Doubt> OnLine(int line)
    {
        var lacking = missing.FindAll(word => LinesBeside(word).Contains(line));
        List<Doubt> doubts = lacking.Count > 0 ? [Naming(DoubtKind.WordsMissing, lacking)] : [];
        doubts.AddRange(Miswritten(words.Keys.Where(word => written[word].Any(glyph => glyph.Line == line))));
        doubts.AddRange(LinesWithExtra.Contains(line) ? [ExtraIn([line])] : []);
        return doubts.Count == 0 && IsMostlyUnlike ? [Verdict.Raise(DoubtKind.MostlyUnlikeText)] : doubts;
    }

    private static Doubt ExtraIn(IEnumerable<int> lines) =>
        Verdict.Raise(DoubtKind.ExtraWriting, [.. lines.Select(line => $"{line + 1}")]);

    private Verdict Judge(List<WrittenGlyph> word)
    {
        var number = word[0].Glyph.Word;
        var glyphs = aligned.Glyphs.Count(glyph => glyph.Word == number);
        var misfit = Verdict.Misfit(word, glyphs, extraInk: 0) - WordLimit;
        var rivals = hearing.Rivals.Where(
            rival => aligned.Glyphs[rival.Glyph].Word == number && rival.Kind != RivalKind.Undotted);
        Verdict[] verdicts =
        [
            Verdict.Judge(misfit, Verdict.Raise(DoubtKind.UnlikeText, aligned.Text.Words[number].Text)),
            Verdict.Judge(Verdict.Crossing(word) - CrossingRoom, Verdict.Raise(DoubtKind.CrossedOut)),
            Verdict.OnRivals(rivals, word, glyphs, DotsRoom),
        ];
        return verdicts.MinBy(verdict => verdict.Confidence)!;
    }

    /// <summary>A word may have taken strokes of a missing one beside it, or lost some to extra writing.</summary>
    private bool IsBesideWrongWord(int word)
    {
        var (first, last) = (written[word].First(), written[word].Last());
        var isBesideExtra = aligned.Extra.Exists(extra =>
            extra.GlyphsBefore >= first.Place && extra.GlyphsBefore <= last.Place + 1
                && extra.Stroke.Line == first.Line);
        return isBesideExtra || missing.Contains(word - 1) || missing.Contains(word + 1);
    }

    private IEnumerable<int> LinesBeside(int word)
    {
        var before = aligned.Written.FindLast(glyph => glyph.Glyph.Word < word);
        var after = aligned.Written.Find(glyph => glyph.Glyph.Word > word);
        return new[] { before?.Line, after?.Line }.OfType<int>();
    }

    private Doubt[] Miswritten(IEnumerable<int> some) =>
        some.Where(word => !words[word].IsSound).ToList() is [_, ..] doubted
            ? [Naming(DoubtKind.WordsMiswritten, doubted)]
            : [];

    private Doubt Naming(DoubtKind kind, List<int> some) =>
        Verdict.Raise(kind, some.ConvertAll(word => aligned.Text.Words[word].Text));
}
