using ScanStation.Handwriting.Alignment;

namespace ScanStation.Handwriting.Checks;

/// <summary>Judges each word and line of a paragraph by itself, so that a doubt costs no more than it must.</summary>
internal sealed class ParagraphChecks
{
    // The further log odds that a crossing needs among dozens of words.
    private const double CrossingRoom = 2;

    /// <summary>Where more words than this share are in doubt, those that fit may fit by chance.</summary>
    private const double MostDoubtedShare = 0.4;

    private readonly WeighedText weighed;
    private readonly AlignedText aligned;
    private readonly ILookup<int, WrittenGlyph> written;
    private readonly List<int> missing;
    private readonly Dictionary<int, Assessment> words;

    public ParagraphChecks(WeighedText weighed)
    {
        (this.weighed, aligned) = (weighed, weighed.Aligned);
        written = aligned.Written.ToLookup(glyph => glyph.Glyph.Word);
        missing = [.. Enumerable.Range(0, aligned.Text.Words.Count).Where(word => !written.Contains(word))];
        var habits = new Habits(weighed);
        words = written.ToDictionary(word => word.Key, word => Judge([.. word], habits));
    }

    public Assessment Whole => Assessment.All(
        Assessment.Found(missing.Count, Naming(DoubtKind.WordsMissing, missing)),
        new Assessment(words.Values.Select(word => word.Confidence).DefaultIfEmpty(0).Min(), Miswritten(words.Keys)),
        Assessment.Found(aligned.ExtraInk + weighed.Unexplained.Count, ExtraIn(LinesWithExtra)));

    private IEnumerable<int> LinesWithExtra =>
        aligned.Extra.Select(extra => extra.Stroke.Line).Union(weighed.Unexplained.Select(weighed.LineNearest));

    /// <summary>Whether so little of it is right that its words and lines cannot stand by themselves.</summary>
    private bool IsMostlyUnlike =>
        missing.Count + words.Values.Count(word => !word.IsSound) > MostDoubtedShare * aligned.Text.Words.Count;

    public IReadOnlyList<Doubt> OnWord(int word) => words[word] switch
    {
        { IsSound: false } own => own.Doubts,
        _ when IsMostlyUnlike => [Assessment.Raise(DoubtKind.MostlyUnlikeText)],
        _ => IsBesideWrongWord(word) ? [Assessment.Raise(DoubtKind.BesideWrongWord)] : [],
    };

    /// <param name="line">From 0.</param>
    public List<Doubt> OnLine(int line)
    {
        var lacking = missing.FindAll(word => LinesBeside(word).Contains(line));
        List<Doubt> doubts = lacking.Count > 0 ? [Naming(DoubtKind.WordsMissing, lacking)] : [];
        doubts.AddRange(Miswritten(words.Keys.Where(word => written[word].Any(glyph => glyph.Line == line))));
        doubts.AddRange(LinesWithExtra.Contains(line) ? [ExtraIn([line])] : []);
        return doubts.Count == 0 && IsMostlyUnlike ? [Assessment.Raise(DoubtKind.MostlyUnlikeText)] : doubts;
    }

    private static Doubt ExtraIn(IEnumerable<int> lines) =>
        Assessment.Raise(DoubtKind.ExtraWriting, [.. lines.Select(line => $"{line + 1}")]);

    private Assessment Judge(List<WrittenGlyph> word, Habits habits)
    {
        Assessment[] verdicts =
        [
            Assessment.Judge(Assessment.Crossing(word) - CrossingRoom, Assessment.Raise(DoubtKind.CrossedOut)),
            StruckWords.On(word, aligned),
            word.Exists(glyph => glyph.Glyph.IsKnown)
                ? new WordEvidence(weighed, habits, word[0].Glyph.Word).Judge()
                : Assessment.Sound,
            EuropeanDigits.On(word, aligned),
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
        Assessment.Raise(kind, some.ConvertAll(word => aligned.Text.Words[word].Text));
}
