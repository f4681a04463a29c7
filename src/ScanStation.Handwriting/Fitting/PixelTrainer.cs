using System.Numerics.Tensors;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Networks;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Fits a <see cref="PixelNetwork"/> to a stream of pictures, by back-propagation.</summary>
internal sealed class PixelTrainer
{
    private const int BatchSize = 48;
    private const int PoolSize = 2048;

    /// <summary>Full steps from random weights would silence many units for good.</summary>
    private const float WarmUpExamples = 10_000;

    private readonly PixelNetwork network;
    private readonly ExamplePool pool;
    private readonly PixelNetwork.Room room;
    private readonly float[][] errors;

    // For each stage, a row for each patch of what it took in, and of the errors in that.
    private readonly float[][] patches;
    private readonly float[][] patchErrors;

    private readonly Adam[] movers;

    /// <summary>Each layer's weights with a row for each output.</summary>
    private readonly float[][] transposed;
    private int seen;

    /// <summary>Starts the network from random weights.</summary>
    public PixelTrainer(PixelNetwork network, Random random)
    {
        this.network = network;
        pool = new ExamplePool(PoolSize, random, Learn);
        (room, errors) = (network.NewRoom(), network.NewRoom().Outputs);
        patches = Array.ConvertAll(network.Stages, stage => new float[stage.Rows * stage.Layer.Inputs]);
        patchErrors = Array.ConvertAll(patches, ofStage => new float[ofStage.Length]);
        movers = Array.ConvertAll(network.Layers, layer => new Adam(layer, random));
        transposed = Array.ConvertAll(network.Layers, layer => new float[layer.Inputs * layer.Outputs]);
        Transpose();
    }

    public float LearningRate { get; set; }

    /// <inheritdoc cref="ExamplePool.Add"/>
    public void Add(ReadOnlySpan<float> picture, ReadOnlySpan<float> targets) => pool.Add(picture, targets);

    private void Learn(float[] picture, float[] targets)
    {
        var outputs = network.Run(picture, room);
        foreach (var group in (ReadOnlySpan<Range>)[LetterOutputs.Shapes, LetterOutputs.Marks])
        {
            Trainer.FindErrors(outputs[group], targets.AsSpan(group), errors[^1].AsSpan(group));
        }

        for (var stage = network.Stages.Length - 1; stage >= 0; stage--)
        {
            network.Stages[stage].Gather(stage == 0 ? picture : room.Outputs[stage - 1], patches[stage]);
            AddGradient(stage);
            if (stage > 0)
            {
                PropagateBack(stage);
            }
        }

        if (++seen % BatchSize == 0)
        {
            Array.ForEach(movers, mover => mover.Step(LearningRate * Math.Min(1, seen / WarmUpExamples)));
            Transpose();
        }
    }

    private void AddGradient(int index)
    {
        var (count, layer) = (network.Stages[index].Patches, network.Stages[index].Layer);
        var (gradient, error) = (movers[index].Gradient, errors[index]);
        new Matrix(gradient, layer.Inputs, layer.Outputs).AddProduct(
            new Matrix(patches[index], count, layer.Inputs).Transposed,
            new Matrix(error, count, layer.Outputs));

        var ofBiases = gradient.AsSpan(^layer.Outputs);
        for (var patch = 0; patch < count; patch++)
        {
            TensorPrimitives.Add(ofBiases, error.AsSpan(patch * layer.Outputs, layer.Outputs), ofBiases);
        }
    }

    private void PropagateBack(int index)
    {
        var (stage, layer) = (network.Stages[index], network.Stages[index].Layer);
        Array.Clear(patchErrors[index]);
        new Matrix(patchErrors[index], stage.Rows, layer.Inputs).AddProduct(
            new Matrix(errors[index], stage.Rows, layer.Outputs),
            new Matrix(transposed[index], layer.Outputs, layer.Inputs));

        Array.Clear(errors[index - 1]);
        stage.Spread(patchErrors[index], errors[index - 1]);

        // A unit that was silent had no part in the error.
        var earlier = Adam.Vectors(errors[index - 1]);
        var activations = Adam.Vectors(room.Outputs[index - 1]);
        for (var i = 0; i < earlier.Length; i++)
        {
            earlier[i] &= Vector.GreaterThan<float>(activations[i], Vector<float>.Zero);
        }
    }

    private void Transpose()
    {
        foreach (var (layer, turned) in network.Layers.Zip(transposed))
        {
            for (var input = 0; input < layer.Inputs; input++)
            {
                var row = layer.Row(input);
                for (var output = 0; output < row.Length; output++)
                {
                    turned[output * layer.Inputs + input] = row[output];
                }
            }
        }
    }
}
