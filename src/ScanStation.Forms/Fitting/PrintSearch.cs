using System.Numerics.Tensors;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Fitting;

/// <summary>
/// Finds a page in a scan by whatever is printed on it. A fit is grown from each of the few corners of the scan whose
/// surroundings look most like those of a corner of the page.
/// </summary>
internal sealed class PrintSearch
{
    /// <summary>For each way that the page may be turned.</summary>
    private const int FewestSeeds = 6;
    private const int MostSeeds = 30;

    /// <summary>For all turns together.</summary>
    private const int QuickSeeds = 16;
    private const float LeastLikeness = 0.35f;

    /// <summary>
    /// A grid also fits when it is shifted by a row, so the runner-up is kept to judge the margin by.
    /// </summary>
    private const int FitsOfEachTurn = 2;
    /// <summary>A fit is shifted by rows and columns for as long as it gains this much.</summary>
    private const double LeastGain = 1.005;

    private readonly InkMap scan;
    private readonly List<PixelPoint> corners;

    /// <summary>For each square of the surroundings, its value at every corner.</summary>
    private readonly float[][] surroundings;

    /// <param name="mayUse">Whether a fit may start at a point of the scan.</param>
    public PrintSearch(InkMap scan, Func<PixelPoint, bool>? mayUse = null)
    {
        (this.scan, corners) = (scan, scan.Corners.FindAll(corner => mayUse?.Invoke(scan.ToScan(corner)) ?? true));
        var around = new Surroundings(scan.Image);
        var ofCorners = corners.ConvertAll(corner => around.Of(corner, PageTurn.Upright, scale: 1));
        surroundings =
            [.. Enumerable.Range(0, Surroundings.Length).Select(i => ofCorners.Select(own => own[i]).ToArray())];
    }

    /// <summary>
    /// False where a sheet may share only a part of the page's print, as another page of a form does.
    /// </summary>
    public bool SeeksWholePage { get; init; }

    /// <summary>The fits that come near the best, the best first.</summary>
    /// <param name="isQuick">Whether to give a page up when its likeliest seeds find nothing.</param>
    public List<PrintFit> Fit(PageLandmarks page, bool isMirrored = false, bool isQuick = false)
    {
        var fits = new List<PrintFit>();
        void Try(Seed seed, double hopedWeight = double.MinValue)
        {
            // A poorer fit may pass through the same place, and go astray farther on.
            var isKnown = fits.Exists(fit => fit.Weight >= hopedWeight && fit.Agrees(seed));
            if (!isKnown && PrintFit.Grow(page, scan, seed) is { } grown)
            {
                fits.Add(grown);
            }
        }

        var tries = new Dictionary<PageTurn, int>();
        var seeds = PageTurn.All(isMirrored).SelectMany(turn => SeedsByExtent(page, turn))
            .Concat(SeedsOf(page, isMirrored));
        foreach (var seed in seeds.Take(isQuick ? QuickSeeds : int.MaxValue)
            .Where(seed => MayFindMore(seed, fits, tries.GetValueOrDefault(seed.Turn))))
        {
            tries[seed.Turn] = tries.GetValueOrDefault(seed.Turn) + 1;
            Try(seed);
        }

        void Climb(PageTurn turn)
        {
            var weight = 0.0;
            while (fits.Where(fit => fit.Turn == turn).MaxBy(fit => fit.Weight) is { } leader && leader.Weight > weight)
            {
                weight = LeastGain * leader.Weight;
                leader.Steps().Select(leader.Shifted).ToList().ForEach(step => Try(step));
            }
        }

        Best(fits, share: 0.2, ofEachTurn: 1).ForEach(fit => Climb(fit.Turn));

        // A grid fits as well upside down, so the best fit of each turn needs its opposite, however late it is found.
        var turned = new Dictionary<PageTurn, double>();
        bool IsNew(PrintFit fit) => fit.Weight > LeastGain * turned.GetValueOrDefault(fit.Turn);
        while (Best(fits, share: 0.7, ofEachTurn: 1).Find(IsNew) is { } leader)
        {
            turned[leader.Turn] = leader.Weight;
            var opposite = leader.TurnedOver();
            Try(opposite, hopedWeight: 0.9 * leader.Weight);
            Climb(opposite.Turn);

            // A fit may have gone astray near its seed, while it had little to go by.
            var astray = Best(fits, share: 0.7, ofEachTurn: 1).Where(fit => fit.Missed > 0);
            fits.AddRange(astray.Select(fit => fit.Onto(page)).OfType<PrintFit>());
        }

        return Best(fits, share: 0.7, FitsOfEachTurn);
    }

    /// <summary>A good fit shows the page's size. It does not show its turn, since a grid fits in several.</summary>
    private bool MayFindMore(Seed seed, List<PrintFit> fits, int triesOfTurn)
    {
        var good = fits.FindAll(fit => SeeksWholePage ? fit.ShowsSize : fit.IsGood);
        return triesOfTurn < (good.Exists(fit => fit.Turn == seed.Turn) ? FewestSeeds : MostSeeds)
            && (good.Count == 0 || good.Exists(fit => fit.HasSizeOf(seed)));
    }

    private static List<PrintFit> Best(List<PrintFit> fits, double share, int ofEachTurn)
    {
        var best = new List<PrintFit>();
        foreach (var fit in fits.OrderByDescending(fit => fit.Weight))
        {
            var better = best.FindAll(other => other.Turn == fit.Turn);
            if (better.Count < ofEachTurn && fit.Weight >= share * (best.FirstOrDefault() ?? fit).Weight
                && !better.Exists(other => other.Agrees(fit.Shifted(default))))
            {
                best.Add(fit);
            }
        }

        return best;
    }

    /// <summary>
    /// On clean paper the outermost ink is the page's outermost print, however much is written within.
    /// </summary>
    private IEnumerable<Seed> SeedsByExtent(PageLandmarks page, PageTurn turn)
    {
        const int specks = 2;
        static MmBox ExtentOf(List<MmPoint> points)
        {
            var (xs, ys) =
                (points.Select(point => point.X).Order().ToList(), points.Select(point => point.Y).Order().ToList());
            return MmBox.FromEdges(xs[specks], ys[specks], xs[^(specks + 1)], ys[^(specks + 1)]);
        }

        if (Math.Min(corners.Count, page.Corners.Count) < 10 * specks)
        {
            return [];
        }

        var printed = ExtentOf(page.Corners.ConvertAll(corner => corner.Place));
        var seen = ExtentOf(corners.ConvertAll(corner => new MmPoint(corner.Dot(turn.Right), corner.Dot(turn.Down))));
        var (across, down) = (turn.Right * (seen.Width / printed.Width), turn.Down * (seen.Height / printed.Height));
        var origin = turn.Right * seen.X + turn.Down * seen.Y - across * printed.X - down * printed.Y;
        var stretch = across.Length() / down.Length();
        return printed.Corners.Where(
            (_, i) => i % 2 == 0 && stretch is > 1 / PrintFit.MostStretch and < PrintFit.MostStretch)
            .Select(corner => page.Corners.MinBy(landmark => (landmark.Place - corner).Length())!.Place)
            .Select(place => new Seed(place, turn, new PageTransform(origin, across, down)));
    }

    private List<Seed> SeedsOf(PageLandmarks page, bool isMirrored)
    {
        var likeness = new float[corners.Count];
        var matches = corners.Count == 0 ? [] : page.Anchors(isMirrored).ConvertAll(anchor => Match(anchor, likeness));
        return
        [
            .. matches.Where(match => match.Promise > LeastLikeness)
                .GroupBy(match => (match.Seed.Place, match.Seed.Turn))
                .SelectMany(sizes => sizes.OrderByDescending(match => match.Promise).Take(2))
                .OrderByDescending(match => match.Promise)
                .Select(match => match.Seed),
        ];
    }

    /// <summary>A match promises more the more alike it is, and the less alike any other corner is.</summary>
    private (Seed Seed, float Promise) Match(Anchor anchor, float[] likeness)
    {
        const int sameCornerPixels = 10;
        Array.Clear(likeness);
        for (var i = 0; i < surroundings.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(surroundings[i], anchor.Surroundings[i], likeness, likeness);
        }

        var (best, runnerUp) = (TensorPrimitives.IndexOfMax(likeness), 0f);
        for (var i = 0; i < likeness.Length; i++)
        {
            if (likeness[i] > runnerUp && (corners[i] - corners[best]).Length() > sameCornerPixels)
            {
                runnerUp = likeness[i];
            }
        }

        var (place, turn, scale, _) = anchor;
        var (across, down) = (turn.Right * scale, turn.Down * scale);
        var flat = new PageTransform(corners[best] - across * place.X - down * place.Y, across, down);
        return (new Seed(place, turn, flat), likeness[best] + (likeness[best] - runnerUp) / 2);
    }
}
