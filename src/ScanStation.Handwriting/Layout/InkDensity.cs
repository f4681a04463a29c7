using System.Numerics.Tensors;

namespace ScanStation.Handwriting.Layout;

/// <summary>A coarse map of a paragraph, levelled and blurred along its lines, so that each line is a ridge.</summary>
internal sealed class InkDensity
{
    /// <summary>The map's rows for each typical body height. A column is one body height wide.</summary>
    public const int RowsPerBody = 8;

    private const double SteepestSlope = 0.26;
    private const double SlopeStep = 0.01;

    /// <summary>In columns: enough to bridge the gaps between words.</summary>
    private const double BlurAlong = 1.6;

    /// <summary>In rows: enough to merge a line's stems and legs, not two lines.</summary>
    private const double BlurAcross = 1.7;

    private readonly PixelBox box;
    private readonly double columnWidth;
    private readonly double rowHeight;
    private readonly double slope;
    private readonly double top;

    public InkDensity(Writing paragraph, double bodyHeight)
    {
        box = paragraph.Box;
        columnWidth = bodyHeight;
        rowHeight = bodyHeight / RowsPerBody;
        var upright = Count(paragraph);
        slope = SharpestSlope(upright);
        top = box.Y - rowHeight * Margin(upright.Length);
        Columns = Blur(Level(upright, slope));
    }

    /// <summary>The density by column, from the left, and then by row.</summary>
    public float[][] Columns { get; }

    public double ColumnOf(double x) => (x - box.X) / columnWidth - 0.5;

    public double YOf(double column, double row) =>
        top + (row + 0.5) * rowHeight + slope * (column - Columns.Length / 2.0) * columnWidth;

    private static int Margin(int columns) => (int)(RowsPerBody * (1 + SteepestSlope * columns / 2)) + 1;

    private float[][] Count(Writing paragraph)
    {
        var columns = new float[(int)(box.Width / columnWidth) + 1][];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column] = new float[(int)(box.Height / rowHeight) + 1];
        }

        foreach (var run in paragraph.Bodies.SelectMany(body => body.Runs))
        {
            var column = (int)(((run.Start + run.End) / 2.0 - box.X) / columnWidth);
            columns[column][(int)((run.Y - box.Y) / rowHeight)] += run.Length;
        }

        return columns;
    }

    /// <summary>The slope along which the rows' totals differ most.</summary>
    private static double SharpestSlope(float[][] columns)
    {
        var totals = new float[columns[0].Length + 2 * Margin(columns.Length)];
        var (best, sharpest) = (0.0, 0f);
        for (var step = 0; step <= 2 * SteepestSlope / SlopeStep; step++)
        {
            // From level outwards, so that a tie goes to the gentler slope.
            var slope = (step + 1) / 2 * SlopeStep * (step % 2 == 0 ? 1 : -1);
            Array.Clear(totals);
            for (var column = 0; column < columns.Length; column++)
            {
                var shifted = totals.AsSpan(Shift(column, columns.Length, slope), columns[column].Length);
                TensorPrimitives.Add(shifted, columns[column], shifted);
            }

            var sharpness = TensorPrimitives.SumOfSquares<float>(totals);
            if (sharpness > sharpest)
            {
                (best, sharpest) = (slope, sharpness);
            }
        }

        return best;
    }

    private static int Shift(int column, int columns, double slope) =>
        Margin(columns) - (int)Math.Round(slope * (column - columns / 2.0) * RowsPerBody);

    private static float[][] Level(float[][] columns, double slope)
    {
        var levelled = new float[columns.Length][];
        for (var column = 0; column < columns.Length; column++)
        {
            levelled[column] = new float[columns[column].Length + 2 * Margin(columns.Length)];
            columns[column].CopyTo(levelled[column], Shift(column, columns.Length, slope));
        }

        return levelled;
    }

    private static float[][] Blur(float[][] columns)
    {
        var rows = columns[0].Length;
        var blurred = new float[columns.Length][];
        for (var column = 0; column < columns.Length; column++)
        {
            var along = new float[rows];
            foreach (var (offset, weight) in Gaussian(BlurAlong))
            {
                if (column + offset >= 0 && column + offset < columns.Length)
                {
                    TensorPrimitives.MultiplyAdd(columns[column + offset], weight, along, along);
                }
            }

            blurred[column] = new float[rows];
            foreach (var (offset, weight) in Gaussian(BlurAcross))
            {
                var target = blurred[column].AsSpan(Math.Max(0, offset), rows - Math.Abs(offset));
                TensorPrimitives.MultiplyAdd(along.AsSpan(Math.Max(0, -offset), target.Length), weight, target, target);
            }
        }

        return blurred;
    }

    private static IEnumerable<(int Offset, float Weight)> Gaussian(double sigma)
    {
        var reach = (int)(2.5 * sigma);
        for (var offset = -reach; offset <= reach; offset++)
        {
            yield return (offset, (float)Math.Exp(-offset * offset / (2 * sigma * sigma)));
        }
    }
}
