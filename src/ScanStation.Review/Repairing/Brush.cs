using ScanStation.Store.Decisions;

namespace ScanStation.Review.Repairing;

/// <summary>What a person pointed at in a crop. A click takes a whole stroke, and a drag what it passes over.</summary>
/// <param name="Radius">In the crop's pixels.</param>
internal sealed record Brush(IReadOnlyList<PixelPoint[]> Gestures, int Radius)
{
    /// <summary>A drag takes a dot once it covers this share of it.</summary>
    private const double DotShare = 0.25;

    private const int LargestRadius = 60;

    /// <exception cref="StationException">It touches none of the ink.</exception>
    public Region On(Region ink)
    {
        var strokes = Components.Of(ink);
        var clicked = Gestures.Where(gesture => gesture.Length == 1).Select(click => Nearest(strokes, click[0]));
        var painted = Under(ink, Gestures.Where(gesture => gesture.Length > 1).SelectMany(Along));
        var taken = Region.Union([.. clicked, painted.Area == 0 ? painted : WholeDots.Of(painted, ink, DotShare)]);
        return taken.Area > 0 ? taken : throw new StationException(Say.NoInkThere);
    }

    private Region Nearest(List<Region> strokes, PixelPoint click)
    {
        double DistanceTo(Region stroke) => stroke.Runs
            .Min(run => double.Hypot(Math.Clamp(click.X, run.Start, run.End) - click.X, run.Y + 0.5 - click.Y));

        return strokes.MinBy(DistanceTo) is { } nearest && DistanceTo(nearest) <= 2 * Radius ? nearest : Region.Empty;
    }

    private Region Under(Region ink, IEnumerable<PixelPoint> dabs)
    {
        var paint = GreyImage.Blank(ink.Box.Right + 1, ink.Box.Bottom + 1);
        var radius = Math.Clamp(Radius, 1, LargestRadius);
        foreach (var dab in dabs)
        {
            for (var down = -radius; down <= radius; down++)
            {
                var half = (int)Math.Sqrt(radius * radius - down * down);
                var row = new PixelBox((int)dab.X - half, (int)dab.Y + down, 2 * half + 1, 1);
                paint.Fill(row.Intersect(paint.Bounds), 0);
            }
        }

        return ink.DarkerIn(paint, 1);
    }

    private static IEnumerable<PixelPoint> Along(PixelPoint[] gesture) =>
        from leg in gesture.Zip(gesture.Skip(1))
        let steps = (int)(leg.Second - leg.First).Length() + 1
        from step in Enumerable.Range(0, steps + 1)
        select leg.First + (leg.Second - leg.First) * ((double)step / steps);
}
