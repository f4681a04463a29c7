using ScanStation.Handwriting.Alignment;

namespace ScanStation.Handwriting.Checks;

/// <summary>The chance that a letter's ink is that letter: all of it, and little else.</summary>
/// <remarks>
/// A logistic regression, fitted to an expert's cuts of names and writers that the model had not seen.
/// </remarks>
internal static class LetterConfidence
{
    /// <summary>A cut that moves by less than this share of a letter's ink leaves it right.</summary>
    private const double Tolerance = 0.25;

    /// <summary>One for each of the <see cref="Evidence"/>.</summary>
    private static readonly double[] Weights = [5.2, 1.62, 1.46, 0.21, 0.35, -0.74];

    public static double Of(AlignedText aligned, int glyph)
    {
        var logOdds = Evidence(aligned, glyph).Zip(Weights, (value, weight) => value * weight).Sum();
        return 1 / (1 + Math.Exp(-logOdds));
    }

    /// <summary>
    /// A constant, its shape, its neighbours', the risk in its cuts, its size, and if it stands alone.
    /// </summary>
    public static double[] Evidence(AlignedText aligned, int glyph)
    {
        double ShapeOf(int i)
        {
            var cost = -aligned.Readings[i]?.ShapeScore(aligned.Glyphs[i]) ?? WrittenGlyph.WorstMisfit;
            return -Math.Log(1 + cost);
        }

        var ink = aligned.Readings[glyph]!.Candidate.Ink;
        var cuts = new[] { glyph - 1, glyph }
            .Select(first => CutOptions.After(first, aligned.Readings, aligned.Glyphs, aligned.Lattice))
            .OfType<CutOptions>()
            .ToList();
        var beside = new[] { glyph - 1, glyph + 1 }.Where(other => other >= 0 && other < aligned.Glyphs.Length);
        return
        [
            1,
            ShapeOf(glyph),
            beside.Select(ShapeOf).DefaultIfEmpty().Min(),
            -Math.Log(1 + 100 * cuts.Sum(cut => cut.RiskBeyond(Tolerance * ink))),
            Math.Log(Math.Min(1, ink)),
            cuts.Count == 0 ? 1 : 0,
        ];
    }
}
