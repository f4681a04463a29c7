using System.Runtime.CompilerServices;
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

    /// <summary>The outputs of all its layers together.</summary>
    public int RoomPerCase => field > 0 ? field : field = Layers.Sum(layer => layer.Outputs);

    /// <summary>Turns scores into probabilities, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Softmax(Span<float> scores)
    {
        // Below this a probability is as good as none, and arithmetic on it would be slow.
        var lowest = Vector256.Create(-30f);
        Span<float> padded = stackalloc float[RoundUp(scores.Length)];
        padded.Fill(float.MinValue);
        scores.CopyTo(padded);
        var vectors = MemoryMarshal.Cast<float, Vector256<float>>(padded);

        var highest = vectors[0];
        foreach (var vector in vectors)
        {
            highest = Vector256.MaxNative(highest, vector);
        }

        var (best, sums) = (Vector256.Create(HighestOf(highest)), Vector256<float>.Zero);
        foreach (ref var vector in vectors)
        {
            vector = Vector256.Exp(Vector256.MaxNative(vector - best, lowest));
            sums += vector;
        }

        var sum = Vector256.Sum(sums);
        foreach (ref var vector in vectors)
        {
            vector /= sum;
        }

        padded[..scores.Length].CopyTo(scores);
    }

    /// <summary>Room for the output of each layer, for one thread to use again and again.</summary>
    public float[][] NewActivations() => Array.ConvertAll(Layers, layer => new float[layer.Outputs]);

    /// <summary>Returns the last layer's scores for one case. They lie in the activations.</summary>
    public Span<float> Run(ReadOnlySpan<float> inputs, float[][] activations)
    {
        for (var i = 0; i < Layers.Length - 1; i++)
        {
            Layers[i].Apply(inputs, activations[i]);
            Rectify(activations[i]);
            inputs = activations[i];
        }

        Layers[^1].Apply(inputs, activations[^1]);
        return activations[^1];
    }

    /// <summary>The same for a few cases, one after the other, with <see cref="RoomPerCase"/> for each.</summary>
    public Span<float> Run(ReadOnlySpan<float> inputs, Span<float> room)
    {
        var cases = inputs.Length / Layers[0].Inputs;
        foreach (var layer in Layers.AsSpan(..^1))
        {
            var outputs = room[..(cases * layer.Outputs)];
            layer.Apply(inputs, outputs);
            Rectify(outputs);
            inputs = outputs;
            room = room[outputs.Length..];
        }

        Layers[^1].Apply(inputs, room);
        return room;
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

    private static float HighestOf(Vector256<float> values)
    {
        var four = Vector128.MaxNative(values.GetLower(), values.GetUpper());
        return float.MaxNative(float.MaxNative(four[0], four[1]), float.MaxNative(four[2], four[3]));
    }
}
