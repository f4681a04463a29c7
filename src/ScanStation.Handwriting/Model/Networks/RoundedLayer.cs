using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Handwriting.Model.Networks;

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

    private readonly int[] room;
    private readonly int start;
    private readonly float[] biases;

    /// <summary>For each output, what a weight of 1 stands for.</summary>
    private readonly float[] units;

    /// <summary>With larger inputs than this, a sum might overflow.</summary>
    private readonly int largestInput = short.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RoundedLayer(int inputs, int outputs, float[] weights)
    {
        (Pairs, Outputs, biases, units) = ((inputs + 1) / 2, outputs, weights[^outputs..], new float[outputs]);

        // A load that straddles two cache lines costs double, so the panels start on one.
        room = GC.AllocateArray<int>(Pairs * outputs + Layer.Lanes, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(room, 0) & (LineBytes - 1)) / sizeof(int);

        var rows = MemoryMarshal.Cast<float, Vector512<float>>(weights.AsSpan(0, inputs * outputs));
        var panels = MemoryMarshal.Cast<int, Vector512<int>>(room.AsSpan(start));
        var count = outputs / Layer.Lanes;
        for (var panel = 0; panel < count; panel++)
        {
            var largest = Vector512.Create(LeastScale);
            for (var input = 0; input < inputs; input++)
            {
                largest = Vector512.MaxNative(largest, Vector512.Abs(rows[input * count + panel]));
            }

            var (unit, sums) = (largest / LargestWeight, Vector512<int>.One);
            unit.CopyTo(units, panel * Layer.Lanes);
            for (var input = 0; input < inputs; input++)
            {
                var whole = Vector512.ConvertToInt32Native(Vector512.Round(rows[input * count + panel] / unit));
                panels[panel * Pairs + input / 2] |= input % 2 == 0 ? whole << 16 >>> 16 : whole << 16;
                sums += Vector512.Abs(whole);
            }

            for (var lane = 0; lane < Layer.Lanes; lane++)
            {
                largestInput = Math.Min(largestInput, int.MaxValue / sums[lane] - 1);
            }
        }
    }

    public int Pairs { get; }

    public int Outputs { get; }

    /// <summary>
    /// An output's first two weights. Outputs lie in panels of <see cref="Layer.Lanes"/>, each with a row for every
    /// pair of inputs, so that a panel is read from end to end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int TopOf(int output) =>
        ref room[start + (output & -Layer.Lanes) * Pairs + (output & (Layer.Lanes - 1))];

    /// <summary>Writes some inputs as whole numbers of a unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Round(ReadOnlySpan<float> inputs, float unit, Span<int> pairs)
    {
        var halves = MemoryMarshal.Cast<int, short>(pairs)[..inputs.Length];
        var (scale, last) = (1 / unit, inputs.Length - Vector512<float>.Count);
        for (var i = 0; last < 0 && i < inputs.Length; i++)
        {
            halves[i] = (short)float.ConvertToIntegerNative<int>(MathF.Round(inputs[i] * scale));
        }

        // The last vector overlaps the one before it.
        for (var next = 0; last >= 0 && next < inputs.Length; next += Vector512<float>.Count)
        {
            var at = (nuint)Math.Min(next, last);
            Nearest(Vector512.LoadUnsafe(in inputs[0], at) * scale).StoreUnsafe(ref halves[0], at);
        }
    }

    /// <summary>The smallest that these inputs can be rounded to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float UnitFor(ReadOnlySpan<float> inputs)
    {
        // Without their signs, the bits of floats are in the same order as the floats, and are compared sooner.
        var (noSign, lanes) = (Vector512.Create(int.MaxValue), Vector512.Create(LeastScale).AsInt32());
        var bits = MemoryMarshal.Cast<float, int>(inputs);
        foreach (var vector in MemoryMarshal.Cast<int, Vector512<int>>(bits))
        {
            lanes = Vector512.Max(lanes, vector & noSign);
        }

        for (var i = 0; bits.Length < Vector512<int>.Count && i < bits.Length; i++)
        {
            lanes = Vector512.Max(lanes, Vector512.Create(bits[i]) & noSign);
        }

        if (bits.Length > Vector512<int>.Count)
        {
            lanes = Vector512.Max(lanes, Vector512.Create(bits[^Vector512<int>.Count..]) & noSign);
        }

        return Chances.HighestOf(lanes.AsSingle()) / largestInput;
    }

    /// <summary>Turns whole sums into outputs, where they lie. There may be several sets of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(Span<float> sums, float inputUnit, bool isRectified)
    {
        var ofWeights = MemoryMarshal.Cast<float, Vector512<float>>(units.AsSpan());
        var added = MemoryMarshal.Cast<float, Vector512<float>>(biases.AsSpan())[..ofWeights.Length];
        var least = Vector512.Create(isRectified ? 0 : float.NegativeInfinity);
        for (var first = 0; first < sums.Length; first += Outputs)
        {
            var outputs = MemoryMarshal.Cast<float, Vector512<float>>(sums[first..])[..ofWeights.Length];
            for (var i = 0; i < ofWeights.Length; i++)
            {
                var sum = Vector512.ConvertToSingle(outputs[i].AsInt32());
                outputs[i] = Vector512.MaxNative(sum * inputUnit * ofWeights[i] + added[i], least);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> Nearest(Vector512<float> values)
    {
        if (Avx512F.IsSupported)
        {
            return Avx512F.ConvertToVector256Int16(Avx512F.ConvertToVector512Int32(values));
        }

        if (Avx2.IsSupported)
        {
            // Packing deals the quarters out in turn.
            const byte inOrder = 0b11_01_10_00;
            var packed = Avx2.PackSignedSaturate(
                Avx.ConvertToVector256Int32(values.GetLower()), Avx.ConvertToVector256Int32(values.GetUpper()));
            return Avx2.Permute4x64(packed.AsInt64(), inOrder).AsInt16();
        }

        return Vector256.Narrow(
            Vector256.ConvertToInt32Native(Vector256.Round(values.GetLower())),
            Vector256.ConvertToInt32Native(Vector256.Round(values.GetUpper())));
    }
}
