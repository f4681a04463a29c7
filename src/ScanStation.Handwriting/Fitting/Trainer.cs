using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Fits a network to a stream of examples, by back-propagation and Adam with weight decay.</summary>
internal sealed class Trainer
{
    private const int BatchSize = 256;

    /// <summary>Examples wait here and leave in random order, since those of one word are much alike.</summary>
    private const int PoolSize = 4096;

    private const float MeanDecay = 0.9f;
    private const float SquareDecay = 0.99f;
    private const float WeightDecay = 0.1f;
    private const float Tiny = 1e-12f;

    private readonly Network network;
    private readonly Range[] groups;
    private readonly Random random;
    private readonly (float[] Features, float[] Targets)?[] pool = new (float[], float[])?[PoolSize];
    private readonly float[][] activations;
    private readonly float[][] errors;
    private readonly (float[] Gradient, float[] Mean, float[] Square)[] moments;
    private int seen;

    /// <summary>Starts the network from random weights.</summary>
    /// <param name="groups">Each run of outputs whose chances add up to one.</param>
    public Trainer(Network network, Random random, params Range[] groups)
    {
        (this.network, this.random, this.groups) = (network, random, groups);
        activations = network.NewActivations();
        errors = network.NewActivations();
        moments = Array.ConvertAll(network.Layers, layer => (Zeros(layer), Zeros(layer), Zeros(layer)));
        foreach (var layer in network.Layers)
        {
            layer.Row(layer.Inputs).Clear();
            var spread = MathF.Sqrt(6f / layer.Inputs);
            for (var i = 0; i < layer.Inputs * layer.Outputs; i++)
            {
                layer.Weights[i] = spread * (2 * random.NextSingle() - 1);
            }
        }
    }

    public float LearningRate { get; set; }

    /// <summary>The share of the peak rate to learn at: all of it for the first third, and then ever less.</summary>
    public static float Schedule(int done, int lessons) => Math.Min(1, 1.5f * (lessons - done) / lessons);

    /// <param name="targets">The chances wanted. Their sum in a group is its weight, so zeros teach it nothing.</param>
    public void Add(ReadOnlySpan<float> features, ReadOnlySpan<float> targets)
    {
        ref var slot = ref pool[random.Next(PoolSize)];
        if (slot is var (oldFeatures, oldTargets))
        {
            Learn(oldFeatures, oldTargets);
        }

        slot ??= (new float[features.Length], new float[targets.Length]);
        features.CopyTo(slot.Value.Features);
        targets.CopyTo(slot.Value.Targets);
    }

    private static float[] Zeros(Layer layer) => new float[layer.Weights.Length];

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    private void Learn(float[] features, float[] targets)
    {
        var outputs = network.Run(features, activations);
        foreach (var group in groups)
        {
            var chances = outputs[group];
            var wanted = targets.AsSpan(group);
            Network.Softmax(chances);
            TensorPrimitives.Multiply(chances, TensorPrimitives.Sum<float>(wanted), chances);
            TensorPrimitives.Subtract(chances, wanted, errors[^1].AsSpan(group));
        }

        for (var layer = network.Layers.Length - 1; layer >= 0; layer--)
        {
            PropagateBack(layer, layer == 0 ? features : activations[layer - 1]);
        }

        if (++seen % BatchSize == 0)
        {
            for (var layer = 0; layer < moments.Length; layer++)
            {
                Update(layer);
            }
        }
    }

    private void PropagateBack(int index, float[] inputs)
    {
        var layer = network.Layers[index];
        var error = Vectors(errors[index]);
        var gradient = Vectors(moments[index].Gradient);
        for (var i = 0; i <= inputs.Length; i++)
        {
            var input = i < inputs.Length ? inputs[i] : 1;
            if (input != 0)
            {
                var row = gradient.Slice(i * error.Length, error.Length);
                for (var lane = 0; lane < row.Length; lane++)
                {
                    row[lane] += error[lane] * input;
                }
            }

            if (index > 0 && i < inputs.Length)
            {
                errors[index - 1][i] = input == 0 ? 0 : TensorPrimitives.Dot<float>(layer.Row(i), errors[index]);
            }
        }
    }

    private void Update(int index)
    {
        var weights = Vectors(network.Layers[index].Weights);
        var gradients = Vectors(moments[index].Gradient);
        var means = Vectors(moments[index].Mean);
        var squares = Vectors(moments[index].Square);
        var unbias = MathF.Sqrt(1 - MathF.Pow(SquareDecay, seen / BatchSize));
        for (var i = 0; i < weights.Length; i++)
        {
            // The tiny term keeps an idle weight's moments from sinking to subnormal numbers, which are slow.
            var gradient = gradients[i] + new Vector<float>(Tiny);
            means[i] = MeanDecay * means[i] + (1 - MeanDecay) * gradient;
            squares[i] = SquareDecay * squares[i] + (1 - SquareDecay) * gradient * gradient;
            var step = unbias * means[i] / (Vector.SquareRoot(squares[i]) + new Vector<float>(1e-4f));
            weights[i] -= LearningRate * (step + WeightDecay * weights[i]);
            gradients[i] = Vector<float>.Zero;
        }
    }
}
