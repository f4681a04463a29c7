using ScanStation.Handwriting.Alignment;

namespace ScanStation.Handwriting.Checks;

/// <summary>Whether some handwriting says its text.</summary>
/// <param name="Confidence">From 0 to 1. Under a half, there is a doubt.</param>
/// <param name="Doubts">The most telling first.</param>
internal sealed record Assessment(double Confidence, IReadOnlyList<Doubt> Doubts)
{
    /// <summary>With this misfit, the writing is too unlike its text to name one letter.</summary>
    public const double PlainMisfit = 5.4;

    /// <summary>A check that does not judge a letter's shape is mistaken this much less often.</summary>
    private const double OtherChecksErrorRatio = 0.02;

    /// <summary>Keeps the odds of a certainty finite.</summary>
    private const double GreatestOdds = 99;

    // In the units of a glyph's misfit.
    private const double UsualGlyphCost = 1.5;
    private const double ExtraInkCost = 4;

    /// <summary>A word is crossed out when this share of its ink looks so.</summary>
    private const double CrossedOutShare = 0.4;

    public static Assessment Sound { get; } = new(1, []);

    public bool IsSound => Doubts.Count == 0;

    /// <summary>Whether an unusual hand could raise it.</summary>
    public static bool IsAboutShape(Doubt doubt) =>
        doubt.Kind is DoubtKind.UnlikeText or DoubtKind.OtherLetter or DoubtKind.LetterMissing;

    public static Doubt Raise(DoubtKind kind, params IReadOnlyList<string> details) =>
        new(Check.Letters, kind, details);

    public static Assessment All(params IReadOnlyList<Assessment> checks) =>
        new(checks.Min(check => check.Confidence), [.. checks.SelectMany(check => check.Doubts)]);

    /// <summary>On a fault of which any amount is a doubt.</summary>
    public static Assessment Found(double amount, Doubt doubt) => amount > 0 ? Judge(amount, doubt) : Sound;

    /// <param name="excess">How far the evidence against the writing passes its limit, as log odds.</param>
    public static Assessment Judge(double excess, Doubt doubt)
    {
        var confidence = 1 / (1 + Math.Exp(excess));
        if (excess is not > 0)
        {
            return new Assessment(confidence, []);
        }

        var raised = doubt with { Odds = Math.Round(Math.Min(excess, GreatestOdds), 2) };
        return new Assessment(IsAboutShape(doubt) ? confidence : confidence * OtherChecksErrorRatio, [raised]);
    }

    /// <summary>
    /// How much more some glyphs cost than is usual, scaled so that one limit suits words of any length.
    /// </summary>
    public static double Misfit(List<WrittenGlyph> written, int glyphs, double extraInk)
    {
        var cost = written.Sum(glyph => glyph.Misfit)
            + WrittenGlyph.WorstMisfit * (glyphs - written.Count)
            + ExtraInkCost * extraInk;
        return (cost - UsualGlyphCost * glyphs) / Math.Sqrt(glyphs);
    }

    /// <summary>The log odds that a word is crossed out, from the share of its ink that looks so.</summary>
    public static double Crossing(List<WrittenGlyph> written)
    {
        var area = Math.Max(1, written.Sum(glyph => glyph.Body.Area));
        var share = written.Where(glyph => glyph.Glyph.IsKnown)
            .Sum(glyph => glyph.Reading.CrossedOutChance * glyph.Body.Area) / area;
        return Math.Log(share / CrossedOutShare) - Math.Log(Math.Max(0, 1 - share) / (1 - CrossedOutShare));
    }
}
