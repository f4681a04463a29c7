using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Tracing;

/// <summary>Tells by the direction of its edges how far a page is turned, to a degree or two.</summary>
internal static class Skew
{
    private const int Degrees = 90;
    private const int FaintestEdge = 60;

    /// <summary>In radians clockwise, within an eighth of a turn.</summary>
    /// <param name="tallness">How many pixels down are as long on the paper as one across.</param>
    public static double Of(GreyImage picture, double tallness)
    {
        // Reducing hides the steps of a slanted line, and the middle is the page rather than the desk.
        var small = Reduction.Of(picture, Math.Min(2, Math.Min(picture.Width, picture.Height)));
        var middle = small.Bounds.Inflate(-Math.Max(1, Math.Min(small.Width, small.Height) / 8));
        var votes = new double[Degrees];
        for (var y = middle.Y; y < middle.Bottom; y++)
        {
            for (var x = middle.X; x < middle.Right; x++)
            {
                var (dx, dy) = GradientAt(small, x, y);
                if (Math.Abs(dx) + Math.Abs(dy) >= 4 * FaintestEdge)
                {
                    var degrees = double.RadiansToDegrees(Math.Atan2(dy * tallness, dx));
                    votes[(int)Math.Round(degrees + 360) % Degrees] += Math.Sqrt(dx * dx + dy * dy);
                }
            }
        }

        double Around(int degree) =>
            Enumerable.Range(-3, 7).Sum(i => (4 - Math.Abs(i)) * votes[(degree + i + Degrees) % Degrees]);
        var best = Enumerable.Range(0, Degrees).MaxBy(Around);
        return double.DegreesToRadians(best > Degrees / 2 ? best - Degrees : best);
    }

    /// <summary>Scharr's operator, which favours no direction.</summary>
    private static (int X, int Y) GradientAt(GreyImage image, int x, int y)
    {
        var falling = image[x + 1, y + 1] - image[x - 1, y - 1];
        var rising = image[x + 1, y - 1] - image[x - 1, y + 1];
        return (
            3 * (falling + rising) + 10 * (image[x + 1, y] - image[x - 1, y]),
            3 * (falling - rising) + 10 * (image[x, y + 1] - image[x, y - 1]));
    }
}
