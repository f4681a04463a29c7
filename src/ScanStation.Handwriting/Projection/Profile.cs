namespace ScanStation.Handwriting.Projection;

/// <summary>A body's ink counted along parallel lines. The lines are numbered from left to right.</summary>
internal sealed class Profile
{
    private readonly Region body;
    private readonly double lean;
    private readonly int first;

    /// <param name="degrees">From the direction of writing: 90 is vertical, and less leans to the left.</param>
    public Profile(Region body, int degrees)
    {
        var box = body.Box;
        var lengthPerRow = 1 / double.SinPi(degrees / 180.0);
        (this.body, lean) = (body, Lean(degrees));
        first = box.X - Shift(box.Bottom);
        Density = new double[box.Right - Shift(box.Y) - first + 1];

        // Each run is noted where it starts and ends, and the sums along the profile count them.
        foreach (var run in body.Runs)
        {
            var start = LineOf(run.Start, run.Y);
            Density[start]++;
            Density[start + run.Length]--;
        }

        var rows = 0.0;
        foreach (ref var density in Density.AsSpan())
        {
            rows += density;
            density = rows * lengthPerRow;
        }
    }

    /// <summary>The length of ink on each line.</summary>
    public double[] Density { get; }

    /// <summary>The density, and a share of how far above the body's lowest row the ink on each line reaches.</summary>
    public double[] WithTops(double share)
    {
        double[] heights = [.. Density];

        // From the bottom up, so that the highest ink on a line comes last.
        for (var i = body.Runs.Length - 1; i >= 0; i--)
        {
            var run = body.Runs[i];
            var (start, top) = (LineOf(run.Start, run.Y), share * (body.Box.Bottom - run.Y));
            for (var line = start; line < start + run.Length; line++)
            {
                heights[line] = Density[line] + top;
            }
        }

        return heights;
    }

    /// <summary>Whether a line at this angle passes between two bodies and meets neither.</summary>
    public static bool HasWhiteBetween(Region right, Region left, int degrees)
    {
        var lean = Lean(degrees);
        return right.Runs.Min(run => run.Start - lean * run.Y) >= left.Runs.Max(run => run.End - lean * run.Y);
    }

    public int LineOf(int x, int y) => x - Shift(y) - first;

    private static double Lean(int degrees) => double.CosPi(degrees / 180.0) / double.SinPi(degrees / 180.0);

    private int Shift(int y) => double.ConvertToIntegerNative<int>(Math.Round(lean * y));
}
