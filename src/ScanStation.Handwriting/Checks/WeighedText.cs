using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Paths;

namespace ScanStation.Handwriting.Checks;

/// <summary>An aligned text with its rivals, after a closer look at the ink wherever one of them came near.</summary>
internal sealed record WeighedText(AlignedText Aligned, IReadOnlyList<Rival> Rivals)
{
    /// <summary>
    /// Each look may bring other readings to the fore. Fitting a paragraph again is too dear to repeat.
    /// </summary>
    private const int MostLooks = 3;

    /// <summary>A rival with worse odds than these is forgotten.</summary>
    public const double LeastOdds = -2.5;

    /// <summary>In a word, one with worse odds is not worth a look, which is slow.</summary>
    private const double LeastOddsToLook = -1.5;
    private const double LeastOddsToLookAtBody = 1.5;

    /// <summary>Nor is a letter that fits better than this.</summary>
    private const double LeastMisfit = 3;

    /// <summary>The log odds against a writer putting one certain letter in another's place.</summary>
    private const double SlipOdds = 6;

    /// <summary>The most that can be said for a digit whose shape is not checked.</summary>
    private const double UnjudgedChance = 0.8;

    /// <summary>Writing that was set aside before the text was fitted, since no letter had any use for it.</summary>
    public IReadOnlyList<Region> Unexplained { get; init; } = [];

    /// <summary>Whether there is such writing, even if it could not be parted from the text's.</summary>
    public bool HasUnexplainedInk { get; init; }

    public static WeighedText Of(AlignedText aligned)
    {
        var weighed = Weigh(aligned);
        var looks = aligned.IsParagraph ? MostLooks - 1 : MostLooks;
        for (var look = 0; look < looks && aligned.Lattice.SeeClosely(weighed.InDoubt(), aligned.Owners); look++)
        {
            aligned = aligned.IsParagraph && look > 0 ? aligned : aligned.FitAgain();
            weighed = Weigh(aligned);
        }

        return weighed;
    }

    /// <summary>The place of the line that some ink is nearest to, among those that have letters.</summary>
    public int LineNearest(Region ink) => Aligned.Written.MinBy(glyph => glyph.Body.Box.GapTo(ink.Box))?.Line ?? 0;

    /// <summary>The chance that a letter's ink is rightly cut, and is not another letter.</summary>
    public double ConfidenceIn(WrittenGlyph written)
    {
        // Dots that are only lacking are a flaw of their own.
        var others =
            Rivals.Where(rival => rival.Glyph == written.Place && rival.Kind is (RivalKind.Dots or RivalKind.Body));
        var odds = others.Sum(rival => Math.Exp(rival.Odds - SlipOdds));
        var chance = LetterConfidence.Of(Aligned, written.Place) / (1 + odds);
        return written.Glyph.IsKnown ? chance : Math.Min(chance, UnjudgedChance);
    }

    private static WeighedText Weigh(AlignedText aligned) =>
        new(aligned, [.. RivalSearch.In(aligned).Where(rival => rival.Odds > LeastOdds)]);

    private List<Reading> InDoubt()
    {
        var (glyphs, readings) = (Aligned.Glyphs, Aligned.Readings);
        var doubtful = new List<Reading>();
        foreach (var rival in Rivals)
        {
            var isOfBody = rival.Kind is RivalKind.Body or RivalKind.Absent or RivalKind.Undotted;
            if (glyphs.Length == 1 || rival.Odds > (isOfBody ? LeastOddsToLookAtBody : LeastOddsToLook))
            {
                doubtful.AddRange(rival.Readings);
                if (rival.Glyph < readings.Length && readings[rival.Glyph] is { } contested)
                {
                    doubtful.Add(contested);
                }
            }
        }

        for (var i = 0; i < glyphs.Length; i++)
        {
            if (glyphs[i].IsKnown && readings[i] is { } reading && -reading.Score(glyphs[i]) > LeastMisfit)
            {
                doubtful.Add(reading);
            }
        }

        return doubtful;
    }
}
