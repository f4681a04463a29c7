using System.Numerics.Tensors;
using ScanStation.Handwriting.Model.Networks;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Fits a network to a stream of examples, by back-propagation.</summary>
internal sealed class Trainer
{
    private const int BatchSize = 256;
    private const int PoolSize = 4096;

    private readonly Network network;
    private readonly Range[] groups;
    private readonly ExamplePool pool;
    private readonly float[][] activations;
    private readonly float[][] errors;
    private readonly Adam[] movers;
    private int seen;

    /// <summary>Starts the network from random weights.</summary>
    /// <param name="groups">Each run of outputs whose chances add up to one.</param>
    public Trainer(Network network, Random random, params Range[] groups)
    {
        (this.network, this.groups) = (network, groups);
        pool = new ExamplePool(PoolSize, random, Learn);
        activations = network.NewActivations();
        errors = network.NewActivations();
        movers = Array.ConvertAll(network.Layers, layer => new Adam(layer, random));
    }

    public float LearningRate { get; set; }

    /// <summary>The share of the peak rate to learn at: all of it for the first third, and then ever less.</summary>
    public static float Schedule(int done, int lessons) => Math.Min(1, 1.5f * (lessons - done) / lessons);

    /// <summary>The gradient of the cross-entropy of one group of outputs, which are overwritten.</summary>
    public static void FindErrors(Span<float> outputs, ReadOnlySpan<float> wanted, Span<float> errors)
    {
        Chances.FromScores(outputs);
        TensorPrimitives.Multiply(outputs, TensorPrimitives.Sum(wanted), outputs);
        TensorPrimitives.Subtract(outputs, wanted, errors);
    }

    /// <inheritdoc cref="ExamplePool.Add"/>
    public void Add(ReadOnlySpan<float> features, ReadOnlySpan<float> targets) => pool.Add(features, targets);

    private void Learn(float[] features, float[] targets)
    {
        var outputs = network.Run(features, activations);
        foreach (var group in groups)
        {
            FindErrors(outputs[group], targets.AsSpan(group), errors[^1].AsSpan(group));
        }

        for (var layer = network.Layers.Length - 1; layer >= 0; layer--)
        {
            PropagateBack(layer, layer == 0 ? features : activations[layer - 1]);
        }

        if (++seen % BatchSize == 0)
        {
            Array.ForEach(movers, mover => mover.Step(LearningRate));
        }
    }

    private void PropagateBack(int index, float[] inputs)
    {
        var layer = network.Layers[index];
        var error = Adam.Vectors(errors[index]);
        var gradient = Adam.Vectors(movers[index].Gradient);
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
                errors[index - 1][i] = input == 0 ? 0 : TensorPrimitives.Dot(layer.RowAsItIs(i), errors[index]);
            }
        }
    }
}
