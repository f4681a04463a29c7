using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Placing;

/// <summary>Fits a page's transform by least squares to the places that have been seen, as they are added.</summary>
/// <param name="centre">Any place among them. Sums are taken from it, which keeps them well scaled.</param>
/// <param name="centrePoint">Where that place is seen.</param>
internal sealed class PerspectiveFit(MmPoint centre, PixelPoint centrePoint)
{
    private const double UnitMm = 100;
    private const double UnitPixels = 1_000;

    /// <summary>Holds the tilt at nothing until the places are far enough apart to show one.</summary>
    private const double FlatBias = 2e-4;

    private readonly LeastSquares equations = new(unknowns: 8);

    public static PageTransform Through(IReadOnlyList<(MmPoint Place, PixelPoint Point)> sightings)
    {
        var fit = new PerspectiveFit(sightings[0].Place, sightings[0].Point);
        foreach (var (place, point) in sightings)
        {
            fit.Add(place, point);
        }

        return fit.Solve();
    }

    public void Add(MmPoint place, PixelPoint point)
    {
        var (x, y) = ((place.X - centre.X) / UnitMm, (place.Y - centre.Y) / UnitMm);
        var (u, v) = (point - centrePoint) * (1 / UnitPixels);
        equations.Add([x, y, 1, 0, 0, 0, -u * x, -u * y], u);
        equations.Add([0, 0, 0, x, y, 1, -v * x, -v * y], v);
    }

    /// <summary>Needs three places that are not in one line.</summary>
    public PageTransform Solve()
    {
        var terms = equations.Solve(bias: [0, 0, 0, 0, 0, 0, FlatBias, FlatBias]);
        var tilt = new MmPoint(terms[6] / UnitMm, terms[7] / UnitMm);
        var across = new PixelPoint(terms[0], terms[3]) * (UnitPixels / UnitMm) + centrePoint * tilt.X;
        var down = new PixelPoint(terms[1], terms[4]) * (UnitPixels / UnitMm) + centrePoint * tilt.Y;
        var origin =
            new PixelPoint(terms[2], terms[5]) * UnitPixels + centrePoint - across * centre.X - down * centre.Y;
        var scale = 1 / (1 - tilt.X * centre.X - tilt.Y * centre.Y);
        return new PageTransform(origin * scale, across * scale, down * scale, new(tilt.X * scale, tilt.Y * scale));
    }
}
