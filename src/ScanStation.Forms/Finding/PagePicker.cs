using ScanStation.Forms.Designs;
using ScanStation.Forms.Fitting;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Finding;

/// <summary>Chooses which page a scan shows, and which way it lies. A close call is not made.</summary>
internal static class PagePicker
{
    /// <summary>So many tiles of print are more than a stain or a stray stroke explains.</summary>
    private const int ClearPrintMargin = 3;

    /// <summary>One box has this many landmarks.</summary>
    private const int ClearFitMargin = 4;

    /// <summary>With no lettering to vouch for a page, this share of its landmarks must.</summary>
    private const double LeastFoundOfBare = 0.8;

    /// <summary>And closely. A grid of another size meets many of them, but loosely.</summary>
    private const double LeastWeightOfBare = 0.55;

    /// <summary>More corners than a name in the margin has are another form's print.</summary>
    private const int MostStrayCorners = 80;

    /// <param name="finish">Gives the winner's final placement.</param>
    public static PageSearch Pick(
        IReadOnlyList<PageCandidate> candidates, FormCode? code, Func<PageCandidate, KnownPage, Placement> finish)
    {
        var leaders = ByHandwriting(Leaders(Finals(candidates, code), mustPass: true));
        if (leaders.Count == 0)
        {
            return PageSearch.Failed(ReasonKind.UnknownPage, Say.OtherPrint);
        }

        var (winner, rivals, _) = leaders[0];
        var unbeaten = VariantPicker.Unbeaten(winner, rivals);
        var other = leaders.Skip(1).FirstOrDefault(other => !IsSettled(leaders[0], other))?.Winner
            ?? unbeaten.Find(rival => !rival.AsksTheSame(winner));
        if (other is not null)
        {
            return Doubtful(winner, other);
        }

        var twins = unbeaten.Where(rival => rival.Known.DesignId == winner.Known.DesignId).Prepend(winner);
        List<int> variants = [.. twins.Select(twin => twin.Known.Page.Variant)];
        return new PageSearch(
            new PageMatch(winner.Known, finish(winner.PageCandidate, winner.Known), variants, code?.Serial));
    }

    /// <summary>The best place for a page that is known to be there, however close the call.</summary>
    public static PageCandidate? Likeliest(IReadOnlyList<PageCandidate> candidates, bool mustPass) =>
        Leaders(Finals(candidates, code: null), mustPass).FirstOrDefault()?.Winner.PageCandidate;

    /// <summary>For each place where the paper may lie, the page whose lettering fits there best.</summary>
    private static List<Final> Finals(IReadOnlyList<PageCandidate> candidates, FormCode? code) =>
    [
        .. from candidate in candidates
           from page in candidate.Pages
           where code is null || page.Page.Page == code.Page
           let first = candidates.First(other => other == candidate || other.LiesLike(candidate))
           group new PlacedPage(page, candidate) by first into place
           let rivals = place.OrderBy(entry => entry.PageCandidate.Rank).DistinctBy(entry => entry.Known).ToList()
           let winner = VariantPicker.Best(rivals)
           select new Final(winner, rivals, winner.Known.Lettering.CheckOn(winner.Scan)),
    ];

    /// <summary>
    /// Those that no other beats clearly, by lettering or else by landmarks. The upright and unmirrored come first.
    /// </summary>
    private static List<Final> Leaders(List<Final> all, bool mustPass)
    {
        // A grid that is shifted by a row may put its title off the paper, where none of it is missed.
        int FlawsOf(Final final) => final.Print.Flawed + all.Max(final.LandmarksBehind);

        var finals = all.FindAll(final => !mustPass || final.IsPassed);
        var leastFlawed = finals.Select(FlawsOf).DefaultIfEmpty().Min();
        var printed = finals.FindAll(final => FlawsOf(final) < 2 * leastFlawed + ClearPrintMargin);
        return
        [
            .. printed.Where(final => !printed.Exists(final.FitsClearlyWorseThan))
                .OrderBy(final => final.Placement.IsMirrored)
                .ThenBy(final => !final.IsUpright)
                .ThenBy(final => final.Winner.PageCandidate.Rank),
        ];
    }

    /// <summary>Where a page looks the same upside down, the amount of writing in each cell may tell.</summary>
    private static List<Final> ByHandwriting(List<Final> leaders)
    {
        const double clearMargin = 0.25;
        if (leaders.Count < 2 || leaders.Exists(final => final.Winner.Known.Page.UsualInk is null))
        {
            return leaders;
        }

        var likeness = leaders.ToDictionary(
            final => final, final => final.Winner.Scan.LikenessTo(final.Winner.Known.Page.UsualInk!));
        var (best, most) = likeness.MaxBy(pair => pair.Value);
        return leaders.FindAll(
            final => final.Turn == best.Turn || !(most - likeness[final] >= clearMargin && most >= 2 * clearMargin));
    }

    /// <summary>Whether taking the first of two that fit equally well cannot give a wrong label.</summary>
    private static bool IsSettled(Final first, Final second)
    {
        if (!first.Winner.AsksTheSame(second.Winner))
        {
            return false;
        }

        // A page that looks the same turned or mirrored is read the way it was imported.
        var liesOtherwise = first.Placement.IsMirrored != second.Placement.IsMirrored
            || first.IsUpright != second.IsUpright;
        return liesOtherwise
            ? first.IsUpright && first.Print.Lacking < ClearPrintMargin && first.Print.Lacking <= second.Print.Lacking
            : HasCellsInSamePlaces(first.Winner, second.Winner);
    }

    private static bool HasCellsInSamePlaces(PlacedPage first, PlacedPage second)
    {
        MmPoint OnFirst(MmBox box) => first.Scan.Placement.ToPaper(second.Scan.Placement.Of(box.Centre));
        var pairs = first.Known.Page.Boxes.Zip(second.Known.Page.Boxes);
        return pairs.All(pair => pair.First.Contains(OnFirst(pair.Second)));
    }

    private static PageSearch Doubtful(PlacedPage first, PlacedPage second)
    {
        var middleOfSecond = first.Scan.Placement.ToPaper(second.Scan.Placement.Of(second.Known.Page.Paper.Centre));
        if (!first.Known.Page.Paper.Contains(middleOfSecond))
        {
            return PageSearch.Failed(ReasonKind.TwoPages, Say.PagesSideBySide);
        }

        var (one, other) = (first.Known.Name, second.Known.Name);
        return PageSearch.Failed(
            ReasonKind.DoubtfulPage, first.Known == second.Known
                ? Say.FitsSeveralWays(one)
                : Say.FitsTwoPages(one, other));
    }

    private sealed record Final(PlacedPage Winner, List<PlacedPage> Rivals, PrintCheck Print)
    {
        public Placement Placement => Winner.Scan.Placement;

        public bool IsUpright => Placement.TurnDegrees < 45;

        public int Score => Winner.PageCandidate.Fit?.Score ?? 0;

        public PageTurn? Turn => Winner.PageCandidate.Fit?.Turn;

        public bool IsPassed => Print.IsPassed && (!Print.IsBare || IsSureWithoutLettering());

        /// <summary>A row of a fine grid is a hundredth of it. Turned, other landmarks meet the handwriting.</summary>
        public bool FitsClearlyWorseThan(Final other) =>
            other.Score - Score >= Math.Max(ClearFitMargin, other.Score / (other.Turn == Turn ? 100 : 12));

        /// <summary>How many more landmarks it misses than a fit of the same page that lies the same way.</summary>
        public int LandmarksBehind(Final other) =>
            (Winner.PageCandidate.Fit, other.Winner.PageCandidate.Fit) is ({ } own, { } rival)
            && own.Page == rival.Page && own.Turn == rival.Turn
                ? (rival.Score - own.Score) / 2
                : 0;

        /// <summary>Only print can prove that a scan is mirrored.</summary>
        private bool IsSureWithoutLettering() => Winner.PageCandidate.Fit is not { } fit
            || (!Placement.IsMirrored && fit.ShareFound >= LeastFoundOfBare
                && fit.Weight >= LeastWeightOfBare * fit.Found
                && fit.CornersOutside([.. Winner.Known.Page.Boxes.Select(box => box.Inflate(5))])
                    <= MostStrayCorners + fit.Page.Corners.Count / 4);
    }
}
