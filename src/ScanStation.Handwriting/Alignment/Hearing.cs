namespace ScanStation.Handwriting.Alignment;

/// <summary>An aligned text with its rivals, after a closer look at the ink wherever one of them came near.</summary>
internal sealed record Hearing(AlignedText Aligned, IReadOnlyList<Rival> Rivals)
{
    /// <summary>In a longer text the search for rivals with other cuts grows dear.</summary>
    private const int MostGlyphsWithWays = 40;

    /// <summary>
    /// Each look may bring other readings to the fore. Fitting a paragraph again is too dear to repeat.
    /// </summary>
    private const int MostLooks = 3;

    /// <summary>A rival with worse odds than these is forgotten.</summary>
    private const double LeastOdds = -2.5;

    /// <summary>
    /// One that falls further short of its limit is not worth a look, which takes a third of a millisecond.
    /// </summary>
    private const double MostShortfall = 4.5;

    /// <summary>Nor is a letter that fits better than this.</summary>
    private const double LeastMisfit = 3;

    /// <summary>The log odds against a writer putting one certain letter in another's place.</summary>
    private const double SlipOdds = 6;

    /// <summary>The most that can be said for a digit whose shape is not checked.</summary>
    private const double UnjudgedChance = 0.8;

    public static Hearing Of(AlignedText aligned)
    {
        var hearing = Weigh(aligned);
        var looks = aligned.IsParagraph ? 1 : MostLooks;
        for (var look = 0; look < looks && aligned.Lattice.SeeClosely(hearing.InDoubt(), aligned.Owners); look++)
        {
            hearing = Weigh(aligned = aligned.FitAgain());
        }

        return hearing;
    }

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

    private static Hearing Weigh(AlignedText aligned)
    {
        var ofDots = aligned.Readings.SelectMany((reading, i) =>
            reading is null ? [] : DotRivals.Of(aligned.Glyphs[i], i, reading));
        var isShort = aligned is { IsParagraph: false, Glyphs.Length: <= MostGlyphsWithWays, Text.Others.Count: 0 };
        var ofBodies = isShort ? new LetterRivals(new(aligned.Lattice, aligned.Glyphs), aligned.Glyphs).Find() : [];
        return new Hearing(aligned, [.. ofDots.Concat(ofBodies).Where(rival => rival.Odds > LeastOdds)]);
    }

    private IEnumerable<Reading> InDoubt()
    {
        var lengths = Aligned.Glyphs.CountBy(glyph => Aligned.IsParagraph ? glyph.Word : 0).ToDictionary();
        int LengthAt(Rival rival) => lengths[Aligned.IsParagraph ? Aligned.Glyphs[rival.Glyph].Word : 0];
        var near = Rivals.Where(rival => rival.Odds > rival.Limit(LengthAt(rival), 0) - MostShortfall).ToList();
        var contested = near.Select(rival => Aligned.Readings.ElementAtOrDefault(rival.Glyph)).OfType<Reading>();
        var odd = Aligned.Readings.Where(
            (reading, i) => Aligned.Glyphs[i].IsKnown && -reading?.Score(Aligned.Glyphs[i]) > LeastMisfit);
        return [.. contested, .. near.SelectMany(rival => rival.Readings), .. odd.OfType<Reading>()];
    }
}
