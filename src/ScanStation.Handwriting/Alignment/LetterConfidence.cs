using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>The chance that a letter's ink is that letter: all of it, and little else.</summary>
/// <remarks>
/// A logistic regression, fitted to an expert's cuts of names and writers that the model had not seen.
/// </remarks>
internal static class LetterConfidence
{
    /// <summary>Paths differ in cost by more than they do in truth.</summary>
    private const double Temperature = 1.5;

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
        var own = aligned.Readings[glyph]!;
        var joined = new[] { glyph - 1, glyph + 1 }.Where(other => AreJoined(aligned, glyph, other)).ToList();
        var risk = joined.Sum(other => RiskOfCut(aligned, Math.Min(glyph, other), Tolerance * InkOf(own.Candidate)));
        double ShapeOf(int i) =>
            -Math.Log(1 - aligned.Readings[i]?.ShapeScore(aligned.Glyphs[i]) ?? WrittenGlyph.WorstMisfit);

        var beside = new[] { glyph - 1, glyph + 1 }.Where(other => other >= 0 && other < aligned.Glyphs.Length);
        return
        [
            1,
            ShapeOf(glyph),
            beside.Select(ShapeOf).DefaultIfEmpty().Min(),
            -Math.Log(1 + 100 * risk),
            Math.Log(Math.Min(1, InkOf(own.Candidate))),
            joined.Count == 0 ? 1 : 0,
        ];
    }

    private static bool AreJoined(AlignedText aligned, int one, int other) =>
        aligned.Readings.ElementAtOrDefault(Math.Min(one, other)) is { Candidate.To.Node: not null } first
        && aligned.Readings.ElementAtOrDefault(Math.Max(one, other))?.Start == first.End;

    /// <summary>The chance that the cut after a glyph belongs further away than some length of ink.</summary>
    private static double RiskOfCut(AlignedText aligned, int glyph, double tolerance)
    {
        var (first, second) = (aligned.Readings[glyph]!, aligned.Readings[glyph + 1]!);
        double Score(Reading one, Reading next) =>
            one.Score(aligned.Glyphs[glyph]) + next.Score(aligned.Glyphs[glyph + 1])
            - PathCosts.Taking(one.Candidate) - PathCosts.Taking(next.Candidate);

        double all = 0, far = 0;
        foreach (var one in aligned.Lattice.ReadingsFrom[first.Start])
        {
            if (aligned.Lattice.ReadingsFrom[one.End].Find(next => next.End == second.End) is { } next)
            {
                var weight = Math.Exp(Math.Min(0, Score(one, next) - Score(first, second)) / Temperature);
                all += weight;
                far += Math.Abs(InkOf(one.Candidate) - InkOf(first.Candidate)) > tolerance ? weight : 0;
            }
        }

        return far / all;
    }

    private static float InkOf(Candidate candidate)
    {
        var (from, to, strokes) = candidate;
        var leftOver = to.Node is null ? 0 : to.Stroke!.Ink - to.InkBefore;
        return Math.Max(0.01f, strokes.Sum(stroke => stroke.Ink) - from.InkBefore - leftOver);
    }
}
