using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Placing;

/// <summary>The rules of a page's boxes. Finding them in a scan confirms a placement and bends it onto them.</summary>
internal sealed class RulePattern
{
    private const double LongestStretchMm = 40;

    /// <summary>Of a round tick box, only so much runs along its bounds.</summary>
    private const double RoundStretchMm = 1.5;

    private const int NeighbourCount = 7;

    /// <summary>
    /// Neighbouring rules have moved alike: by this much more or less, and by a share of their distance.
    /// </summary>
    private const double SlackMm = 0.25;

    private const double SlackPerMm = 0.03;

    private readonly List<RuleStretch> stretches;
    private readonly int[][] neighbours;

    /// <summary>So many of the stretches are cells'. Those of tick boxes follow.</summary>
    private readonly int ofCells;

    public RulePattern(DesignPage page, Blank blank)
    {
        var sides = page.RuledBoxes.SelectMany(box => box.Sides).SelectMany(Divide);
        var arcs = page.Choices.Where(choice => choice.IsRound).SelectMany(choice => choice.Box.Sides)
            .Select(side => side.Part(side.Middle, RoundStretchMm));
        stretches =
        [
            .. sides.Concat(arcs)
                .DistinctBy(side => (side.IsLevel, Math.Round(side.Middle.X, 1), Math.Round(side.Middle.Y, 1)))
                .Select(side => new RuleStretch(side, blank))
                .Where(stretch => stretch.IsPrinted),
        ];
        var cells = page.Cells.Select(cell => cell.Box.Inflate(0.1)).ToList();
        ofCells = 1 + stretches.FindLastIndex(stretch => cells.Exists(cell => cell.Contains(stretch.Middle)));
        neighbours = [.. stretches.Select(NeighboursOf)];
    }

    /// <summary>A quick look at a few rules, which saves measuring them all for a fit that is plainly wrong.</summary>
    public bool MayFit(ColourImage scan, Placement guess)
    {
        const int probed = 24;
        var some = Enumerable.Range(0, stretches.Count > 0 ? probed : 0)
            .Select(i => stretches[i * 7_919 % stretches.Count]);
        return some.Count(stretch => stretch.Probe(scan, guess).Peak() is not null) >= probed / 3;
    }

    /// <param name="reachMm">How far from the guess the rules of cells may lie.</param>
    public Placement Refine(ColourImage scan, Placement guess, double reachMm = double.PositiveInfinity)
    {
        var echoes = stretches.ConvertAll(stretch => stretch.Probe(scan, guess));
        var firstGuesses = echoes.Select((echo, i) => i < ofCells ? echo.Peak(0, reachMm) : echo.Peak()).ToList();
        var (offsets, foundMm) = (new List<RuleOffset>(), 0.0);
        foreach (var (i, stretch) in stretches.Index())
        {
            if (Confirm(i, echoes[i], firstGuesses) is { } offset)
            {
                var known = guess.Bend.At(stretch.Middle);
                offsets.Add(new(stretch.Middle, stretch.IsLevel, offset + (stretch.IsLevel ? known.Y : known.X)));
                foundMm += stretch.LengthMm;
            }
        }

        var inViewMm = stretches.Where(stretch => scan.Contains(guess.Of(stretch.Middle))).Sum(seen => seen.LengthMm);
        var expectedMm = Math.Max(inViewMm, stretches.Sum(stretch => stretch.LengthMm) / 2);
        var found = Math.Min(1, foundMm / Math.Max(1, expectedMm));
        var bend = guess.Bend.With(offsets);
        return new Placement(guess.Transform, bend) { ShareFound = Math.Max(found, guess.ShareFound) };
    }

    /// <summary>A stroke along a rule can outshine it, so an offset must agree with those of its neighbours.</summary>
    private double? Confirm(int index, RuleEcho echo, List<double?> firstGuesses)
    {
        var found = neighbours[index].Where(i => firstGuesses[i] is not null).OrderBy(i => firstGuesses[i]).ToList();
        if (found.Count == 0)
        {
            return null;
        }

        var median = found[found.Count / 2];
        var distance = found.Average(i => (stretches[i].Middle - stretches[index].Middle).Length());
        return echo.Peak(firstGuesses[median].GetValueOrDefault(), SlackMm + SlackPerMm * distance);
    }

    private static IEnumerable<MmLine> Divide(MmLine side)
    {
        var count = (int)Math.Ceiling(side.Length / LongestStretchMm);
        return Enumerable.Range(0, count).Select(i => side.Part(side.At((i + 0.5) / count), side.Length / count));
    }

    private int[] NeighboursOf(RuleStretch stretch)
    {
        var parallel = Enumerable.Range(0, stretches.Count).Where(i => stretches[i].IsLevel == stretch.IsLevel)
            .ToList();
        return Array.ConvertAll(
            Nearest.To(stretch.Middle, NeighbourCount, parallel, i => stretches[i].Middle), i => parallel[i]);
    }
}
