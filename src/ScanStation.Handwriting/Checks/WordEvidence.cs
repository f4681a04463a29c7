using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Script;

namespace ScanStation.Handwriting.Checks;

/// <summary>A rival text, with all that speaks for and against it.</summary>
internal sealed record Suspicion(RivalKind Kind, double Odds, Doubt Doubt, float[] Evidence);

/// <summary>What the <see cref="Verdict"/> is given about a cell, or about one word of a paragraph.</summary>
internal sealed class WordEvidence
{
    // The verdict learns from wrong texts over right ink, and so never meets a letter whose dots were left out.
    // With these log odds a cell lacks them plainly, as fewer than one word in a hundred by new writers does.
    private const double PlainlyUndotted = 5.2;

    // A letter that is written alone in a joined shape has long strokes for its joins, which look like more letters.
    private const double RoomForJoins = 3.5;

    private readonly WeighedText weighed;
    private readonly List<WrittenGlyph> written;
    private readonly int length;
    private readonly double misfit;
    private readonly double roughness;
    private readonly Habits? habits;

    /// <param name="habits">Null for a cell.</param>
    /// <param name="word">Its place in a paragraph.</param>
    public WordEvidence(WeighedText weighed, Habits? habits = null, int word = 0)
    {
        var aligned = weighed.Aligned;
        bool IsOwn(Glyph glyph) => habits is null || glyph.Word == word;

        (this.weighed, this.habits) = (weighed, habits);
        (written, length) = (aligned.Written.FindAll(glyph => IsOwn(glyph.Glyph)), aligned.Glyphs.Count(IsOwn));
        misfit = Assessment.Misfit(written, length, habits is null ? aligned.ExtraInk : 0);
        Setting = habits is not null ? Setting.Paragraph : length == 1 ? Setting.Letter : Setting.Word;

        // How ill the letters are formed, the worst one apart.
        List<double> costs = [.. written.Select(Habits.CostOfShape),
            .. Enumerable.Repeat(WrittenGlyph.WorstMisfit, length - written.Count)];
        roughness = (costs.Sum() - costs.Max()) / Math.Max(1, length - 1);

        var unlike = Assessment.Raise(
            DoubtKind.UnlikeText, habits is null ? aligned.Text.Text : aligned.Text.Words[word].Text);
        var worst = written.MaxBy(glyph => glyph.Misfit)?.Place ?? 0;
        var rivals = weighed.Rivals.Where(rival => IsOwn(aligned.Glyphs[rival.Glyph])).ToList();
        Suspicions = [.. rivals.Prepend(new Rival(RivalKind.Unlike, worst, misfit, unlike, []))
            .Select(rival => Suspect(rival, rivals))];
    }

    public Setting Setting { get; }

    public List<Suspicion> Suspicions { get; }

    /// <summary>In a word that is unlike its text, no one letter is to blame, so that doubt comes first.</summary>
    public Assessment Judge()
    {
        var verdict = weighed.Aligned.Lattice.Model.Verdict;
        var isJoinedAlone = Setting == Setting.Letter && weighed.Aligned.Text.Text.Contains(Alphabet.Tatweel);
        var (limit, room) = (verdict.LimitOf(Setting), isJoinedAlone ? RoomForJoins : 0);
        double LimitFor(RivalKind kind) => kind is RivalKind.Unlike or RivalKind.Added ? limit + room : limit;
        Assessment On(Suspicion one) => Assessment.Judge(
            one.Kind == RivalKind.Undotted && habits is null
                ? one.Odds - PlainlyUndotted
                : verdict.Score((int)one.Kind, one.Evidence) - LimitFor(one.Kind),
            one.Doubt);

        var whole = On(Suspicions[0]);
        var letter = Suspicions.Skip(1).Select(On).MinBy(one => one.Confidence) ?? Assessment.Sound;
        return length > 1 && misfit > Assessment.PlainMisfit
            ? Assessment.All(whole, letter)
            : Assessment.All(letter, whole);
    }

    /// <summary>By how many dots a rival comes nearer to those that were counted on some letters.</summary>
    private static double GainInDots(Rival rival, List<WrittenGlyph> letters)
    {
        var surplus = letters.Aggregate(Vector2.Zero, (sum, letter) => sum + Habits.SurplusOf(letter));
        return Vector2.Sum(Vector2.Abs(surplus) - Vector2.Abs(surplus - rival.MoreDots)) / 2;
    }

    /// <summary>Model files depend on the order.</summary>
    private Suspicion Suspect(Rival rival, List<Rival> all)
    {
        var (glyph, own) = (weighed.Aligned.Glyphs[rival.Glyph], written.Find(one => one.Place == rival.Glyph));
        var odds = Math.Clamp(rival.Odds, -5, 20) / 5;
        var (isAlone, isInParagraph) = (length == 1 ? 1 : 0, habits is null ? 0 : 1);
        var strokes = (own?.Marks.Count + own?.Fragments.Count) ?? 0;
        var dots = own?.Marks.Concat(own.Fragments).Sum(stroke => stroke.Dots) ?? 0;
        var agreeing = all.Where(other => other != rival && Math.Abs(other.Glyph - rival.Glyph) <= 1);
        double[] evidence =
        [
            1,
            odds,
            Math.Min(odds, 1),
            isAlone,
            isAlone * Math.Min(odds, 2),
            isInParagraph,
            isInParagraph * Math.Min(odds, 2),
            Math.Log(length),
            roughness / 2,
            Math.Clamp(misfit, -3, 10) / 4,
            (own?.Misfit ?? WrittenGlyph.WorstMisfit) / 4,
            own is null ? 1 : 0,
            glyph.Letter.CharacterShape.JoinsNext ? 0 : 1,
            glyph.MarkClass == Glyph.NoMark ? 1 : 0,
            (glyph.MarkClass == Glyph.NoMark) == (strokes == 0) ? 0 : 1,
            Math.Min(2, Math.Abs(dots - (glyph.Mark.Kind == MarkKind.Dots ? glyph.Mark.Count : 0))),
            rival.Readings is [var read, ..] ? Math.Max(-4, read.BestShapeScore) / 2 : 0,
            Math.Clamp(agreeing.Select(other => other.Odds).DefaultIfEmpty().Max(), 0, 10) / 5,
            habits?.LeaningTo(rival) / 3 ?? 0,
            habits?.Roughness ?? 0,
            GainInDots(rival, written),
            GainInDots(rival, own is null ? [] : [own]),
            habits is null
                ? 0
                : Vector2.Dot(Vector2.Clamp(rival.MoreDots, -Vector2.One, Vector2.One), habits.SurplusLike(glyph)),
        ];
        return new Suspicion(rival.Kind, rival.Odds, rival.Doubt, Array.ConvertAll(evidence, value => (float)value));
    }
}
