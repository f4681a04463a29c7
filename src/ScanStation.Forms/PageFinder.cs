using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Fitting;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms;

/// <summary>
/// Tells which page a scan shows. Its squares or its print give the candidates, and the code or else the lettering
/// settles the page and its variant.
/// </summary>
/// <param name="pages">Those that can be recognised without a code, the newest design's first.</param>
/// <param name="pageOfCode">The page that a code was printed on; null where another station printed it.</param>
internal sealed class PageFinder(IReadOnlyList<KnownPage> pages, Func<FormCode, KnownPage?> pageOfCode)
{
    private const double LeastRulesFound = 0.6;

    private readonly List<IReadOnlyList<KnownPage>> pagesByGeometry =
        [.. pages.GroupBy(page => page.Geometry).Select(group => group.ToList())];

    public PageSearch Find(Scan scan, Overview overview)
    {
        // The front of a thin sheet shows on its back as a pale, mirrored page.
        var search = Search(scan, overview);
        var isSure = search.Match is { Placement.IsMirrored: false };
        return !isSure && BlankBack.Is(scan, overview) ? PageSearch.Blank : search;
    }

    private PageSearch Search(Scan scan, Overview overview)
    {
        var search = new CandidateSearch(scan, overview);
        var refusal = (PageSearch?)null;
        foreach (var candidates in search.Rounds(pagesByGeometry).Where(candidates => candidates.Count > 0))
        {
            var result = Settle(scan.Image, candidates);
            if (result.Match is { } match)
            {
                return Settle(scan.Image, search.Beside(match, pagesByGeometry)).Match is null
                    ? result
                    : PageSearch.Failed(ReasonKind.TwoPages, Say.PagesSideBySide);
            }

            refusal = refusal is { IsCloseCall: true } ? refusal : result;
        }

        return refusal ?? NothingFits(search);
    }

    /// <summary>Places a page that a person has named; null if it cannot be found.</summary>
    public static Placement? Place(Scan scan, Overview overview, KnownPage page)
    {
        var seen = new List<PageCandidate>();
        foreach (var candidates in new CandidateSearch(scan, overview).Rounds([[page]]))
        {
            if (PagePicker.Likeliest(candidates, mustPass: true) is { } printed)
            {
                return Finish(scan.Image, printed, page);
            }

            seen.AddRange(candidates);
        }

        return PagePicker.Likeliest(seen, mustPass: false) is { } best ? Finish(scan.Image, best, page) : null;
    }

    /// <summary>Places a page whose landmarks a person has pointed at; null if they cannot be its landmarks.</summary>
    public static Placement? Place(Scan scan, Overview overview, KnownPage page, IReadOnlyList<PixelPoint> landmarks)
    {
        const double clickMm = 4;
        var sightings = page.Page.Landmarks().Zip(landmarks).ToList();
        var candidates = new CandidateSearch(scan, overview).Rounds([[page]]).SelectMany(round => round).ToList();
        var clicked = candidates.FindAll(candidate =>
            sightings.All(seen => (candidate.Placement.ToPaper(seen.Second) - seen.First).Length() < clickMm));
        if (PagePicker.Likeliest(clicked, mustPass: true) is { } printed)
        {
            return Finish(scan.Image, printed, page);
        }

        // A grid fits its rules in several ways. Its print, or else its shape, tells a wrong one.
        var guess = new Placement(PerspectiveFit.Through(sightings), Bend.None);
        if (PagePicker.Likeliest(candidates, mustPass: true) is not null || !KeepsShape(guess, page.Page.Paper))
        {
            return null;
        }

        return clicked is [var found, ..] ? Finish(scan.Image, found, page) : page.Rules.Refine(scan.Image, guess);
    }

    /// <summary>Whether a square on the paper stays about square and unmirrored, as even in a slanted photo.</summary>
    private static bool KeepsShape(Placement placement, MmBox paper)
    {
        const double mostStrain = 0.3;
        var square = placement.Of(MmBox.Around(paper.Centre, 10, 10));
        var (across, down) = (square.TopRight - square.TopLeft, square.BottomLeft - square.TopLeft);
        return (new PixelPoint(-across.Y, across.X) - down).Length() <= mostStrain * down.Length();
    }

    private PageSearch Settle(ColourImage scan, List<PageCandidate> candidates)
    {
        foreach (var candidate in candidates)
        {
            if (candidate.Pages[0].Page.Code is not { } box || candidate.Scan.ReadCode(box) is not { } code)
            {
                continue;
            }

            if (pageOfCode(code) is not { } page)
            {
                return PagePicker.Pick(candidates, code, (winner, known) => Finish(scan, winner, known));
            }

            var own = candidates.Find(other => other.Pages[0].Geometry == page.Geometry && other.LiesLike(candidate));
            if (Finish(scan, own ?? candidate, page) is { ShareFound: >= LeastRulesFound } placement)
            {
                return new PageSearch(new PageMatch(page, placement, [page.Page.Variant], code.Serial));
            }
        }

        return PagePicker.Pick(candidates, code: null, (winner, known) => Finish(scan, winner, known));
    }

    /// <summary>Bends a candidate's placement onto a page's rules, unless that has been done.</summary>
    private static Placement Finish(ColourImage scan, PageCandidate candidate, KnownPage page) =>
        candidate.Fit is not null ? page.Rules.Refine(scan, candidate.Placement, PrintFit.ErrorMm)
        : candidate.Pages[0].Geometry == page.Geometry ? candidate.Placement
        : page.Rules.Refine(scan, candidate.Placement);

    private PageSearch NothingFits(CandidateSearch search) => (pages.Count, search.MayBeForm) switch
    {
        (0, _) => PageSearch.Failed(ReasonKind.UnknownPage, Say.NoFormsYet),
        (_, true) => PageSearch.Failed(ReasonKind.UnknownPage, Say.UnknownBoxes),
        _ => PageSearch.Failed(ReasonKind.NoSquares, Say.NotAForm),
    };
}
