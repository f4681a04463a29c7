using System.Numerics.Tensors;

namespace ScanStation.Handwriting.Learning;

/// <summary>Kernel ridge regression on vectors of length 1. A vector scores near 1 for its own class.</summary>
internal sealed class KernelRidge
{
    /// <summary>How fast likeness falls as two vectors part.</summary>
    private const float Sharpness = 2.5f;

    /// <summary>Keeps one wrong label from being learnt by heart.</summary>
    private const float Ridge = 0.05f;

    private readonly IReadOnlyList<float[]> examples;

    /// <summary>For each class, the weight of each example.</summary>
    private readonly float[][] weights;

    public KernelRidge(IReadOnlyList<float[]> examples, IReadOnlyList<int> classes, CancellationToken cancellation)
    {
        this.examples = examples;
        var lower = Cholesky(cancellation);
        weights = [.. Enumerable.Range(0, classes.Max() + 1)
            .Select(wanted => Solve(lower, [.. classes.Select(own => own == wanted ? 1f : 0)]))];
    }

    public float[] ScoresOf(float[] vector)
    {
        float[] likeness = [.. examples.Select(example => Likeness(example, vector))];
        return Array.ConvertAll(weights, own => TensorPrimitives.Dot<float>(own, likeness));
    }

    private static float Likeness(float[] one, float[] other) =>
        MathF.Exp(Sharpness * (TensorPrimitives.Dot<float>(one, other) - 1));

    /// <summary>The rows of a lower triangle that, times its transpose, gives the examples' likenesses.</summary>
    private float[][] Cholesky(CancellationToken cancellation)
    {
        var lower = new float[examples.Count][];
        for (var i = 0; i < lower.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = lower[i] = new float[i + 1];
            for (var j = 0; j <= i; j++)
            {
                var rest = Likeness(examples[i], examples[j]) - DotOfFirst(j, row, lower[j]);
                row[j] = j < i ? rest / lower[j][j] : MathF.Sqrt(Math.Max(rest, 0) + Ridge);
            }
        }

        return lower;
    }

    private static float[] Solve(float[][] lower, float[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] - DotOfFirst(i, lower[i], values)) / lower[i][i];
        }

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
