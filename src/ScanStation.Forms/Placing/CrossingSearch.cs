using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Placing;

/// <summary>
/// Finds a page in a scan by its rules alone. An outer corner of the scan's rules is tried as each outer corner of the
/// page's, and the fit is grown from there.
/// </summary>
internal sealed class CrossingSearch
{
    private const int MostSeeds = 12;

    /// <summary>Once this share of a page is found, other seeds would only find it again.</summary>
    private const double PlainShare = 0.85;

    /// <summary>
    /// A grid also fits when it is shifted by a row, so the runner-up is kept to judge the margin by.
    /// </summary>
    private const int FitsOfEachLie = 2;

    private readonly Ruling ruling;
    private readonly CrossingIndex index;
    private readonly List<Angle> seeds;

    /// <param name="crossings">Those of the ruling that may be used.</param>
    public CrossingSearch(Ruling ruling, IReadOnlyList<Crossing> crossings)
    {
        (this.ruling, index) = (ruling, new CrossingIndex(crossings));
        seeds = SeedsAmong(crossings);
    }

    /// <summary>The fits whose score is near the best, the best first.</summary>
    public List<CrossingFit> Fit(PrintedCrossings printed)
    {
        var fits = new List<CrossingFit>();
        var corners = OuterAngles(printed.All);
        var growth = new FitGrowth(printed, ruling, index);
        var best = 0;
        foreach (var seed in seeds.TakeWhile(_ => best < PlainShare * printed.All.Count))
        {
            var tries = corners.SelectMany(corner => new[] { (corner, seed), (corner, seed.Swapped) });
            foreach (var (corner, turned) in tries)
            {
                var at = printed.IndexOf(corner.Crossing);
                var lie = corner.LieOn(turned);
                if (!fits.Exists(fit => fit.PageTurn == lie && fit.Seen[at] == seed.Crossing)
                    && growth.From(corner, turned, leastScore: NearTo(best)) is { } grown)
                {
                    fits.Add(grown);
                    best = Math.Max(best, grown.Score);
                }
            }
        }

        return
        [
            .. fits.Where(fit => fit.Score >= NearTo(best)).OrderByDescending(fit => fit.Score)
                .GroupBy(fit => fit.PageTurn).SelectMany(same => Distinct(same).Take(FitsOfEachLie))
                .OrderByDescending(fit => fit.Score),
        ];
    }

    private static int NearTo(int best) => (int)(0.8 * best) - 4;

    private static List<CrossingFit> Distinct(IEnumerable<CrossingFit> fits)
    {
        static bool AreOne(CrossingFit first, CrossingFit second) =>
            2 * first.Seen.Zip(second.Seen)
                .Count(pair => pair.First is not null && pair.First == pair.Second) > second.Found;

        var distinct = new List<CrossingFit>();
        foreach (var fit in fits.Where(fit => !distinct.Exists(better => AreOne(better, fit))))
        {
            distinct.Add(fit);
        }

        return distinct;
    }

    private static List<Angle> OuterAngles(IEnumerable<Crossing> crossings) =>
    [
        .. crossings.Where(crossing => crossing.LinkCount < 4).SelectMany(
            crossing => crossing.Angles().Select(ways => new Angle(crossing, ways.Level, ways.Upright))),
    ];

    /// <summary>True corners on long rules come first, since handwriting has few. They come from all around.</summary>
    private static List<Angle> SeedsAmong(IReadOnlyList<Crossing> crossings)
    {
        static double Promise(Angle angle) => Math.Sqrt(angle.Crossing.Level.Length * angle.Crossing.Upright.Length)
            / (angle.Crossing.LinkCount == 2 ? 1 : 3);

        var angles = OuterAngles(crossings);
        var seeds = new List<Angle>();
        while (seeds.Count < MostSeeds && angles.Count > 0)
        {
            double Freshness(Angle angle) => seeds
                .Select(seed => (seed.Crossing.Place - angle.Crossing.Place).Length())
                .DefaultIfEmpty(1).Min();
            seeds.Add(angles.MaxBy(angle => Promise(angle) * Freshness(angle)));
            angles.Remove(seeds[^1]);
        }

        return seeds;
    }
}

/// <summary>A crossing and two of its links, at a right angle.</summary>
internal readonly record struct Angle(Crossing Crossing, Way First, Way Second)
{
    public Angle Swapped => new(Crossing, Second, First);

    public Crossing[] Ends => [Crossing, Crossing[First]!.To, Crossing[Second]!.To];

    /// <summary>How a page lies if this angle of it, whose first way is level, is that angle of the scan.</summary>
    public PageTurn LieOn(Angle seen) => new(
        First == Way.Right ? seen.First : Crossing.Opposite(seen.First),
        Second == Way.Down ? seen.Second : Crossing.Opposite(seen.Second));
}
