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
        Layers = new Layer[padded.Length - 1];
        for (var i = 0; i < Layers.Length; i++)
        {
            Layers[i] = new Layer(padded[i], padded[i + 1], isRectified: i < Layers.Length - 1);
        }
    }

    public Layer[] Layers { get; }

    /// <summary>Room for the output of each layer, for one thread to use again and again.</summary>
    public float[][] NewActivations() => Array.ConvertAll(Layers, layer => new float[layer.Outputs]);

    /// <summary>Returns the last layer's scores for one case. They lie in the activations.</summary>
    public Span<float> Run(ReadOnlySpan<float> inputs, float[][] activations)
    {
        for (var i = 0; i < Layers.Length; i++)
        {
            Layers[i].Apply(i == 0 ? inputs : activations[i - 1], activations[i]);
        }

        return activations[^1];
    }

    public static int RoundUp(int width) => (width + Layer.Lanes - 1) / Layer.Lanes * Layer.Lanes;
}
