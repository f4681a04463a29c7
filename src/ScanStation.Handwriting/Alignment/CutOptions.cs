using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Every way to share the ink of two joined letters between them, and how likely each is.</summary>
internal sealed class CutOptions
{
    /// <summary>Paths differ in cost by more than they do in truth.</summary>
    private const double Temperature = 1.5;

    // A letter passes for the true one about when the smaller has this share of the larger's ink.
    private const double LeastOverlap = 0.7;
    private const double Steepness = 10;

    private readonly List<Option> options;
    private readonly Reading chosen;

    private CutOptions(Lattice lattice, Reading first, Reading second, Glyph firstGlyph, Glyph secondGlyph)
    {
        double Score(Reading one, Reading next) => one.Score(firstGlyph) + next.Score(secondGlyph)
            - PathCosts.Taking(one.Candidate) - PathCosts.Taking(next.Candidate);

        chosen = first;
        options =
        [
            .. from one in lattice.ReadingsFrom[first.Start]
               let next = lattice.ReadingsFrom[one.End].Find(next => next.End == second.End)
               where next is not null
               let weight = Math.Exp((Score(one, next) - Score(first, second)) / Temperature)
               select new Option(one, next, one.Candidate.Ink, next.Candidate.Ink, weight),
        ];
    }

    /// <summary>Null unless a glyph and the next are cut from one stroke.</summary>
    public static CutOptions? After(int glyph, Reading?[] readings, Glyph[] glyphs, Lattice lattice) =>
        readings.ElementAtOrDefault(glyph) is { Candidate.To.Node: not null } first
        && readings.ElementAtOrDefault(glyph + 1) is { } second && second.Start == first.End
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
                var safest = all.MaxBy(cut => all.Sum(truth => truth.Weight * cut.LettersRightIf(truth)))!;
                (readings[glyph], readings[glyph + 1]) = (safest.First, safest.Second);
            }
        }

        return readings;
    }

    /// <summary>The chance that the cut belongs further away than some length of ink.</summary>
    public double RiskBeyond(double tolerance)
    {
        var ink = chosen.Candidate.Ink;
        var far = options.Where(option => Math.Abs(option.FirstInk - ink) > tolerance);
        return far.Sum(option => option.Weight) / options.Sum(option => option.Weight);
    }

    private sealed record Option(Reading First, Reading Second, float FirstInk, float SecondInk, double Weight)
    {
        public double LettersRightIf(Option truth) =>
            Passes(FirstInk, truth.FirstInk) + Passes(SecondInk, truth.SecondInk);

        private static double Passes(float ink, float trueInk) =>
            1 / (1 + Math.Exp(Steepness * (LeastOverlap - Math.Min(ink, trueInk) / Math.Max(ink, trueInk))));
    }
}
