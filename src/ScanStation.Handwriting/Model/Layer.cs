using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ScanStation.Handwriting.Model;

/// <summary>
/// A fully connected layer. Most of its inputs are zero, so it adds up the rows of those that are not.
/// </summary>
internal sealed class Layer
{
    /// <summary>Outputs come in multiples of this: one cache line, and the widest vector of any processor.</summary>
    public const int Lanes = 16;

    /// <summary>Fetching the weights takes longer than using them, so like cases share one fetch.</summary>
    public const int MostAtOnce = 4;

    private const int LineBytes = Lanes * sizeof(float);

    /// <summary>For each mask of eight bits, the numbers of those that are set, and then the others.</summary>
    private static readonly Vector128<ushort>[] LanesOfMask = [.. Enumerable.Range(0, 256).Select(LanesOf)];

    private readonly Memory<float> weights;

    public Layer(int inputs, int outputs)
    {
        (Inputs, Outputs) = (inputs, outputs);

        // A load that straddles two cache lines costs double, so the rows start on one.
        var room = GC.AllocateArray<float>((inputs + 1) * outputs + Lanes, pinned: true);
        var toNextLine = LineBytes - (int)(Marshal.UnsafeAddrOfPinnedArrayElement(room, 0) % LineBytes);
        weights = room.AsMemory(toNextLine / sizeof(float), (inputs + 1) * outputs);
    }

    public int Inputs { get; }

    public int Outputs { get; }

    /// <summary>One row for each input, and then a row of biases.</summary>
    public Span<float> Weights => weights.Span;

    public Span<float> Row(int input) => Weights.Slice(input * Outputs, Outputs);

    /// <param name="inputs">Of one case, or of up to <see cref="MostAtOnce"/>, one after the other.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<float> inputs, Span<float> outputs, bool mayGoWide = true)
    {
        var count = inputs.Length / Inputs;
        if (count is < 1 or > MostAtOnce || outputs.Length < count * Outputs)
        {
            throw new ArgumentException("The inputs and outputs do not fit the layer.");
        }

        Span<ushort> active = stackalloc ushort[Inputs];
        active = active[..ListActive(inputs[..(count * Inputs)], active)];
        if (mayGoWide && Vector512.IsHardwareAccelerated)
        {
            AddRows<WideLanes, Vector512<float>>(inputs, active, outputs);
        }
        else
        {
            AddRows<UsualLanes, Vector<float>>(inputs, active, outputs);
        }
    }

    private static Vector128<ushort> LanesOf(int mask) =>
        Vector128.Create([.. Enumerable.Range(0, 8).OrderBy(lane => ~mask >> lane & 1).Select(lane => (ushort)lane)]);

    /// <summary>Lists the inputs that are not zero in all cases, and returns their count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ListActive(ReadOnlySpan<float> inputs, Span<ushort> active)
    {
        var (count, next, lanesOfMask) = (0, 0, LanesOfMask);
        for (; next + 8 <= active.Length; next += 8)
        {
            var any = Vector256<float>.Zero;
            for (var at = next; at < inputs.Length; at += active.Length)
            {
                any |= Vector256.Create(inputs.Slice(at, 8));
            }

            // A branch for each input would be slow here.
            var mask = (~Vector256.IsZero(any)).ExtractMostSignificantBits();
            (lanesOfMask[mask] + Vector128.Create((ushort)next)).CopyTo(active[count..]);
            count += BitOperations.PopCount(mask);
        }

        while (next < active.Length)
        {
            active[count++] = (ushort)next++;
        }

        return count;
    }

    /// <summary>
    /// Two vectors of sums for each of four cases stay in registers while the rows go by. Where there are fewer of
    /// either, the last is summed again, which takes no longer than waiting for each sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRows<TLanes, TVector>(ReadOnlySpan<float> inputs, Span<ushort> active, Span<float> outputs)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        (nint width, nint last) = (Outputs, inputs.Length / Inputs - 1);
        var (second, third) = (Math.Min(1, last), Math.Min(2, last));
        var (toSecond, toThird, toLast) = (second * Inputs, third * Inputs, last * Inputs);
        for (var column = 0; column < width; column += 2 * TLanes.Count)
        {
            var next = Math.Min(TLanes.Count, width - column - TLanes.Count);
            ref var rows = ref Weights[column];
            TVector a0 = TLanes.Load(ref rows, Inputs * width), a1 = TLanes.Load(ref rows, Inputs * width + next);
            TVector b0 = a0, b1 = a1, c0 = a0, c1 = a1, d0 = a0, d1 = a1;
            foreach (var i in active)
            {
                ref var row = ref Unsafe.Add(ref rows, i * width);
                ref var input = ref Unsafe.Add(ref MemoryMarshal.GetReference(inputs), i);
                TVector left = TLanes.Load(ref row, 0), right = TLanes.Load(ref row, next);
                var factor = TLanes.Of(input);
                (a0, a1) = (TLanes.AddProduct(a0, left, factor), TLanes.AddProduct(a1, right, factor));
                factor = TLanes.Of(Unsafe.Add(ref input, toSecond));
                (b0, b1) = (TLanes.AddProduct(b0, left, factor), TLanes.AddProduct(b1, right, factor));
                factor = TLanes.Of(Unsafe.Add(ref input, toThird));
                (c0, c1) = (TLanes.AddProduct(c0, left, factor), TLanes.AddProduct(c1, right, factor));
                factor = TLanes.Of(Unsafe.Add(ref input, toLast));
                (d0, d1) = (TLanes.AddProduct(d0, left, factor), TLanes.AddProduct(d1, right, factor));
            }

            ref var sums = ref outputs[column];
            TLanes.Store(a0, ref sums, 0);
            TLanes.Store(a1, ref sums, next);
            TLanes.Store(b0, ref sums, second * width);
            TLanes.Store(b1, ref sums, second * width + next);
            TLanes.Store(c0, ref sums, third * width);
            TLanes.Store(c1, ref sums, third * width + next);
            TLanes.Store(d0, ref sums, last * width);
            TLanes.Store(d1, ref sums, last * width + next);
        }
    }
}
