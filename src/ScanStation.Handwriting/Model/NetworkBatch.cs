namespace ScanStation.Handwriting.Model;

/// <summary>Runs a network on many cases, a few at a time. It is for one thread.</summary>
internal sealed class NetworkBatch(Network network)
{
    private readonly int inputs = network.Layers[0].Inputs;
    private readonly int outputs = network.Layers[^1].Outputs;
    private readonly float[] features = new float[Layer.MostAtOnce * network.Layers[0].Inputs];
    private readonly float[][] activations = network.NewActivations(Layer.MostAtOnce);

    /// <param name="describe">Writes the features of the case with this number.</param>
    /// <param name="take">Gets each case's scores in turn, and may overwrite them.</param>
    public void Run(int cases, Action<int, Span<float>> describe, Action<int, Span<float>> take)
    {
        for (var first = 0; first < cases; first += Layer.MostAtOnce)
        {
            var count = Math.Min(Layer.MostAtOnce, cases - first);
            for (var i = 0; i < count; i++)
            {
                describe(first + i, features.AsSpan(i * inputs, inputs));
            }

            var scores = network.Run(features.AsSpan(0, count * inputs), activations);
            for (var i = 0; i < count; i++)
            {
                take(first + i, scores.Slice(i * outputs, outputs));
            }
        }
    }
}
