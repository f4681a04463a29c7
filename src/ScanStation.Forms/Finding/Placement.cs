using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>How far a rule lies from where the squares put it: down for a level rule, else to the right.</summary>
internal readonly record struct RuleOffset(MmPoint Place, bool IsLevel, double Mm);

/// <summary>Where a page lies in a scan: the fit of its squares, bent to follow its rules.</summary>
/// <param name="RulesFound">The share of the page's rules that are where they should be.</param>
internal sealed record Placement(SquareFit Fit, IReadOnlyList<RuleOffset> Offsets, double RulesFound)
{
    public PageTransform Transform => Fit.Transform;

    /// <summary>Locates a ruled box, each corner by the nearest stretches of its own two rules.</summary>
    public Quad OfRuled(MmBox box)
    {
        var corners = Array.ConvertAll(box.Corners, corner =>
        {
            var across = OwnOffset(box, corner, isLevel: false) ?? OffsetNear(corner, isLevel: false);
            var down = OwnOffset(box, corner, isLevel: true) ?? OffsetNear(corner, isLevel: true);
            return Transform.ToScan(corner + new MmPoint(across, down));
        });
        return new Quad(corners[0], corners[1], corners[2], corners[3]);
    }

    /// <summary>Locates any small part of the page, by the rules and squares around it.</summary>
    public Quad Of(MmBox box)
    {
        var (across, down) = (OffsetNear(box.Centre, isLevel: false), OffsetNear(box.Centre, isLevel: true));
        return Transform.ToScan(box with { X = box.X + across, Y = box.Y + down });
    }

    /// <summary>Locates one place, by the rules and squares around it.</summary>
    public PixelPoint Of(MmPoint place) =>
        Transform.ToScan(place + new MmPoint(OffsetNear(place, isLevel: false), OffsetNear(place, isLevel: true)));

    /// <summary>The farther a place is from every rule, the less sure its location.</summary>
    public double MmToNearestRule(MmPoint place) =>
        Offsets.Select(offset => (offset.Place - place).Length()).DefaultIfEmpty(double.MaxValue).Min();

    private double? OwnOffset(MmBox box, MmPoint corner, bool isLevel)
    {
        const double sameLineMm = 0.01;
        var around = box.Inflate(sameLineMm);
        var (nearest, nearestDistance) = ((double?)null, double.MaxValue);
        foreach (var offset in Offsets)
        {
            var step = offset.Place - corner;
            var (aside, along) = isLevel ? (step.Y, Math.Abs(step.X)) : (step.X, Math.Abs(step.Y));
            var isOwn = offset.IsLevel == isLevel && Math.Abs(aside) < sameLineMm && around.Contains(offset.Place);
            if (isOwn && along < nearestDistance)
            {
                (nearest, nearestDistance) = (offset.Mm, along);
            }
        }

        return nearest;
    }

    private double OffsetNear(MmPoint place, bool isLevel)
    {
        // A feeder shifts whole lines of the scan, so a rule tells more about places in line with it.
        double Weight(MmPoint known)
        {
            var step = known - place;
            var (aside, along) = isLevel ? (step.Y, step.X / 3) : (step.X, step.Y / 3);
            var squared = 1 + aside * aside + along * along;
            return 1 / (squared * squared);
        }

        var (sum, weights) = (0.0, Fit.Anchors.Sum(Weight));
        foreach (var offset in Offsets)
        {
            var weight = offset.IsLevel == isLevel ? Weight(offset.Place) : 0;
            sum += weight * offset.Mm;
            weights += weight;
        }

        return sum / weights;
    }
}
