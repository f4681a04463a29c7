using ScanStation.Imaging;

namespace ScanStation.Handwriting.Model;

/// <summary>Runs a network on many cases, a few at a time. It is for one thread.</summary>
internal sealed class NetworkBatch(Network network)
{
    private readonly int inputs = network.Layers[0].Inputs;
    private readonly int outputs = network.Layers[^1].Outputs;

    /// <param name="describe">Writes the features of the case with this number.</param>
    /// <param name="take">Gets each case's scores in turn, and may overwrite them.</param>
    public void Run(int cases, Action<int, Span<float>> describe, Action<int, Span<float>> take)
    {
        using var ofFeatures = Scratch.Of(Layer.MostAtOnce * inputs, out Span<float> features);
        using var ofActivations = Scratch.Of(Layer.MostAtOnce * network.RoomPerCase, out Span<float> activations);
        for (var first = 0; first < cases; first += Layer.MostAtOnce)
        {
            var count = Math.Min(Layer.MostAtOnce, cases - first);
            for (var i = 0; i < count; i++)
            {
                describe(first + i, features.Slice(i * inputs, inputs));
            }

            var scores = network.Run(features[..(count * inputs)], activations);
            for (var i = 0; i < count; i++)
            {
                take(first + i, scores.Slice(i * outputs, outputs));
            }
        }
    }
}
