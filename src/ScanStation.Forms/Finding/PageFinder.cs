using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>
/// Tells which page a scan shows. The squares give the candidates, the rules confirm them, and the code or else
/// the lettering settles the page and its variant.
/// </summary>
/// <param name="pages">Those that can be recognised without a code, the newest design's first.</param>
/// <param name="pageOfCode">The page that a code was printed on; null where another station printed it.</param>
internal sealed class PageFinder(IReadOnlyList<KnownPage> pages, Func<FormCode, KnownPage?> pageOfCode)
{
    private const double LeastRulesFound = 0.6;

    /// <summary>Fits within this share of the best are told apart by their lettering.</summary>
    private const double CloseFit = 0.2;

    private readonly List<List<KnownPage>> pagesByGeometry =
        [.. pages.GroupBy(page => page.Geometry).Select(group => group.ToList())];

    public PageSearch Find(ColourImage scan, Overview overview)
    {
        var squares = AlignmentSquares.Find(overview);
        var candidates = Fit(scan, overview, pagesByGeometry, page => SquareFit.ByThree(page.Page, squares));
        var search = Settle(scan, candidates);
        if (search.Match is null)
        {
            var byTwo = Fit(scan, overview, pagesByGeometry, page => SquareFit.ByTwo(page.Page, squares));
            search = Settle(scan, byTwo) is var second && (second.Match is not null || candidates.Count == 0)
                ? second
                : search;
            candidates.AddRange(byTwo);
        }

        return candidates.Count > 0 ? search : PageSearch.Failed(WhyNothingFits(squares.Count));
    }

    /// <summary>Places a page that a person has named; null if its squares and rules cannot be found.</summary>
    public static Placement? Place(ColourImage scan, Overview overview, KnownPage page)
    {
        var squares = AlignmentSquares.Find(overview);
        var candidates = Fit(scan, overview, [[page]], _ => SquareFit.ByThree(page.Page, squares));
        candidates.AddRange(Fit(scan, overview, [[page]], _ => SquareFit.ByTwo(page.Page, squares)));
        var printed = candidates.Find(candidate => page.Lettering.IsPrintedOn(candidate.Scan));
        return (printed ?? candidates.FirstOrDefault())?.Scan.Placement;
    }

    private static List<Candidate> Fit(
        ColourImage scan, Overview overview, List<List<KnownPage>> groups,
        Func<KnownPage, IEnumerable<SquareFit>> fitsOf)
    {
        var candidates = new List<Candidate>();
        foreach (var group in groups)
        {
            foreach (var fit in fitsOf(group[0]).Where(fit => group[0].Rules.MayFit(scan, fit)))
            {
                var placement = group[0].Rules.Place(scan, fit);
                candidates.Add(new Candidate(group, new PlacedScan(scan, placement, overview.Paper)));
            }
        }

        var best = candidates.Select(candidate => candidate.RulesFound).DefaultIfEmpty().Max();
        var least = Math.Max(LeastRulesFound, best - CloseFit);
        return [.. candidates.Where(found => found.RulesFound >= least).OrderByDescending(found => found.RulesFound)];
    }

    private PageSearch Settle(ColourImage scan, List<Candidate> candidates)
    {
        foreach (var candidate in candidates)
        {
            if (candidate.Pages[0].Page.Code is not { } box || candidate.Scan.ReadCode(box) is not { } code)
            {
                continue;
            }

            if (pageOfCode(code) is not { } page)
            {
                return VariantPicker.Pick(candidates, code);
            }

            var placement = page.Geometry == candidate.Pages[0].Geometry
                ? candidate.Scan.Placement
                : page.Rules.Place(scan, candidate.Scan.Placement.Fit);
            return new PageSearch(new PageMatch(page, placement, [page.Page.Variant], code.Serial));
        }

        return VariantPicker.Pick(candidates, code: null);
    }

    private string WhyNothingFits(int squareCount) => (pages.Count, squareCount) switch
    {
        (0, _) => "unknown page: this station knows no form yet. Learn this one with 'forms import'",
        (_, < 2) => "no squares: it is not one of the forms, or its corners are torn or cut off. " +
            "Scan it again, or place its corners in review",
        _ => "unknown page: its boxes are not those of any form that this station knows, or much of it is missing. " +
            "Scan it again, or learn its form with 'forms import'",
    };
}

/// <summary>Pages of one geometry, and a placement at which their rules are found.</summary>
internal sealed record Candidate(IReadOnlyList<KnownPage> Pages, PlacedScan Scan)
{
    public double RulesFound => Scan.Placement.RulesFound;
}
