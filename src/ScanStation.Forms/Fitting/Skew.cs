namespace ScanStation.Forms.Fitting;

/// <summary>Tells how far a page is turned: by the angle at which its ink falls into the sharpest rows.</summary>
internal static class Skew
{
    private const int MostPoints = 5_000;
    private const int InkLevel = 70;

    /// <summary>In radians clockwise, within an eighth of a turn.</summary>
    /// <param name="ink">0 is paper.</param>
    /// <param name="tallness">How many pixels down are as long on the paper as one across.</param>
    public static double Of(GreyImage ink, double tallness)
    {
        var points = PointsOn(ink, tallness);
        var diagonal = double.Hypot(ink.Width, ink.Height / tallness);
        double Sharpest(IEnumerable<double> degrees, int rows) =>
            degrees.OrderBy(Math.Abs).MaxBy(angle => Sharpness(points, angle, diagonal, rows));

        var rough = Sharpest(Enumerable.Range(-45, 90).Select(degrees => (double)degrees), rows: 200);
        return double.DegreesToRadians(Sharpest(Enumerable.Range(-10, 21).Select(i => rough + i / 10.0), rows: 600));
    }

    /// <summary>From the middle of the picture. They are shaken, or its own rows of pixels would win.</summary>
    private static List<PixelPoint> PointsOn(GreyImage ink, double tallness)
    {
        var (middle, random) = (ink.Bounds.Inflate(-Math.Min(ink.Width, ink.Height) / 12), new Random(0));
        var points = new List<PixelPoint>();
        for (var tries = 0; tries < 30 * MostPoints && points.Count < MostPoints; tries++)
        {
            var (x, y) = (middle.X + random.NextDouble() * middle.Width,
                middle.Y + random.NextDouble() * middle.Height);
            if (ink[(int)x, (int)y] > InkLevel)
            {
                points.Add(new PixelPoint(x - middle.CentreX, (y - middle.CentreY) / tallness));
            }
        }

        return points;
    }

    private static double Sharpness(List<PixelPoint> points, double degrees, double diagonal, int rows)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        var (across, down) =
            (new PixelPoint(cos, sin) * (rows / diagonal), new PixelPoint(-sin, cos) * (rows / diagonal));

        // The columns' counts are followed by the rows'.
        var counts = new int[2 * rows + 4];
        foreach (var point in points)
        {
            counts[(int)(point.Dot(across) + 0.5 * rows + 1)]++;
            counts[(int)(point.Dot(down) + 1.5 * rows + 3)]++;
        }

        var sharpness = 0.0;
        for (var i = 2; i < counts.Length; i++)
        {
            sharpness += (counts[i] - counts[i - 2]) * (counts[i] - counts[i - 2]);
        }

        return sharpness;
    }
}
