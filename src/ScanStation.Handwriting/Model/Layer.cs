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

    public void Apply(ReadOnlySpan<float> input, Span<float> output)
    {
        Span<ushort> active = stackalloc ushort[Inputs];
        active = active[..ListActive(input[..Inputs], active)];
        Row(Inputs).CopyTo(output);
        var rows = MemoryMarshal.Cast<float, Vector<float>>(Weights);
        var sums = MemoryMarshal.Cast<float, Vector<float>>(output[..Outputs]);
        var done = 0;
        for (; done + 8 <= sums.Length; done += 8)
        {
            AddToEight(input, active, rows[done..], sums.Length, sums[done..]);
        }

        for (; done + 4 <= sums.Length; done += 4)
        {
            AddToFour(input, active, rows[done..], sums.Length, sums[done..]);
        }

        for (; done < sums.Length; done += 2)
        {
            AddToTwo(input, active, rows[done..], sums.Length, sums[done..]);
        }
    }

    private static Vector128<ushort> LanesOf(int mask) =>
        Vector128.Create([.. Enumerable.Range(0, 8).OrderBy(lane => ~mask >> lane & 1).Select(lane => (ushort)lane)]);

    /// <summary>Lists the inputs that are not zero, and returns their count. Branches would be slow here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ListActive(ReadOnlySpan<float> input, Span<ushort> active)
    {
        var (count, next, lanesOfMask) = (0, 0, LanesOfMask);
        foreach (var eight in MemoryMarshal.Cast<float, Vector256<float>>(input))
        {
            var mask = (~Vector256.IsZero(eight)).ExtractMostSignificantBits();
            (lanesOfMask[mask] + Vector128.Create((ushort)next)).CopyTo(active[count..]);
            count += BitOperations.PopCount(mask);
            next += 8;
        }

        while (next < input.Length)
        {
            active[count++] = (ushort)next++;
        }

        return count;
    }

    /// <summary>Eight vectors of sums stay in registers while all the rows go by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToEight(
        ReadOnlySpan<float> input, Span<ushort> active, Span<Vector<float>> rows, int stride, Span<Vector<float>> sums)
    {
        var (a, b, c, d, e, f, g, h) = (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]);
        foreach (var i in active)
        {
            var row = rows.Slice(i * stride, 8);
            var factor = new Vector<float>(input[i]);
            a = Vector.MultiplyAddEstimate(row[0], factor, a);
            b = Vector.MultiplyAddEstimate(row[1], factor, b);
            c = Vector.MultiplyAddEstimate(row[2], factor, c);
            d = Vector.MultiplyAddEstimate(row[3], factor, d);
            e = Vector.MultiplyAddEstimate(row[4], factor, e);
            f = Vector.MultiplyAddEstimate(row[5], factor, f);
            g = Vector.MultiplyAddEstimate(row[6], factor, g);
            h = Vector.MultiplyAddEstimate(row[7], factor, h);
        }

        (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]) = (a, b, c, d, e, f, g, h);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToFour(
        ReadOnlySpan<float> input, Span<ushort> active, Span<Vector<float>> rows, int stride, Span<Vector<float>> sums)
    {
        var (a, b, c, d) = (sums[0], sums[1], sums[2], sums[3]);
        foreach (var i in active)
        {
            var row = rows.Slice(i * stride, 4);
            a += row[0] * input[i];
            b += row[1] * input[i];
            c += row[2] * input[i];
            d += row[3] * input[i];
        }

        (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToTwo(
        ReadOnlySpan<float> input, Span<ushort> active, Span<Vector<float>> rows, int stride, Span<Vector<float>> sums)
    {
        var (a, b) = (sums[0], sums[1]);
        foreach (var i in active)
        {
            var row = rows.Slice(i * stride, 2);
            a += row[0] * input[i];
            b += row[1] * input[i];
        }

        (sums[0], sums[1]) = (a, b);
    }
}
