using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Paths;

/// <summary>
/// Tells the candidates that plainly hold several letters, which the letter network need not read. They are over a
/// quarter of all, and fewer than one letter in a thousand would have been read from one.
/// </summary>
internal static class OversizedCandidates
{
    /// <summary>In sure cuts within a candidate.</summary>
    private const float Most = 3.2f;

    // What else counts as some of a cut: a further stroke, a letter length, and the cost of its own two ends.
    private const float PerStroke = 0.5f;
    private const float PerInk = 0.3f;
    private const float PerCostOfEnds = 0.35f;

    /// <summary>A cut that parts less ink than this from it, in letter lengths, is one of its ends again.</summary>
    private const float LeastPart = 0.25f;

    /// <param name="between">The boundaries between its two.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsTooGreat(Candidate candidate, ReadOnlySpan<Boundary> between)
    {
        var (from, to, strokes) = candidate;
        if (strokes.Length == 1 && (from.Node ?? to.Node) is null)
        {
            return false;
        }

        var sprawl = PerStroke * (strokes.Length - 1) + PerInk * candidate.Ink
            - PerCostOfEnds * MathF.Log(from.Chance * to.Chance);
        var inkBefore = -from.InkBefore;
        foreach (var stroke in strokes)
        {
            foreach (var cut in between)
            {
                var ink = inkBefore + cut.InkBefore;
                var isWithin = cut.Node is not null && cut.Stroke == stroke;
                sprawl += isWithin && ink > LeastPart && candidate.Ink - ink > LeastPart ? cut.Chance : 0;
            }

            inkBefore += stroke.Ink;
        }

        return sprawl > Most;
    }
}
