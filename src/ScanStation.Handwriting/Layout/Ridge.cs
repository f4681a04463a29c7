namespace ScanStation.Handwriting.Layout;

/// <summary>The course of one line of a paragraph: a path along the crest of the ink's density.</summary>
internal sealed class Ridge
{
    /// <summary>The cost of moving one row between columns, as a share of the highest density.</summary>
    private const float BendCost = 0.035f;

    /// <summary>A line's crest reaches this share of the highest density, even when it holds one short word.</summary>
    private const float WeakestCrest = 0.16f;

    /// <summary>Two lines are at least this many rows of the map apart: nearer crests are stems or legs.</summary>
    private const int Clearance = InkDensity.RowsPerBody * 7 / 8;

    private const int MostLines = 80;

    private readonly InkDensity density;
    private readonly int[] rows;

    private Ridge(InkDensity density, int[] rows)
    {
        this.density = density;
        this.rows = rows;
    }

    /// <summary>Takes the strongest ridge out of the map, again and again. Returns them from the top down.</summary>
    public static List<Ridge> FindAll(InkDensity density)
    {
        var crests = Array.ConvertAll(density.Columns, KeepCrests);
        var highest = crests.Max(column => column.Max());
        var ridges = new List<Ridge>();
        while (ridges.Count < MostLines)
        {
            var rows = StrongestPath(crests, BendCost * highest);
            if (ridges.Count > 0 && !rows.Where((row, column) => crests[column][row] > WeakestCrest * highest).Any())
            {
                break;
            }

            ridges.Add(new Ridge(density, rows));
            for (var column = 0; column < rows.Length; column++)
            {
                // No later path may cross this one, so its band costs more than any crest gains.
                var first = Math.Max(0, rows[column] - Clearance);
                var last = Math.Min(crests[column].Length - 1, rows[column] + Clearance);
                Array.Fill(crests[column], -highest, first, last - first + 1);
            }
        }

        return [.. ridges.OrderBy(ridge => ridge.rows.Sum())];
    }

    public double YAt(double x)
    {
        var column = Math.Clamp(density.ColumnOf(x), 0, rows.Length - 1);
        var left = (int)column;
        var right = Math.Min(left + 1, rows.Length - 1);
        return density.YOf(column, double.Lerp(rows[left], rows[right], column - left));
    }

    /// <summary>
    /// Keeps the density at and beside each column's peaks, so that a line's flanks count for nothing.
    /// </summary>
    private static float[] KeepCrests(float[] column)
    {
        const float Beside = 0.9f;
        var crests = new float[column.Length];
        for (var row = 1; row < column.Length - 1; row++)
        {
            if (column[row] > column[row - 1] && column[row] >= column[row + 1])
            {
                crests[row] = column[row];
                crests[row - 1] = Beside * column[row - 1];
                crests[row + 1] = Beside * column[row + 1];
            }
        }

        return crests;
    }

    private static int[] StrongestPath(float[][] crests, float bendCost)
    {
        const int SteepestStep = 2;
        var height = crests[0].Length;
        var totals = new float[height];
        var cameFrom = new int[crests.Length, height];
        for (var column = 0; column < crests.Length; column++)
        {
            var next = new float[height];
            for (var row = 0; row < height; row++)
            {
                next[row] = float.MinValue;
                for (var from = Math.Max(0, row - SteepestStep); from <= row + SteepestStep && from < height; from++)
                {
                    var total = totals[from] + crests[column][row] - bendCost * (row - from) * (row - from);
                    if (total > next[row])
                    {
                        (next[row], cameFrom[column, row]) = (total, from);
                    }
                }
            }

            totals = next;
        }

        var rows = new int[crests.Length];
        rows[^1] = Array.IndexOf(totals, totals.Max());
        for (var column = rows.Length - 1; column > 0; column--)
        {
            rows[column - 1] = cameFrom[column, rows[column]];
        }

        return rows;
    }
}
