using System.Numerics.Tensors;

namespace ScanStation.Handwriting.Model;

/// <summary>
/// A small perceptron with rectified hidden layers. Running it changes nothing, so threads may share it.
/// </summary>
internal sealed class Network
{
    /// <param name="widths">Of the input, of each hidden layer and of the output.</param>
    public Network(params int[] widths)
    {
        var padded = widths.Select((width, i) => i == 0 ? width : RoundUp(width)).ToArray();
        Layers = [.. padded.Zip(padded.Skip(1), (inputs, outputs) => new Layer(inputs, outputs))];
    }

    public Layer[] Layers { get; }

    /// <summary>Turns scores into probabilities, in place.</summary>
    public static void Softmax(Span<float> scores)
    {
        // Below this a probability is as good as none, and arithmetic on it would be slow.
        const float LowestScore = -30;
        TensorPrimitives.Subtract(scores, TensorPrimitives.Max<float>(scores), scores);
        TensorPrimitives.Max(scores, LowestScore, scores);
        TensorPrimitives.Exp(scores, scores);
        TensorPrimitives.Divide(scores, TensorPrimitives.Sum<float>(scores), scores);
    }

    /// <summary>Room for the output of each layer, for one thread to use again and again.</summary>
    public float[][] NewActivations() => Array.ConvertAll(Layers, layer => new float[layer.Outputs]);

    /// <summary>Returns the last layer's scores, which lie in the activations.</summary>
    public Span<float> Run(ReadOnlySpan<float> input, float[][] activations)
    {
        for (var i = 0; i < Layers.Length; i++)
        {
            Layers[i].Apply(i == 0 ? input : activations[i - 1], activations[i]);
            if (i < Layers.Length - 1)
            {
                TensorPrimitives.Max(activations[i], 0, activations[i]);
            }
        }

        return activations[^1];
    }

    public static int RoundUp(int width) => (width + Layer.Lanes - 1) / Layer.Lanes * Layer.Lanes;
}
