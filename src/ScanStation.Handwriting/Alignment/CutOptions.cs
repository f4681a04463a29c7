using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Paths;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Every way to share the ink of two joined letters between them, and how likely each is.</summary>
internal sealed class CutOptions
{
    /// <summary>Paths differ in cost by more than they do in truth.</summary>
    private const double Temperature = 1.5;

    // A letter passes for the true one about when the smaller has this share of the larger's ink.
    private const double LeastOverlap = 0.7;
    private const double Steepness = 10;

    private readonly List<Option> options = [];
    private readonly Reading chosen;

    private CutOptions(Lattice lattice, Reading first, Reading second, Glyph firstGlyph, Glyph secondGlyph)
    {
        double Score(Reading one, Reading next) =>
            one.Score(firstGlyph) + next.Score(secondGlyph) - one.TakingCost - next.TakingCost;

        chosen = first;
        foreach (var one in lattice.ReadingsFrom[first.Start])
        {
            foreach (var next in lattice.ReadingsFrom[one.End])
            {
                if (next.End == second.End)
                {
                    var weight = Math.Exp((Score(one, next) - Score(first, second)) / Temperature);
                    options.Add(new Option(one, next, weight));
                }
            }
        }
    }

    /// <summary>Null unless a glyph and the next are cut from one stroke.</summary>
    public static CutOptions? After(int glyph, Reading?[] readings, Glyph[] glyphs, Lattice lattice) =>
        glyph >= 0 && glyph + 1 < readings.Length
        && (readings[glyph], readings[glyph + 1]) is ({ Candidate.To.Node: not null } first, { } second)
        && second.Start == first.End
            ? new CutOptions(lattice, first, second, glyphs[glyph], glyphs[glyph + 1])
            : null;

    /// <summary>
    /// Moves each cut to where both letters are most likely near enough. On a long join, the likeliest single cut may
    /// lie at one end of many that are nearly as good.
    /// </summary>
    public static Reading?[] Safest(Reading?[] likeliest, Glyph[] glyphs, Lattice lattice)
    {
        Reading?[] readings = [.. likeliest];
        for (var glyph = 0; glyph < readings.Length; glyph++)
        {
            if (After(glyph, readings, glyphs, lattice)?.options is { } all)
            {
                var safest = all.MaxBy(cut => cut.LettersRightAmong(all))!;
                (readings[glyph], readings[glyph + 1]) = (safest.First, safest.Second);
            }
        }

        return readings;
    }

    /// <summary>The chance that the cut belongs further away than some length of ink.</summary>
    public double RiskBeyond(double tolerance)
    {
        var ink = chosen.Candidate.Ink;
        var far = options.Where(option => Math.Abs(option.First.Candidate.Ink - ink) > tolerance);
        return far.Sum(option => option.Weight) / options.Sum(option => option.Weight);
    }

    private sealed record Option(Reading First, Reading Second, double Weight)
    {
        public double LettersRightAmong(List<Option> truths)
        {
            var right = 0.0;
            foreach (var (first, second, weight) in truths)
            {
                right += weight * (Passes(First.Candidate.Ink, first.Candidate.Ink)
                    + Passes(Second.Candidate.Ink, second.Candidate.Ink));
            }

            return right;
        }

        private static double Passes(float ink, float trueInk) =>
            1 / (1 + Math.Exp(Steepness * (LeastOverlap - Math.Min(ink, trueInk) / Math.Max(ink, trueInk))));
    }
}
