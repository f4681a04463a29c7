using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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
    public float[][] NewActivations(int cases = 1) =>
        Array.ConvertAll(Layers, layer => new float[cases * layer.Outputs]);

    /// <summary>Returns the last layer's scores, case after case. They lie in the activations.</summary>
    /// <inheritdoc cref="Layer.Apply"/>
    public Span<float> Run(ReadOnlySpan<float> inputs, float[][] activations)
    {
        var cases = inputs.Length / Layers[0].Inputs;
        for (var i = 0; i < Layers.Length - 1; i++)
        {
            var outputs = activations[i].AsSpan(0, cases * Layers[i].Outputs);
            Layers[i].Apply(inputs, outputs);
            Rectify(outputs);
            inputs = outputs;
        }

        Layers[^1].Apply(inputs, activations[^1]);
        return activations[^1];
    }

    /// <summary>Sets what is negative to zero. There are whole vectors of them.</summary>
    public static void Rectify(Span<float> values)
    {
        foreach (ref var vector in MemoryMarshal.Cast<float, Vector256<float>>(values))
        {
            vector = Vector256.MaxNative(vector, Vector256<float>.Zero);
        }
    }

    public static int RoundUp(int width) => (width + Layer.Lanes - 1) / Layer.Lanes * Layer.Lanes;
}
