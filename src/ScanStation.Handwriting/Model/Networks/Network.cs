namespace ScanStation.Handwriting.Model.Networks;

/// <summary>
/// A small perceptron with rectified hidden layers. Running it changes nothing, so threads may share it.
/// </summary>
internal sealed class Network
{
    private readonly int widest;

    /// <param name="widths">Of the input, of each hidden layer and of the output.</param>
    public Network(params int[] widths)
        : this(NewLayers(widths))
    {
    }

    /// <param name="layers">Each takes in what the one before it gives out.</param>
    public Network(Layer[] layers)
    {
        Layers = layers;
        foreach (var layer in layers)
        {
            widest = Math.Max(widest, Math.Max(layer.Inputs, layer.Outputs));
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

    /// <summary>Scores many cases, a few at a time, which is faster than one by one.</summary>
    /// <param name="describe">Writes the features of the case with this number.</param>
    /// <param name="take">Gets each case's scores in turn, and may overwrite them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int cases, Action<int, Span<float>> describe, Action<int, Span<float>> take)
    {
        var (inputs, outputs) = (Layers[0].Inputs, Layers[^1].Outputs);
        using var room = Scratch.Of(Math.Min(cases, Layer.MostAtOnce) * widest, out Span<float> values);
        for (var first = 0; first < cases; first += Layer.MostAtOnce)
        {
            var count = Math.Min(Layer.MostAtOnce, cases - first);
            for (var i = 0; i < count; i++)
            {
                describe(first + i, values.Slice(i * inputs, inputs));
            }

            foreach (var layer in Layers)
            {
                layer.Apply(values[..(count * layer.Inputs)], values);
            }

            for (var i = 0; i < count; i++)
            {
                take(first + i, values.Slice(i * outputs, outputs));
            }
        }
    }

    public static int RoundUp(int width) => (width + Layer.Lanes - 1) / Layer.Lanes * Layer.Lanes;

    private static Layer[] NewLayers(int[] widths)
    {
        var layers = new Layer[widths.Length - 1];
        for (var i = 0; i < layers.Length; i++)
        {
            var inputs = i == 0 ? widths[0] : layers[i - 1].Outputs;
            layers[i] = new Layer(inputs, RoundUp(widths[i + 1]), isRectified: i < layers.Length - 1);
        }

        return layers;
    }
}
