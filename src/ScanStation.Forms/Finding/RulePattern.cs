using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>The rules of a page's boxes. Finding them in a scan confirms a fit and corrects an uneven feed.</summary>
internal sealed class RulePattern
{
    private const double LongestStretchMm = 45;
    private const int NeighbourCount = 7;

    /// <summary>
    /// Neighbouring rules have moved alike: by this much more or less, and by a share of their distance.
    /// </summary>
    private const double SlackMm = 0.25;

    private const double SlackPerMm = 0.03;

    private readonly List<RuleStretch> stretches = [];
    private readonly int[][] neighbours;

    public RulePattern(DesignPage page, Blank blank)
    {
        foreach (var box in page.Boxes)
        {
            var corners = box.Corners;
            for (var side = 0; side < corners.Length; side++)
            {
                AddStretches(corners[side], corners[(side + 1) % corners.Length], isLevel: side % 2 == 0, blank);
            }
        }

        neighbours = [.. stretches.Select(NeighboursOf)];
    }

    /// <summary>A quick look at a few rules, which saves measuring them all for a fit that is plainly wrong.</summary>
    public bool MayFit(ColourImage scan, SquareFit fit)
    {
        const int probed = 24;
        var some = Enumerable.Range(0, probed).Select(i => stretches[i * 7_919 % stretches.Count]);
        return some.Count(stretch => stretch.Probe(scan, fit.Transform).Peak() is not null) >= probed / 3;
    }

    public Placement Place(ColourImage scan, SquareFit fit)
    {
        var echoes = stretches.ConvertAll(stretch => stretch.Probe(scan, fit.Transform));
        var firstGuesses = echoes.ConvertAll(echo => echo.Peak());
        var offsets = new List<RuleOffset>();
        foreach (var (i, stretch) in stretches.Index())
        {
            if (Confirm(i, echoes[i], firstGuesses) is { } offset)
            {
                offsets.Add(new RuleOffset(stretch.Middle, stretch.IsLevel, offset));
            }
        }

        return new Placement(fit, offsets, (double)offsets.Count / stretches.Count);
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

    private void AddStretches(MmPoint from, MmPoint to, bool isLevel, Blank blank)
    {
        var length = (to - from).Length();
        var count = (int)Math.Ceiling(length / LongestStretchMm);
        for (var i = 0; i < count; i++)
        {
            var share = (i + 0.5) / count;
            var middle = new MmPoint(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
            stretches.Add(new RuleStretch(middle, isLevel, length / count, blank));
        }
    }

    private int[] NeighboursOf(RuleStretch stretch) =>
    [
        .. Enumerable.Range(0, stretches.Count)
            .Where(i => stretches[i].IsLevel == stretch.IsLevel)
            .OrderBy(i => (stretches[i].Middle - stretch.Middle).Length())
            .Take(NeighbourCount),
    ];
}
