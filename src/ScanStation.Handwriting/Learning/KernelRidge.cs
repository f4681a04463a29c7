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
        var likenesses = new Cholesky(
            examples.Count, (i, j) => Likeness(examples[i], examples[j]) + (i == j ? Ridge : 0), cancellation);
        weights = new float[classes.Max() + 1][];
        for (var wanted = 0; wanted < weights.Length; wanted++)
        {
            cancellation.ThrowIfCancellationRequested();
            weights[wanted] = likenesses.Solve([.. classes.Select(own => own == wanted ? 1f : 0)]);
        }
    }

    public float[] ScoresOf(float[] vector)
    {
        float[] likeness = [.. examples.Select(example => Likeness(example, vector))];
        return Array.ConvertAll(weights, own => TensorPrimitives.Dot<float>(own, likeness));
    }

    private static float Likeness(float[] one, float[] other) =>
        MathF.Exp(Sharpness * (TensorPrimitives.Dot<float>(one, other) - 1));
}
