using ScanStation.Imaging;

namespace ScanStation.Handwriting.Projection;

/// <summary>A body's ink counted along parallel lines that rise to the right at some angle.</summary>
internal sealed class Profile
{
    private readonly double lean;
    private readonly int first;

    /// <param name="degrees">From the horizontal: 90 is the vertical projection.</param>
    public Profile(Region body, int degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180.0);
        lean = cos / sin;
        first = body.Box.X + Shift(body.Box.Y);
        Density = new double[body.Box.Right + Shift(body.Box.Bottom) - first + 1];
        foreach (var run in body.Runs)
        {
            // Along a slanted line each row holds more than one pixel of length.
            Density[BinOf(run.Start, run.Y)] += 1 / sin;
            Density[BinOf(run.End, run.Y)] -= 1 / sin;
        }

        for (var bin = 1; bin < Density.Length; bin++)
        {
            Density[bin] += Density[bin - 1];
        }
    }

    /// <summary>The length of ink on each line, from left to right.</summary>
    public double[] Density { get; }

    public int BinOf(int x, int y) => x + Shift(y) - first;

    /// <summary>Whether a line at this angle passes between two bodies, the first on its right, and meets neither.</summary>
    public static bool HasWhiteBetween(Region right, Region left, int degrees)
    {
        var lean = 1 / Math.Tan(double.DegreesToRadians(degrees));
        return right.Runs.Min(run => run.Start + lean * run.Y) >= left.Runs.Max(run => run.End + lean * run.Y) - 1;
    }

    private int Shift(int y) => (int)Math.Round(lean * y);
}
