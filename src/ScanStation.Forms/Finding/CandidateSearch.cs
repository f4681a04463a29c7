using ScanStation.Forms.Placing;
using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Finding;

/// <summary>Finds the places where known pages may lie in one scan.</summary>
internal sealed class CandidateSearch(Scan scan, Overview overview)
{
    /// <summary>With this share of its rules where the squares put them, a page lies flat.</summary>
    private const double FlatRulesFound = 0.93;

    /// <summary>Where some rules are farther off than this, others may have been out of reach.</summary>
    private const double FlatBendMm = 1.6;

    private const double LeastRulesFound = 0.6;

    /// <summary>Fits within this share of the best are told apart by their lettering.</summary>
    private const double CloseFit = 0.2;

    private readonly Lazy<List<Square>> squares = new(() => AlignmentSquares.Find(overview));
    private readonly Lazy<Ruling> ruling = new(() => new Ruling(scan));

    public ColourImage Image => scan.Image;

    public bool HasBoxesOrSquares => ruling.Value.Crossings.Count > 0 || squares.Value.Count >= 3;

    /// <summary>
    /// The ways to search, the quickest first. Squares place flat paper. Rules place any, and mirrored too. Last,
    /// squares place a page that has lost many of its rules.
    /// </summary>
    /// <param name="groups">The pages, grouped by geometry.</param>
    public IEnumerable<List<PageCandidate>> Rounds(IReadOnlyList<IReadOnlyList<KnownPage>> groups)
    {
        var bySquares = BySquares(groups);
        var isFlat = bySquares.Exists(
            found => found.Placement is { RulesFound: >= FlatRulesFound, Bend.LargestMm: < FlatBendMm });
        if (isFlat)
        {
            yield return bySquares;
        }

        if (groups.Count > 0 && (bySquares.Count > 0 || !overview.IsBlank()))
        {
            yield return ByRules(groups, ruling.Value.Crossings);
        }

        if (!isFlat)
        {
            yield return bySquares;
        }
    }

    /// <summary>Where another page may lie, if the one that was found leaves room for it.</summary>
    public List<PageCandidate> Beside(PageMatch match, IReadOnlyList<IReadOnlyList<KnownPage>> groups)
    {
        const double mostOfScan = 0.62;
        var (paper, transform) = (match.Known.Page.Paper, match.Placement.Transform);
        var area = Math.Abs(transform.Around(paper.Centre).PixelsPerSquareMm) * paper.Width * paper.Height;
        if (area > mostOfScan * Image.Width * Image.Height)
        {
            return [];
        }

        bool IsOffPage(Crossing crossing) => !paper.Contains(transform.ToPaper(ruling.Value.ToScan(crossing.Place)));
        return ByRules(groups, [.. ruling.Value.Crossings.Where(IsOffPage)]);
    }

    private List<PageCandidate> BySquares(IReadOnlyList<IReadOnlyList<KnownPage>> groups)
    {
        var candidates = new List<PageCandidate>();
        foreach (var (rank, group) in groups.Index().Where(group => group.Item[0].Page.HasThreeSquares))
        {
            var guesses = SquareFit.All(group[0].Page, squares.Value);
            foreach (var guess in guesses.Where(guess => group[0].Rules.MayFit(Image, guess)))
            {
                candidates.Add(new PageCandidate(group, rank, Through(group[0].Rules.Refine(Image, guess))));
            }
        }

        var best = candidates.Select(candidate => candidate.Placement.RulesFound).DefaultIfEmpty().Max();
        var least = Math.Max(LeastRulesFound, best - CloseFit);
        candidates.RemoveAll(found => found.Placement.RulesFound < least);
        return [.. candidates.OrderByDescending(found => found.Placement.RulesFound)];
    }

    private List<PageCandidate> ByRules(
        IReadOnlyList<IReadOnlyList<KnownPage>> groups, IReadOnlyList<Crossing> crossings)
    {
        var search = new CrossingSearch(ruling.Value, crossings);
        return
        [
            .. from pages in crossings.Count > 0 ? groups.Index() : []
               from fit in search.Fit(pages.Item[0].Crossings)
               orderby fit.Score descending
               select new PageCandidate(pages.Item, pages.Index, Through(PlacementOf(fit, pages.Item[0])), fit),
        ];
    }

    /// <summary>Crossings say little about the questions, whose lettering is about to be checked.</summary>
    private Placement PlacementOf(CrossingFit fit, KnownPage page) => page.Page.Choices.Count == 0
        ? fit.ToPlacement()
        : page.Rules.Refine(Image, fit.ToPlacement(), CrossingFit.ReachMm);

    private PlacedScan Through(Placement placement) => new(Image, placement, overview.Paper);
}
