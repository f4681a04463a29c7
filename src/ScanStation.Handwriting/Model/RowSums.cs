using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ScanStation.Handwriting.Model;

/// <summary>Multiplies a few cases by a layer, by adding up the rows of the inputs that are not zero.</summary>
internal static class RowSums
{
    /// <summary>For each mask of eight bits, the numbers of those that are set.</summary>
    private static readonly Vector128<ushort>[] LanesOfMask = ListLanes();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Of(RoundedLayer layer, ReadOnlySpan<int> pairs, Span<int> sums, bool mayGoWide)
    {
        Span<ushort> active = stackalloc ushort[layer.Pairs];
        active = active[..ListActive(pairs, active)];
        if (mayGoWide && WideLanes.IsSupported)
        {
            AddRows<WideLanes, Vector512<int>>(layer, pairs, active, sums);
        }
        else
        {
            AddRows<UsualLanes, Vector<int>>(layer, pairs, active, sums);
        }
    }

    private static Vector128<ushort>[] ListLanes()
    {
        var lists = new Vector128<ushort>[256];
        for (var mask = 0; mask < lists.Length; mask++)
        {
            for (var (rest, count) = (mask, 0); rest != 0; rest &= rest - 1)
            {
                lists[mask] = lists[mask].WithElement(count++, (ushort)int.TrailingZeroCount(rest));
            }
        }

        return lists;
    }

    /// <summary>Lists the pairs that are not zero in all cases, and returns their count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ListActive(ReadOnlySpan<int> inputs, Span<ushort> active)
    {
        var (count, next, lanesOfMask) = (0, 0, LanesOfMask);
        for (; next + 8 <= active.Length; next += 8)
        {
            var any = Vector256<int>.Zero;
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
    private static void AddRows<TLanes, TVector>(
        RoundedLayer layer, ReadOnlySpan<int> inputs, Span<ushort> active, Span<int> outputs)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        (nint width, nint last) = (layer.Outputs, inputs.Length / layer.Pairs - 1);
        var (second, third) = (Math.Min(1, last), Math.Min(2, last));
        var (toSecond, toThird, toLast) = (second * layer.Pairs, third * layer.Pairs, last * layer.Pairs);
        for (var column = 0; column < width; column += 2 * TLanes.Count)
        {
            var next = Math.Min(TLanes.Count, width - column - TLanes.Count);
            ref var rows = ref layer.Rows[column];
            TVector a0 = default, a1 = default, b0 = default, b1 = default;
            TVector c0 = default, c1 = default, d0 = default, d1 = default;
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
