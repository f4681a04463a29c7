using ScanStation.Forms.Fitting;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Finding;

/// <summary>Pages of one geometry, and a placement at which their print is found.</summary>
/// <param name="Rank">Lower for pages of a newer design.</param>
/// <param name="Fit">How their landmarks fit; null where the squares placed them.</param>
internal sealed record PageCandidate(IReadOnlyList<KnownPage> Pages, int Rank, PlacedScan Scan, PrintFit? Fit = null)
{
    public Placement Placement => Scan.Placement;

    /// <summary>Whether both put the paper in the same place, so that their lettering can be compared.</summary>
    public bool LiesLike(PageCandidate other)
    {
        const double sameMm = 1;
        var (own, others) = (Pages[0].Page, other.Pages[0].Page);
        return (own.WidthMm, own.HeightMm) == (others.WidthMm, others.HeightMm)
            && own.Landmarks().All(place => (other.Placement.ToPaper(Placement.Of(place)) - place).Length() < sameMm);
    }
}
