using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScanStation.Handwriting.Model;

/// <summary>
/// A layer's weights as whole numbers of 16 bits, of which a processor multiplies twice as many at once. Its inputs are
/// rounded too. The outputs are off by about a thousandth, and their sums are the same on every processor.
/// </summary>
/// <remarks>One <see cref="int"/> holds two neighbouring inputs, or their two weights for one output.</remarks>
internal sealed class RoundedLayer
{
    private const int LargestWeight = 2047;
    private const int LineBytes = Layer.Lanes * sizeof(int);

    /// <summary>Keeps a unit from being zero.</summary>
    private const float LeastScale = 1e-12f;

    private readonly Memory<int> rows;
    private readonly float[] biases;

    /// <summary>For each output, what a weight of 1 stands for.</summary>
    private readonly float[] units;

    /// <summary>With larger inputs than this, a sum might overflow.</summary>
    private readonly int largestInput = short.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RoundedLayer(int inputs, int outputs, float[] weights)
    {
        (Pairs, Outputs, biases, units) = ((inputs + 1) / 2, outputs, weights[^outputs..], new float[outputs]);

        // A load that straddles two cache lines costs double, so the rows start on one.
        var room = GC.AllocateArray<int>(Pairs * outputs + Layer.Lanes, pinned: true);
        var toNextLine = LineBytes - (int)(Marshal.UnsafeAddrOfPinnedArrayElement(room, 0) % LineBytes);
        rows = room.AsMemory(toNextLine / sizeof(int), Pairs * outputs);

        var halves = MemoryMarshal.Cast<int, short>(rows.Span);
        for (var output = 0; output < outputs; output++)
        {
            var (largest, sum) = (LeastScale, 1L);
            for (var input = 0; input < inputs; input++)
            {
                largest = float.MaxNative(largest, Math.Abs(weights[input * outputs + output]));
            }

            units[output] = largest / LargestWeight;
            for (var input = 0; input < inputs; input++)
            {
                var weight = (int)MathF.Round(weights[input * outputs + output] / units[output]);
                halves[(input / 2 * outputs + output) * 2 + input % 2] = (short)weight;
                sum += Math.Abs(weight);
            }

            largestInput = (int)Math.Min(largestInput, int.MaxValue / sum - 1);
        }
    }

    public int Pairs { get; }

    public int Outputs { get; }

    /// <summary>One for each pair of inputs.</summary>
    public Span<int> Rows => rows.Span;

    /// <summary>Writes some inputs as whole numbers of a unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Round(ReadOnlySpan<float> inputs, float unit, Span<int> pairs)
    {
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(inputs);
        var wholes = MemoryMarshal.Cast<int, Vector<short>>(pairs);
        var (scale, done) = (1 / unit, vectors.Length / 2);
        for (var i = 0; i < done; i++)
        {
            wholes[i] = Vector.Narrow(
                Vector.ConvertToInt32Native(Vector.Round(vectors[2 * i] * scale)),
                Vector.ConvertToInt32Native(Vector.Round(vectors[2 * i + 1] * scale)));
        }

        var halves = MemoryMarshal.Cast<int, short>(pairs);
        for (var i = done * Vector<short>.Count; i < inputs.Length; i++)
        {
            halves[i] = (short)float.ConvertToIntegerNative<int>(MathF.Round(inputs[i] * scale));
        }
    }

    /// <summary>The smallest that these inputs can be rounded to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float UnitFor(ReadOnlySpan<float> inputs)
    {
        var (lanes, largest) = (Vector<float>.Zero, LeastScale);
        foreach (var vector in MemoryMarshal.Cast<float, Vector<float>>(inputs))
        {
            lanes = Vector.MaxNative(lanes, Vector.Abs(vector));
        }

        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            var left = lane < inputs.Length ? Math.Abs(inputs[^(lane + 1)]) : 0;
            largest = float.MaxNative(largest, float.MaxNative(lanes[lane], left));
        }

        return largest / largestInput;
    }

    /// <summary>Turns whole sums into outputs, where they lie. There may be several sets of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(Span<float> sums, float inputUnit)
    {
        var ofWeights = MemoryMarshal.Cast<float, Vector<float>>(units.AsSpan());
        var added = MemoryMarshal.Cast<float, Vector<float>>(biases.AsSpan());
        for (var first = 0; first < sums.Length; first += Outputs)
        {
            var outputs = MemoryMarshal.Cast<float, Vector<float>>(sums.Slice(first, Outputs));
            for (var i = 0; i < outputs.Length; i++)
            {
                var sum = Vector.ConvertToSingle(Vector.AsVectorInt32(outputs[i]));
                outputs[i] = sum * inputUnit * ofWeights[i] + added[i];
            }
        }
    }
}
