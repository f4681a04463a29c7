using ScanStation.Forms.Fitting;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Finding;

/// <summary>Finds the places where known pages may lie in one scan.</summary>
internal sealed class CandidateSearch(Scan scan, Overview overview)
{
    /// <summary>With this share of its rules where the squares put them, a page lies flat.</summary>
    private const double FlatRulesFound = 0.93;

    /// <summary>Where some rules are farther off than this, others may have been out of reach.</summary>
    private const double FlatBendMm = 1.6;

    private const double LeastRulesFound = 0.6;

    /// <summary>A form has more corners of ink than this, and a note has fewer.</summary>
    private const int FewestCorners = 30;

    /// <summary>Fits within this share of the best are told apart by their lettering.</summary>
    private const double CloseFit = 0.2;

    private readonly Lazy<List<Square>> squares = new(() => AlignmentSquares.Find(overview));
    private readonly Lazy<InkMap> map = new(() => InkMap.Of(scan, overview));

    public ColourImage Image => scan.Image;

    public bool MayBeForm => map.Value.Corners.Count >= FewestCorners || squares.Value.Count >= 3;

    /// <summary>
    /// The ways to search, the quickest first. Squares place flat paper, and its print places any. Next, squares
    /// place a page that has lost much of its print. Last, the scan may be mirrored.
    /// </summary>
    /// <param name="groups">The pages, grouped by geometry.</param>
    public IEnumerable<List<PageCandidate>> Rounds(IReadOnlyList<IReadOnlyList<KnownPage>> groups)
    {
        var bySquares = BySquares(groups);
        var isFlat = bySquares.Exists(
            found => found.Placement is { ShareFound: >= FlatRulesFound, Bend.LargestMm: < FlatBendMm });
        if (isFlat)
        {
            yield return bySquares;
        }

        var byPrint = groups.Count > 0 && (bySquares.Count > 0 || !overview.IsBlank())
            ? new PrintSearch(map.Value) { SeeksWholePage = true }
            : null;

        // Squares make good seeds, so a few find the right page. More would only be spent on the wrong ones.
        var hasSquares = groups.All(group => group[0].Page.HasThreeSquares);
        var quickly = hasSquares ? ByPrint(groups, byPrint, isMirrored: false, isQuick: true) : [];
        if (quickly.Exists(found => found.Fit is { ShowsSize: true, ShareFound: >= FlatRulesFound }))
        {
            yield return quickly;
        }

        yield return ByPrint(groups, byPrint, isMirrored: false);
        yield return isFlat ? [] : bySquares;
        yield return ByPrint(groups, byPrint, isMirrored: true);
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

        var offPage = new PrintSearch(map.Value, point => !paper.Contains(transform.ToPaper(point)));
        bool IsOffPage(PageCandidate other) =>
            !paper.Contains(transform.ToPaper(other.Placement.Of(other.Pages[0].Page.Paper.Centre)));
        return ByPrint(groups, offPage, match.Placement.IsMirrored).FindAll(IsOffPage);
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

        var best = candidates.Select(candidate => candidate.Placement.ShareFound).DefaultIfEmpty().Max();
        var least = Math.Max(LeastRulesFound, best - CloseFit);
        candidates.RemoveAll(found => found.Placement.ShareFound < least);
        return [.. candidates.OrderByDescending(found => found.Placement.ShareFound)];
    }

    private List<PageCandidate> ByPrint(
        IReadOnlyList<IReadOnlyList<KnownPage>> groups, PrintSearch? search, bool isMirrored, bool isQuick = false)
    {
        List<(IReadOnlyList<KnownPage> Pages, int Rank, PrintFit Fit)> fits =
        [
            .. from pages in groups.Index()
               from fit in search?.Fit(pages.Item[0].LandmarksAmong(pages.Item), isMirrored, isQuick) ?? []
               orderby fit.Score descending
               select (pages.Item, pages.Index, fit),
        ];
        var best = fits.Select(found => found.Fit.ShareFound).DefaultIfEmpty().Max();
        return fits.FindAll(found => found.Fit.ShareFound >= best - CloseFit)
            .ConvertAll(found =>
            new PageCandidate(found.Pages, found.Rank, Through(found.Fit.ToPlacement()), found.Fit));
    }

    private PlacedScan Through(Placement placement) => new(Image, placement, overview.Paper);
}
