using ScanStation.Handwriting.Model.Networks;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Moves one layer's weights against their gradient: Kingma and Ba's Adam, with weight decay.</summary>
internal sealed class Adam
{
    private const float MeanDecay = 0.9f;
    private const float SquareDecay = 0.99f;
    private const float WeightDecay = 0.1f;
    private const float Tiny = 1e-12f;

    private readonly Layer layer;
    private readonly float[] mean;
    private readonly float[] square;
    private int steps;

    /// <summary>Starts the layer from random weights.</summary>
    public Adam(Layer layer, Random random)
    {
        this.layer = layer;
        var count = layer.Weights.Length;
        (Gradient, mean, square) = (new float[count], new float[count], new float[count]);
        layer.Row(layer.Inputs).Clear();
        var spread = MathF.Sqrt(6f / layer.Inputs);
        for (var i = 0; i < layer.Inputs * layer.Outputs; i++)
        {
            layer.Weights[i] = spread * (2 * random.NextSingle() - 1);
        }
    }

    /// <summary>Laid out like the weights. Examples add to it, and a step clears it.</summary>
    public float[] Gradient { get; }

    public static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    public void Step(float learningRate)
    {
        var weights = Vectors(layer.Weights);
        var gradients = Vectors(Gradient);
        var means = Vectors(mean);
        var squares = Vectors(square);
        var unbias = MathF.Sqrt(1 - MathF.Pow(SquareDecay, ++steps));
        for (var i = 0; i < weights.Length; i++)
        {
            // The tiny term keeps an idle weight's moments from sinking to subnormal numbers, which are slow.
            var gradient = gradients[i] + new Vector<float>(Tiny);
            means[i] = MeanDecay * means[i] + (1 - MeanDecay) * gradient;
            squares[i] = SquareDecay * squares[i] + (1 - SquareDecay) * gradient * gradient;
            var step = unbias * means[i] / (Vector.SquareRoot(squares[i]) + new Vector<float>(1e-4f));
            weights[i] -= learningRate * (step + WeightDecay * weights[i]);
            gradients[i] = Vector<float>.Zero;
        }
    }
}
