using System.Numerics.Tensors;

namespace ScanStation.Handwriting.Learning;

/// <summary>A symmetric, positive definite matrix as a lower triangle times its transpose.</summary>
internal sealed class Cholesky
{
    private const float LeastPivot = 1e-6f;

    private readonly float[][] lower;

    /// <param name="entry">Of a row and a column that is no greater.</param>
    public Cholesky(int size, Func<int, int, float> entry, CancellationToken cancellation = default)
    {
        lower = new float[size][];
        for (var i = 0; i < size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = lower[i] = new float[i + 1];
            for (var j = 0; j <= i; j++)
            {
                var rest = entry(i, j) - DotOfFirst(j, row, lower[j]);
                row[j] = j < i ? rest / lower[j][j] : MathF.Sqrt(Math.Max(rest, LeastPivot));
            }
        }
    }

    /// <summary>Multiplies a vector by the inverse of the triangle, in place.</summary>
    public float[] SolveHalf(float[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] - DotOfFirst(i, lower[i], values)) / lower[i][i];
        }

        return values;
    }

    /// <summary>Multiplies a vector by the inverse of the matrix, in place.</summary>
    public float[] Solve(float[] values)
    {
        SolveHalf(values);
        for (var i = values.Length - 1; i >= 0; i--)
        {
            values[i] /= lower[i][i];
            TensorPrimitives.MultiplyAdd<float>(lower[i].AsSpan(..i), -values[i], values.AsSpan(..i), values);
        }

        return values;
    }

    private static float DotOfFirst(int count, float[] one, float[] other) =>
        count == 0 ? 0 : TensorPrimitives.Dot<float>(one.AsSpan(..count), other.AsSpan(..count));
}
