namespace ScanStation.Handwriting.Layout;

/// <summary>The straight line that the letters sit on.</summary>
internal readonly record struct Baseline(double RowAtLeftEdge, double Slope)
{
    public double RowAt(double x) => RowAtLeftEdge + Slope * x;

    /// <summary>The row with the most ink, along the writing's slope and smoothed over a stroke's width.</summary>
    public static Baseline Of(Writing line)
    {
        var box = line.Box;
        var top = box.Y - Math.Max(line.Slope * box.X, line.Slope * box.Right);
        var rows = new int[box.Height + (int)Math.Abs(line.Slope * box.Width) + 2];
        foreach (var body in line.Bodies)
        {
            foreach (var run in body.Runs)
            {
                rows[(int)(run.Y - line.Slope * (run.Start + run.End) / 2 - top)] += run.Length;
            }
        }

        var reach = (int)Math.Ceiling(line.StrokeWidth);
        int InkAt(int row) => row >= 0 && row < rows.Length ? rows[row] : 0;

        // The weights rise and fall by one a row, so three rows tell how the sum's slope changes.
        var (bestRow, most, ink, slope) = (0, 0, 0, 0);
        for (var row = -reach; row < rows.Length; row++)
        {
            slope += InkAt(row + reach) - 2 * InkAt(row - 1) + InkAt(row - reach - 2);
            ink += slope;
            if (ink > most && row >= 0)
            {
                (bestRow, most) = (row, ink);
            }
        }

        return new Baseline(top + bestRow + 0.5, line.Slope);
    }
}
