namespace ScanStation.Forms.Placing;

/// <summary>The normal equations of a small linear fit.</summary>
internal sealed class LeastSquares(int unknowns)
{
    /// <summary>A row for each unknown, with its right-hand side at the end.</summary>
    private readonly double[] sums = new double[unknowns * (unknowns + 1)];

    private int Stride => unknowns + 1;

    /// <summary>Asks that the unknowns, times these factors, add up to a value.</summary>
    public void Add(ReadOnlySpan<double> factors, double value)
    {
        for (var row = 0; row < unknowns; row++)
        {
            if (factors[row] == 0)
            {
                continue;
            }

            for (var column = 0; column < unknowns; column++)
            {
                sums[row * Stride + column] += factors[row] * factors[column];
            }

            sums[row * Stride + unknowns] += factors[row] * value;
        }
    }

    /// <summary>By Gauss-Jordan elimination. The sums are positive definite, so no pivot need be chosen.</summary>
    /// <param name="bias">How strongly each unknown is drawn to zero.</param>
    public double[] Solve(ReadOnlySpan<double> bias)
    {
        Span<double> rows = stackalloc double[sums.Length];
        sums.CopyTo(rows);
        for (var pivot = 0; pivot < unknowns; pivot++)
        {
            rows[pivot * Stride + pivot] += bias[pivot] + 1e-12;
        }

        for (var pivot = 0; pivot < unknowns; pivot++)
        {
            for (var row = 0; row < unknowns; row++)
            {
                var share = row == pivot ? 0 : rows[row * Stride + pivot] / rows[pivot * Stride + pivot];
                for (var column = pivot; column < Stride; column++)
                {
                    rows[row * Stride + column] -= share * rows[pivot * Stride + column];
                }
            }
        }

        var solution = new double[unknowns];
        for (var row = 0; row < unknowns; row++)
        {
            solution[row] = rows[row * Stride + unknowns] / rows[row * Stride + row];
        }

        return solution;
    }
}
