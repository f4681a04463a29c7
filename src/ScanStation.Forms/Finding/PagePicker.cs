using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Finding;

/// <summary>Chooses which page a scan shows, and which way it lies. A close call is not made.</summary>
internal static class PagePicker
{
    /// <summary>So many tiles of print are more than a stain or a stray stroke explains.</summary>
    private const int ClearPrintMargin = 3;

    /// <summary>One box has this many crossings.</summary>
    private const int ClearRuleMargin = 4;

    /// <param name="finish">Gives the winner's final placement.</param>
    public static PageSearch Pick(
        IReadOnlyList<PageCandidate> candidates, FormCode? code, Func<PageCandidate, KnownPage, Placement> finish)
    {
        var leaders = Leaders(Finals(candidates, code), mustPass: true);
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
    /// Those that no other beats clearly, by print or else by rules. The upright and unmirrored come first.
    /// </summary>
    private static List<Final> Leaders(List<Final> all, bool mustPass)
    {
        // A grid that is shifted by a row may put its title off the paper, where none of it is missed.
        int FlawsOf(Final final) => final.Print.Flawed + all.Max(final.CrossingsBehind);

        var finals = all.FindAll(final => !mustPass || final.IsPassed);
        var leastFlawed = finals.Select(FlawsOf).DefaultIfEmpty().Min();
        var printed = finals.FindAll(final => FlawsOf(final) < 2 * leastFlawed + ClearPrintMargin);
        var bestScore = printed.Select(final => final.Score).DefaultIfEmpty().Max();
        var ruleMargin = Math.Max(ClearRuleMargin, bestScore / 100);
        return
        [
            .. printed.Where(final => final.Score > bestScore - ruleMargin)
                .OrderBy(final => final.Placement.IsMirrored)
                .ThenBy(final => !final.IsUpright)
                .ThenBy(final => final.Winner.PageCandidate.Rank),
        ];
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

    private static PageSearch Doubtful(PlacedPage first, PlacedPage second) =>
        PageSearch.Failed(ReasonKind.DoubtfulPage, first.Known == second.Known
        ? Say.FitsSeveralWays(first.Known.Name)
        : Say.FitsTwoPages(first.Known.Name, second.Known.Name));

    private sealed record Final(PlacedPage Winner, List<PlacedPage> Rivals, PrintCheck Print)
    {
        public Placement Placement => Winner.Scan.Placement;

        public bool IsUpright => Placement.TurnDegrees < 45;

        public int Score => Winner.PageCandidate.Fit?.Score ?? 0;

        public bool IsPassed => Print.IsPassed && !(Print.IsBare && Winner.PageCandidate.Fit?.HasAnotherGrid() == true);

        /// <summary>How many more crossings it misses than a fit of the same page that lies the same way.</summary>
        public int CrossingsBehind(Final other) =>
            (Winner.PageCandidate.Fit, other.Winner.PageCandidate.Fit) is ({ } own, { } rival)
            && own.Printed == rival.Printed && own.PageTurn == rival.PageTurn
                ? (rival.Score - own.Score) / 2
                : 0;
    }
}
