using System.Runtime.CompilerServices;
using ScanStation.Imaging;

namespace ScanStation.Handwriting.Model;

/// <summary>Runs a network on many cases, a few at a time.</summary>
internal sealed class NetworkBatch(Network network)
{
    private readonly int inputs = network.Layers[0].Inputs;
    private readonly int outputs = network.Layers[^1].Outputs;
    private readonly int widest = Math.Max(network.Layers[0].Inputs, network.Layers.Max(layer => layer.Outputs));

    /// <param name="describe">Writes the features of the case with this number.</param>
    /// <param name="take">Gets each case's scores in turn, and may overwrite them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int cases, Action<int, Span<float>> describe, Action<int, Span<float>> take)
    {
        using var room = Scratch.Of(Layer.MostAtOnce * widest, out Span<float> values);
        for (var first = 0; first < cases; first += Layer.MostAtOnce)
        {
            var count = Math.Min(Layer.MostAtOnce, cases - first);
            for (var i = 0; i < count; i++)
            {
                describe(first + i, values.Slice(i * inputs, inputs));
            }

            foreach (var layer in network.Layers)
            {
                layer.Apply(values[..(count * layer.Inputs)], values);
            }

            for (var i = 0; i < count; i++)
            {
                take(first + i, values.Slice(i * outputs, outputs));
            }
        }
    }
}
