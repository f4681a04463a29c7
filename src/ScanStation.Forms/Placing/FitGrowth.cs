using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Placing;

/// <summary>
/// Grows a fit outwards from one corner. Each crossing is expected where the perspective so far puts it, moved as its
/// nearest found neighbour has moved, so the fit follows a curl.
/// </summary>
internal sealed class FitGrowth(PrintedCrossings printed, Ruling ruling, CrossingIndex index)
{
    /// <summary>A crossing may lie this far from where it is expected.</summary>
    private const double SlackMm = 1.3;

    /// <summary>And farther by this share of the way from the last one that was found.</summary>
    private const double SlackPerMm = 0.07;

    /// <summary>Until a few are found, the perspective is not known at all.</summary>
    private const double EarlySlackPerMm = 0.16;

    private const int FewCrossings = 5;

    /// <summary>How much a slanted camera, or an app that squares its photos, may stretch a page.</summary>
    private const double MostStretch = 1.35;

    /// <summary>The share of the crossings in view that must be found.</summary>
    private const double LeastFound = 0.65;

    /// <summary>The share of all crossings that must be found.</summary>
    private const double LeastOfPage = 0.45;

    /// <summary>Returns null if the page does not lie that way, or cannot reach the score.</summary>
    public CrossingFit? From(Angle corner, Angle seed, int leastScore)
    {
        var firsts = Array.ConvertAll(corner.Ends, printed.IndexOf);
        var places = Array.ConvertAll(firsts, i => printed.Places[i]);
        var transform = PageTransform.Through(places, Array.ConvertAll(seed.Ends, end => end.Place));
        if (!IsPlausible(transform, 1.15 * MostStretch))
        {
            return null;
        }

        var lie = corner.LieOn(seed);
        var pixelsPerMm = Math.Sqrt(Math.Abs(transform.PixelsPerSquareMm));
        var perspective = new PerspectiveFit(places[0], seed.Crossing.Place);
        var seen = new Crossing?[printed.Places.Length];
        foreach (var (i, end) in firsts.Zip(seed.Ends))
        {
            seen[i] = end;
            perspective.Add(printed.Places[i], end.Place);
        }

        var (found, fitted, left, missed) =
            (firsts.Length, firsts.Length, seen.Length - firsts.Length, new List<int>());
        foreach (var i in printed.OutwardsFrom(firsts[0]).Where(i => seen[i] is null))
        {
            var (expected, distanceMm) = Expect(i, seen, transform);
            var slackMm = SlackMm + distanceMm * (found < FewCrossings ? EarlySlackPerMm : SlackPerMm);
            if ((seen[i] = index.NearestLike(printed.All[i], lie, expected, slackMm * pixelsPerMm)) is { } crossing)
            {
                perspective.Add(printed.Places[i], crossing.Place);
                if (++found >= 1.4 * fitted)
                {
                    (transform, fitted) = (perspective.Solve(), found);
                }
            }
            else if (ruling.Shows(expected))
            {
                missed.Add(i);
            }

            left--;
            if (missed.Count > found + 6 || found + left - missed.Count < leastScore
                || found + left < LeastOfPage * seen.Length)
            {
                return null;
            }
        }

        var isEnough = found >= 4 && found >= LeastFound * (found + missed.Count);
        return isEnough && IsPlausible(perspective.Solve(), MostStretch)
            ? new CrossingFit(printed, ruling, lie, seen, found, missed)
            : null;
    }

    private (PixelPoint Point, double FromFoundMm) Expect(int i, Crossing?[] seen, PageTransform transform)
    {
        var guide = FirstSeen(printed.Neighbours[i], seen)
            ?? FirstSeen(printed.OutwardsFrom(i), seen).GetValueOrDefault();
        var (place, guidePlace) = (printed.Places[i], printed.Places[guide]);
        var step = transform.ToScan(place) - transform.ToScan(guidePlace);
        return (seen[guide]!.Place + step, (place - guidePlace).Length());
    }

    private static int? FirstSeen(int[] indexes, Crossing?[] seen)
    {
        foreach (var i in indexes)
        {
            if (seen[i] is not null)
            {
                return i;
            }
        }

        return null;
    }

    /// <summary>Whether a sheet of paper can look like this, and fills a fair part of the picture.</summary>
    private bool IsPlausible(PageTransform transform, double mostStretch)
    {
        const double mostShear = 0.35;
        const double steepestView = 2;
        var flat = transform.Around(printed.Paper.Centre);
        var (across, down) = (flat.Across.Length(), flat.Down.Length());
        var share = Math.Abs(flat.PixelsPerSquareMm) * printed.Paper.Width * printed.Paper.Height / Ruling.Pixels;
        var depths = Array.ConvertAll(printed.Paper.Corners, transform.DepthAt);
        return Math.Max(across / down, down / across) <= mostStretch
            && Math.Abs(flat.Across.Dot(flat.Down)) <= mostShear * across * down
            && share is > 0.12 and < 2.6
            && depths.Max() < steepestView * depths.Min();
    }
}
